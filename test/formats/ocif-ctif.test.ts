import { describe, expect, it } from 'vitest';
import { DEFAULT_COLORS } from '../../hw/opencomputers/palette.js';
import { decodePicture, encodePicture } from '../../src/index.js';
import { cellPicture } from '../../src/model/picture.js';
import { OC } from './samples/opencomputers.js';
import { be16, bytes, failure, le16, patch, rgba } from './support.js';

const cellsOf = ({ chars, background, foreground }) => [
  String.fromCodePoint(...chars),
  [...background],
  [...foreground],
];

describe('OCIF', () => {
  it.each(['ocif5', 'ocif6', 'ocif7', 'ocif8'])(
    'reads %s, whose colours are sorted by value and whose 0 is opaque',
    (name) => {
      const picture = decodePicture(OC[name]);
      expect(cellsOf(picture)).toEqual(['Aé', [0, 0x0f0f0f], [0xffffff, 0]]);
      expect([[...picture.alpha.background], [...picture.alpha.foreground]]).toEqual([
        [255, 127],
        [255, 255],
      ]);
    },
  );

  it('leaves the screen alone under a clear space', () => {
    const { alpha } = decodePicture(bytes('OCIF', 5, be16(1, 1), 0, 0, 255, ' '));
    expect([alpha.background[0], alpha.foreground[0]]).toEqual([0, 0]);
  });

  it.each([
    ['version 4', patch(OC.ocif6, 4, 4), 'unsupported', 4],
    ['a cell outside the picture', patch(OC.ocif6, 19, 3), 'corrupt', 19],
    ['a column 0 where they count from 1', patch(OC.ocif6, 19, 0), 'corrupt', 19],
    ['a character that is not UTF-8', patch(OC.ocif6, 11, 0x80), 'corrupt', 11],
    ['a vast size', patch(OC.ocif5, 5, be16(65535, 65535)), 'too-large', 5],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodePicture(file))).toMatchObject({ code, format: 'ocif', offset });
  });

  it('writes version 6', () => {
    expect(encodePicture(decodePicture(OC.ocif8), 'ocif')).toEqual({ bytes: OC.ocif6, warnings: [] });
  });

  it('repeats a group that has more members than a byte counts', () => {
    // One character on every background, under white and under black; then every foreground on one background.
    const colors = DEFAULT_COLORS[8];
    const picture = cellPicture('test', 32, 24, {
      background: Uint32Array.from([...colors, ...colors, ...colors.map(() => 0)]),
      foreground: Uint32Array.from([...colors.map(() => 0xffffff), ...colors.map(() => 0), ...colors]),
    });
    picture.chars.fill(0x2584);
    expect(cellsOf(decodePicture(encodePicture(picture, 'ocif').bytes))).toEqual(cellsOf(picture));
  });

  it('warns of the colours and the transparency that it cannot hold', () => {
    const levels = Uint8Array.from({ length: 256 }, (_, level) => level);
    const picture = cellPicture('test', 16, 16, { alpha: { background: levels, foreground: levels } });
    picture.background[0] = 0x010101;
    const { bytes: file, warnings } = encodePicture(picture, 'ocif');
    expect(warnings).toEqual(
      ['default colours', 'foregrounds', '255 levels'].map((text) => expect.stringContaining(text)),
    );
    expect([...decodePicture(file).alpha.background.subarray(252)]).toEqual([252, 253, 255, 255]);
  });

  it('refuses more than 255 columns', () => {
    expect(() => encodePicture(cellPicture('test', 256, 1), 'ocif')).toThrow('255x255 cells, not 256x1');
  });
});

describe('CTIF', () => {
  it("reads dots in reading order, the file's 16 colours, and the GPU's cube above them", () => {
    const picture = decodePicture(OC.ctif8);
    expect(cellsOf(picture)).toEqual(['\u2801\u2888', [0x020103, 0xff0000], [0xffffff, 0x02010f]]);
    expect(picture.palette[15]).toBe(0x02010f);
  });

  it('takes the background from the high half of a byte at 4 bits', () => {
    expect(cellsOf(decodePicture(OC.ctif4))).toEqual(['\u2842', [0x020103], [0x02010f]]);
  });

  it("reads ComputerCraft's 2x3 dots as pixels, in that mod's colours", () => {
    const [ink, paper] = [0xf0f0f0ff, 0x0c0c0cff];
    expect(rgba(decodePicture(OC.ctifComputerCraft))).toEqual([ink, paper, paper, paper, paper, ink]);
  });

  it.each([
    ['version 2', patch(OC.ctif8, 4, 2), 'unsupported', 4],
    ['a third platform', patch(OC.ctif8, 6, 3), 'unsupported', 6],
    ['a depth of 5', patch(OC.ctif8, 14, 5), 'corrupt', 14],
    ['17 colours', patch(OC.ctif8, 16, 17), 'corrupt', 16],
    ['a vast size', patch(OC.ctif8, 8, le16(65535, 65535)), 'too-large', 8],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodePicture(file))).toMatchObject({ code, format: 'ctif', offset });
  });

  it.each(['ctif8', 'ctif4'])('writes %s back byte for byte, at 4 bits only where they are enough', (name) => {
    expect(encodePicture(decodePicture(OC[name]), 'ctif')).toEqual({ bytes: OC[name], warnings: [] });
  });

  it('names a character that is not made of dots', () => {
    expect(() => encodePicture(decodePicture(OC.ogfExample), 'ctif')).toThrow('not A (U+0041)');
  });
});
