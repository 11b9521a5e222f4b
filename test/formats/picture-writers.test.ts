import { describe, expect, it } from 'vitest';
import { decodePicture, encodePicture } from '../../src/index.js';
import { readWithPillow, withoutPillow } from '../support/pillow.js';
import { bytes, frameOf, le16, rgba, seeded, zeros } from './support.js';

const RED = 0xff0000ff;
const GREEN = 0x00ff00ff;
const BLUE = 0x0000ffff;
const MAGENTA = 0xff00ffff;
const codesOf = ({ warningDetails = [] }) => warningDetails.map(({ code }) => code);

/** Runs and noise, with values that PCX must escape. */
function pixelsOf(count, colors, alpha = () => 255) {
  const random = seeded(count);
  const palette = Array.from({ length: colors }, () => random(2 ** 24));
  return Array.from(
    { length: count },
    (_, at) => palette[at % 200 < 90 ? colors - 1 : random(colors)] * 256 + alpha(at),
  );
}

describe.each([1, 2, 3, 4, 131])('at a width of %i', (width) => {
  const count = width * Math.ceil(2000 / width);

  it.each([
    ['bmp', 'RGB', pixelsOf(count, 1000)],
    ['bmp', 'RGBA', pixelsOf(count, 1000, (at) => 1 + (at % 255))],
    ['pcx', 'P', pixelsOf(count, 256)],
    ['pcx', 'RGB', pixelsOf(count, 1000)],
  ])('%s is written as %s', (format, mode, pixels) => {
    const { bytes: file, warnings } = encodePicture(frameOf(width, pixels), format);
    expect([rgba(decodePicture(file)), warnings]).toEqual([pixels, []]);
    // Pillow 9 misreads the padding of planes that are 1 or 3 pixels wide, also in the files that it writes.
    if (withoutPillow || (format === 'pcx' && mode === 'RGB' && [1, 3].includes(width))) return;
    expect(readWithPillow(file)).toMatchObject([{ width, mode, pixels }]);
  });
});

it('packs a PCX in runs that stop at the end of a line, and pads lines to an even length', () => {
  const { bytes: file } = encodePicture(frameOf(3, [RED, RED, RED, RED, BLUE, BLUE]), 'pcx');
  expect(file.subarray(128, 134 + 7)).toEqual(bytes([0xc4, 0], [0, 0xc2, 1, 0], 0x0c, [255, 0, 0], [0, 0, 255]));
});

describe('a sprite', () => {
  const FRAME = frameOf(2, [RED, GREEN, 0, BLUE, MAGENTA, RED]);

  it('has columns from the bottom up, padded to four bytes, with the key for clear pixels', () => {
    expect(encodePicture(FRAME, 'sprite')).toEqual({
      bytes: le16(0xf83f, 0xf83e, 0xf800, 0, 0xf800, 0x003e, 0x07c0, 0),
      constants: { width: 2, height: 3, depth: 16, stride: 4, key: 0xf83e },
      warnings: [],
    });
  });

  it('has indices into the system palette at 8 bits, which are RRRGGGBB', () => {
    const encoded = encodePicture(frameOf(2, [RED, GREEN, 0, BLUE]), 'sprite', { depth: 8, padding: 8 });
    expect([encoded.bytes, encoded.warnings]).toEqual([bytes(0xe3, 0xe0, zeros(6), 0x03, 0x1c, zeros(6)), []]);
    expect(encoded.constants).toMatchObject({ stride: 8, key: 0xe3, palette: { 224: 0xf800, length: 256 } });
  });

  it('keeps its colours in a palette of its own, and warns where it loses them', () => {
    const frame = frameOf(1, [0x102030ff, 0, 0x182030ff]);
    const own = encodePicture(frame, 'sprite', { depth: 8, palette: 'own' });
    const words = Array.from(own.bytes.subarray(0, 3), (index) => own.constants.palette[index]);
    expect([words, own.bytes[1], own.warnings]).toEqual([[0x190c, 0xf83e, 0x110c], own.constants.key, []]);
    expect(codesOf(encodePicture(frame, 'sprite', { depth: 8 }))).toEqual(['colors-lost']);
    expect(codesOf(encodePicture(frameOf(50, pixelsOf(2000, 1000)), 'sprite', { depth: 8, palette: 'own' }))).toEqual([
      'colors-lost',
    ]);
  });

  it.each([
    [{}, 0xfb00fbff],
    [{ depth: 8 }, MAGENTA],
    [{ depth: 8, palette: 'own' }, MAGENTA],
  ])('gives no opaque pixel the key, with %o', (options, lookalike) => {
    for (const neighbour of [0, RED]) {
      const { bytes: file, constants } = encodePicture(frameOf(1, [neighbour, lookalike]), 'sprite', options);
      const [bottom, top] = options.depth ? file : new Uint16Array(file.buffer);
      expect([bottom === constants.key, top === constants.key]).toEqual([false, neighbour === 0]);
    }
  });

  it('makes the key colour clear when one is given', () => {
    const { bytes: file, constants } = encodePicture(frameOf(1, [GREEN, 0, 0x00fa00ff]), 'sprite', {
      keyColor: 'lime',
    });
    expect([file, constants.key]).toEqual([le16(0x07c1, 0x07c0, 0x07c0, 0), 0x07c0]);
  });

  it("is upright and unpadded in Mirko's form", () => {
    expect(encodePicture(FRAME, 'mirko')).toEqual({
      bytes: bytes('Mr.M', le16(2, 3, 0, 0), le16(0xf800, 0x07c0, 0xf83e, 0x003e, 0xf83f, 0xf800)),
      constants: { width: 2, height: 3, key: 0xf83e },
      warnings: [],
    });
  });

  it('keeps every word and index of one that was read', () => {
    const words = new Uint8Array(Uint16Array.from({ length: 0x10000 }, (_, word) => word).buffer);
    const indices = Uint8Array.from({ length: 256 }, (_, index) => index);
    for (const [file, side, depth] of [
      [words, 256, 16],
      [indices, 16, 8],
    ]) {
      const picture = decodePicture(file, { sprite: { width: side, height: side, depth } });
      expect(Buffer.compare(encodePicture(picture, 'sprite', { depth, dither: 'ordered' }).bytes, file)).toBe(0);
    }
  });

  it('refuses what it cannot be', () => {
    expect(() => encodePicture(FRAME, 'sprite', { depth: 4 })).toThrow('depth');
    expect(() => encodePicture(FRAME, 'sprite', { palette: 'own' })).toThrow('16 bits has no');
    expect(() => encodePicture(frameOf(8192, Array(8192).fill(RED)), 'mirko')).toThrow('8191 pixels a side');
  });
});
