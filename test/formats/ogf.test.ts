import { describe, expect, it } from 'vitest';
import { decodePicture, encodePicture } from '../../src/index.js';
import { cellPicture } from '../../src/model/picture.js';
import { BITMAP, EXAMPLE, entry, hugeOgf, image, metadata, OC, ogfFile, PALETTE } from './samples/opencomputers.js';
import { bytes, failure, le32, patch, zeros } from './support.js';

const cellsOf = ({ chars, background, foreground }) => [
  String.fromCodePoint(...chars),
  [...background],
  [...foreground],
];
const alphasOf = ({ alpha }) => [[...alpha.background], [...alpha.foreground]];
const read = (...entries) => decodePicture(ogfFile(0, metadata(), ...entries));

describe('reading OGF', () => {
  it("reads the draft's example, with a background and then a foreground for each cell", () => {
    const picture = decodePicture(OC.ogfExample);
    expect(cellsOf(picture)).toEqual(['Ab', [0, 0], [0xffffff, 0xffffff]]);
    expect(picture).toMatchObject({ format: 'ogf', columns: 2, rows: 1, alpha: undefined, warnings: [] });
  });

  it("reads a bitmap as braille, then all foregrounds, then all backgrounds, in the GPU's palette", () => {
    expect(cellsOf(read(BITMAP))).toEqual(['⠓⣿', [0x000000, 0x0f0f0f], [0xffffff, 0xff0000]]);
  });

  it('reads 32 bits as blue, green, red and alpha', () => {
    const picture = read(image({ text: 'Ab', depth: 5, data: Array.from({ length: 16 }, (_, at) => at + 1) }));
    expect(cellsOf(picture)).toEqual(['Ab', [0x030201, 0x0b0a09], [0x070605, 0x0f0e0d]]);
    expect(alphasOf(picture)).toEqual([
      [4, 12],
      [8, 16],
    ]);
  });

  it('reads 16 bits as an index and alpha, and a character of any length for each cell', () => {
    const picture = decodePicture(OC.ogfPalette);
    expect(cellsOf(picture)).toEqual(['é😀', [0x020101, 0x020103], [0x020102, 0x020104]]);
    expect(alphasOf(picture)).toEqual([
      [10, 30],
      [20, 40],
    ]);
  });

  it.each([
    [28, 0x020107],
    [33, 0x020107],
    [0, 0x787878],
    [255, 0x787878],
  ])('follows a palette offset of %i', (palette, color) => {
    expect(read(PALETTE, image({ text: 'Ab', depth: 3, palette, data: [7, 0, 0, 0] })).background[0]).toBe(color);
  });

  it('takes 255 for a palette if one really starts there', () => {
    const entries = [entry(9, zeros(255 - 28 - 10)), PALETTE, image({ text: 'Ab', depth: 3, data: [7, 0, 0, 0] })];
    expect(read(...entries).background[0]).toBe(0x020107);
  });

  it('unpacks all four opcodes', () => {
    expect(cellsOf(decodePicture(OC.ogfRle))).toEqual(['Ab', [0xffffff, 0x030201], [0, 0x090909]]);
  });

  it.each([
    ['with the colours', [0x42, 0x13, 0xff, 0x02, 0x82, 16]],
    ['left raw', [0x13, 0xff, 0x02, 0x82, 16]],
  ])('reads a packed bitmap whose braille is %s', (_, data) => {
    expect(cellsOf(read(image({ depth: 3, compression: 1, data })))).toEqual(['⠓⣿', [0, 0], [0xffffff, 0xffffff]]);
  });

  it('reads metadata, custom keys and the frames of an animation', () => {
    const { header, frames, frameTime } = decodePicture(OC.ogfAnimation);
    expect(header).toMatchObject({
      author: 'Zoë',
      name: 'Sunset',
      location: '1-2-3',
      'custom.tool': 'a=b',
      'custom.empty': '',
    });
    expect([frameTime, frames.map((frame) => cellsOf(frame)[0])]).toEqual([250, ['Ab', '⠓⣿']]);
  });

  it('takes several images without the flag for a list, from which one can be picked', () => {
    const file = patch(OC.ogfAnimation, 9, 0);
    expect(decodePicture(file)).toMatchObject({ frameTime: undefined, frames: { length: 2 } });
    const second = decodePicture(file, { item: 1 });
    expect([cellsOf(second)[0], second.frames]).toEqual(['⠓⣿', undefined]);
  });

  it('reads the Fuchas dialect, with all backgrounds first and no metadata', () => {
    const picture = decodePicture(OC.ogfFuchas);
    expect([picture.format, picture.warnings]).toEqual(['ogf-fuchas', []]);
    expect(cellsOf(picture)).toEqual(['⠁⣿', [0x030201, 0x060504], [0x090807, 0x0c0b0a]]);
  });

  it('warns of an unknown entry and of missing metadata', () => {
    expect(decodePicture(ogfFile(0, entry(77, 'x'), EXAMPLE)).warnings).toEqual([
      expect.stringContaining('unknown type 77'),
      expect.stringContaining('no metadata'),
    ]);
  });

  const alone = (fields) => ogfFile(0, image({ text: 'Ab', depth: 3, data: zeros(4), ...fields }));

  it.each([
    ['version 1', patch(OC.ogfExample, 8, 1), 'unsupported', 8],
    ['a file without an image', ogfFile(0, metadata()), 'corrupt', 10],
    ['a depth of version 1', alone({ depth: 7 }), 'unsupported', 20],
    ['gzip compression', alone({ compression: 2 }), 'unsupported', 21],
    ['a palette that is not there', alone({ palette: 99 }), 'corrupt', 22],
    ['text of the wrong length', alone({ text: 'Abc' }), 'corrupt', 26],
    ['text that is not UTF-8', patch(alone({}), 30, 0xff), 'corrupt', 26],
    ['an entry with too few colours', alone({ data: zeros(3) }), 'corrupt', 35],
    ['an entry with too few runs', alone({ compression: 1, data: [0x23] }), 'corrupt', 33],
    ['an entry with too many colours', alone({ data: zeros(5) }), 'corrupt', 36],
    ['a run beyond the image', alone({ compression: 1, data: [0x25] }), 'corrupt', 32],
    [
      'an index beyond a short palette',
      ogfFile(0, entry(1, 1, 2, 3), image({ depth: 3, palette: 16, data: [0, 0, 0, 0, 0, 1] })),
      'corrupt',
      24,
    ],
    ['an entry longer than the file', patch(alone({}), 12, le32(2 ** 32 - 1)), 'truncated', 36],
    ['an image of more than 500,000 cells', hugeOgf(1000, 501), 'too-large', 16],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodePicture(file))).toMatchObject({ code, format: 'ogf', offset });
  });
});

describe('writing OGF', () => {
  const write = (picture, options?) => encodePicture(picture, 'ogf', options).bytes;
  const row = (text, background, foreground, fields = {}) =>
    cellPicture('test', background.length, 1, {
      chars: Uint32Array.from(text, (character) => character.codePointAt(0)),
      background: Uint32Array.from(background),
      foreground: Uint32Array.from(foreground),
      ...fields,
    });

  it('writes metadata, and default colours as indices with no palette', () => {
    expect(write(row('Ab', [0, 0x0f0f0f], [0xff0000, 0xffffff]), { metadata: { author: 'Zoë', tool: 'x' } })).toEqual(
      ogfFile(0, metadata(0, 'Zoë', '', '', 'tool=x;'), image({ text: 'Ab', depth: 3, data: [16, 216, 0, 255] })),
    );
  });

  it('writes braille as a bitmap', () => {
    expect(write(read(BITMAP))).toEqual(ogfFile(0, metadata(), BITMAP));
  });

  it('writes other colours through a palette before the image, with their alpha', () => {
    const colors = [
      [2, 1, 2],
      [4, 1, 2],
      [1, 1, 2],
      [3, 1, 2],
    ];
    const cells = image({ text: 'é😀', depth: 6, palette: 33, data: [2, 10, 0, 20, 3, 30, 1, 40] });
    expect(write(decodePicture(OC.ogfPalette))).toEqual(
      ogfFile(0, metadata(), entry(1, colors, zeros(252 * 3)), cells),
    );
  });

  it('writes more than 256 colours as 24 bits', () => {
    const colors = Array.from({ length: 300 }, (_, at) => at * 7001);
    const picture = decodePicture(write(row('x'.repeat(300), colors, colors)));
    expect([picture.header.depth, [...picture.background]]).toEqual([4, colors]);
  });

  it('packs colours when that is shorter', () => {
    const file = write(row('x'.repeat(50), Array(50).fill(0), Array(50).fill(0)));
    expect([file[38], file.subarray(-3)]).toEqual([1, bytes('x', 0x80 | 100, 16)]);
  });

  it('keeps the flag, the frame time, the frames and the metadata of an animation', () => {
    const file = write(decodePicture(OC.ogfAnimation));
    const first = image({ text: 'Ab', depth: 3, data: [16, 255, 16, 255] });
    expect(file).toEqual(ogfFile(1, metadata(250, 'Zoë', 'Sunset', '1-2-3', 'tool=a=b;empty=;'), first, BITMAP));
  });

  it('writes the Fuchas dialect on request, and warns that it has no alpha', () => {
    expect(encodePicture(decodePicture(OC.ogfFuchas), 'ogf-fuchas')).toEqual({ bytes: OC.ogfFuchas, warnings: [] });
    expect(encodePicture(decodePicture(OC.ogfPalette), 'ogf-fuchas').warnings).toEqual([
      expect.stringContaining('no transparency'),
    ]);
  });

  it('refuses metadata with its own separators, and more entries than a byte counts', () => {
    const picture = decodePicture(OC.ogfExample);
    expect(() => write(picture, { metadata: { note: 'a;b' } })).toThrow('separators in "note=a;b"');
    expect(() => write({ ...picture, frames: Array(255).fill(picture) })).toThrow(
      '255 entries, which the first 254 frames',
    );
  });
});
