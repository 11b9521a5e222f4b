import { describe, expect, it } from 'vitest';
import { decodeFont, encodeFont } from '../../src/index.js';
import { BLUE, GREEN, KEY, OKF, okfFile, RED } from './samples/okf.js';
import { art, bytes, failure, fontOf, glyphOf, le16, le32, patch, zeros } from './support.js';

// By the six-bit rule, a set intensity bit lifts an empty channel to 4.
const [RED_RGB, BLUE_RGB] = [0xff0404, 0x0404ff];
const [A, EURO] = [0x41, 0x80];

describe('reading OKF', () => {
  it.each(['raw16', 'rle16', 'raw8', 'rle8'])('cuts the glyphs of a %s font from its strip', (name) => {
    const { glyphs, warnings } = decodeFont(OKF[name]);
    expect([art(glyphs.get(A)), art(glyphs.get(EURO))]).toEqual([
      ['#.', '.#'],
      ['#', '#'],
    ]);
    expect([glyphs.get(A).colors[3], glyphs.get(EURO).colors[0]]).toEqual([RED_RGB, BLUE_RGB]);
    expect(warnings).toEqual([]);
  });

  it('takes the name, the separations and the width of a missing character from the header', () => {
    expect(decodeFont(OKF.raw16)).toMatchObject({
      name: 'Café',
      encoding: 'windows-1252',
      height: 2,
      lineGap: 3,
      spacing: -1,
      fallback: { advance: 4 },
      header: { size: 9, nbChars: 2, flagNames: 'sixteenBit' },
    });
  });

  it('adds signed indents to the advance', () => {
    const { glyphs } = decodeFont(OKF.indents);
    expect([glyphs.get(A), glyphs.get(EURO)]).toMatchObject([
      { left: 1, advance: 1 + 2 + 2 },
      { left: -1, advance: -1 + 1 + 0 },
    ]);
  });

  it.each(['rawMask', 'rleMask'])('takes coverage from a %s, with 31 as solid', (name) => {
    const font = decodeFont(OKF[name]);
    expect(font.smooth).toBe(true);
    expect([...font.glyphs.get(A).coverage, ...font.glyphs.get(EURO).coverage]).toEqual([255, 0, 0, 8, 132, 255]);
  });

  it('applies the increments to a mask that is no shadow, as the engine does', () => {
    const bitmap = le16(RED, RED, RED, RED, RED, RED);
    // Each glyph's mask is a pixel wider, and the whole is a row shorter.
    const { glyphs } = decodeFont(
      okfFile({ flags: 0x05, bitmap, shadow: bytes(1, -1, 0, 0, 0, 0), mask: bytes(31, 16, 9, 1, 9) }),
    );
    expect([...glyphs.values()].map(({ coverage }) => [...coverage])).toEqual([
      [255, 132, 0, 0],
      [8, 0],
    ]);
  });

  it('places a shadow by its origin plus its position, and looks its colour up in the palette', () => {
    const font = decodeFont(OKF.shadow8);
    expect(font).toMatchObject({ smooth: false, shadowColor: BLUE_RGB });
    expect(font.glyphs.get(A).shadow).toMatchObject({ left: -1 + 3, top: -2 + 5 });
    expect([art(font.glyphs.get(A).shadow), art(font.glyphs.get(EURO).shadow)]).toEqual([
      ['#..', '.#.', '..#'],
      ['.#', '.#', '#.'],
    ]);
  });

  it('draws a raw pixel that differs from the key only in its intensity bit', () => {
    const file = okfFile({ flags: 0x01, key: GREEN, bitmap: le16(GREEN, KEY, BLUE, KEY, RED, BLUE) });
    expect(art(decodeFont(file).glyphs.get(A))).toEqual(['#.', '.#']);
  });

  it('keys an 8-bit font on the index, not on the colour', () => {
    const file = patch(OKF.raw8, 80 + 7 * 2, le16(KEY));
    expect(art(decodeFont(file).glyphs.get(A))).toEqual(['#.', '.#']);
  });

  it('reads a long count, and takes one of zero for no pixels', () => {
    const plane = (value) => [value, 0, value, 3];
    const row = [plane(31), plane(0), plane(0)];
    expect(art(decodeFont(okfFile({ flags: 0x03, bitmap: bytes(row, row) })).glyphs.get(A))).toEqual(['##', '##']);
  });

  it('lets the last of two equal codes win, and sets codes below 32 aside', () => {
    const [twice, control] = ['AA', 'A\t'].map((codes) => decodeFont(patch(OKF.raw16, 76, codes)));
    expect([twice.glyphs.get(A).width, control.glyphs.has(9)]).toEqual([1, false]);
    for (const font of [twice, control]) expect(font.warnings).toEqual([expect.stringContaining('cannot reach')]);
  });

  it('only warns of a wrong file size', () => {
    expect(decodeFont(patch(OKF.raw16, 40, le32(7))).warnings).toEqual([expect.stringContaining('size of 7 bytes')]);
  });

  it.each([
    ['another version', patch(OKF.raw16, 4, 2), 'unsupported', 4],
    ['a height above that of the bitmap', patch(OKF.raw16, 62, 3), 'corrupt', 62],
    ['widths beyond the bitmap', patch(OKF.raw16, 78, 3), 'corrupt', 78],
    ['a bitmap inside the tables', patch(OKF.raw16, 44, le32(79)), 'corrupt', 44],
    ['a mask inside the header', patch(OKF.rawMask, 48, le32(0)), 'corrupt', 48],
    ['a bitmap past the end', patch(OKF.raw16, 44, le32(2 ** 32 - 1)), 'truncated', 92],
    ['a key outside the palette', patch(OKF.raw8, 52, le16(256)), 'corrupt', 52],
    ['a shadow colour outside the palette', patch(OKF.shadow8, 54, le16(256)), 'corrupt', 54],
    ['a mask of negative width', patch(OKF.shadow8, 65, -2), 'corrupt', 65],
    ['an opacity above 31', patch(OKF.rawMask, 93, 32), 'corrupt', 93],
    ['a run past the end of its plane', patch(OKF.rle16, 81, 3 << 5), 'corrupt', 81],
    ['an 8-bit run past the end of its row', patch(OKF.rle8, 594, 0xc2), 'corrupt', 594],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodeFont(file))).toMatchObject({ code, format: 'okf', offset });
  });
});

describe('writing OKF', () => {
  const write = (font, options?) => encodeFont(font, 'okf', options);
  const word = (file, offset) => file[offset] + file[offset + 1] * 256;

  it.each(['raw16', 'rle16', 'indents', 'rawMask', 'rleMask'])('writes a %s font back byte for byte', (name) => {
    expect(write(decodeFont(OKF[name]))).toEqual({ bytes: OKF[name], warnings: [] });
  });

  it('packs and unpacks a font to just what the specification gives', () => {
    expect(write(decodeFont(OKF.raw16), { rle: true }).bytes).toEqual(OKF.rle16);
    expect(write(decodeFont(OKF.rleMask), { rle: false }).bytes).toEqual(OKF.rawMask);
    expect(write(decodeFont(OKF.rle8), { rle: false, depth: 16 }).bytes).toEqual(OKF.raw16);
  });

  it('writes 8 bits as 256 colour words and then indices, with the key at 0', () => {
    const { bytes: file } = write(decodeFont(OKF.raw16), { depth: 8 });
    expect([word(file, 5), word(file, 44), word(file, 52)]).toEqual([0, 80 + 512, 0]);
    expect(file.subarray(80)).toEqual(bytes(le16(KEY, 0, RED, BLUE), zeros(504), [2, 0, 3, 0, 2, 3]));
  });

  it('keeps a shadow where it was when the depth changes', () => {
    const { bytes: file } = write(decodeFont(OKF.shadow8), { depth: 16 });
    expect([word(file, 5), word(file, 54)]).toEqual([0x15, BLUE]);
    expect([file.subarray(65, 71), file.subarray(-15)]).toEqual([bytes(1, 1, -1, -2, 3, 5), OKF.shadow8.subarray(-15)]);
  });

  it('turns bearings into indents, and the space into the default width', () => {
    const font = fontOf({ i: glyphOf(['.#.'], { left: -2, advance: 4 }), ' ': ['.....'] });
    const { bytes: file } = write(font, { rle: false, color: 'red' });
    expect([file[61], file[73]]).toEqual([5, 1]);
    expect(file.subarray(76)).toEqual(bytes('i', 1, -1, 4, le16(0xf800)));
  });

  it('keeps the width of a space that is not among the chosen characters', () => {
    expect(write(fontOf({ i: ['#'], ' ': ['.....'] }), { chars: 'i' }).bytes[61]).toBe(5);
  });

  it('moves the key off a colour that the ink uses', () => {
    const font = decodeFont(write(fontOf({ A: ['#.'], B: ['#.#'] }), { color: 0x00ff00 }).bytes);
    expect(art(font.glyphs.get(0x42))).toEqual(['#.#']);
  });

  it('casts a shadow one pixel larger on every side', () => {
    const font = decodeFont(write(fontOf({ A: ['#'] }), { shadow: { x: 2, y: -3 }, shadowColor: 'blue' }).bytes);
    const { shadow } = font.glyphs.get(A);
    expect(shadow).toMatchObject({ left: 1, top: -4, width: 3, height: 3 });
    // Weights of 1, 2 and 4 sixteenths, times 1.5, in five bits.
    expect(Array.from(shadow.coverage, (value) => value >> 3)).toEqual([2, 5, 2, 5, 11, 5, 2, 5, 2]);
    expect(font.shadowColor).toBe(0x0000fb);
  });

  it('warns of what OKF cannot hold', () => {
    const smooth = fontOf({ A: ['#+'], '\t': ['##'] }, { smooth: true });
    expect(write(smooth, { shadow: { x: 1, y: 1 } }).warnings).toEqual([
      expect.stringContaining('cannot be smoothed too'),
      expect.stringContaining('left out: U+0009'),
    ]);
    const colors = Uint32Array.from({ length: 400 }, (_, at) => ((at & 31) << 19) | ((at >> 5) << 3));
    const gaudy = fontOf({ A: glyphOf(Array(20).fill('#'.repeat(20)), { colors }) }, { colored: true });
    expect(write(gaudy, { depth: 8 }).warnings).toEqual([expect.stringContaining('400 colours')]);
  });

  it('names the glyphs that are too wide or too far from the pen', () => {
    const font = fontOf({ A: ['#'], W: ['#'.repeat(256)], x: glyphOf(['#'], { advance: 129 }) });
    expect(() => write(font)).toThrow(/rules out W \(U\+0057\), x \(U\+0078\)$/);
  });
});
