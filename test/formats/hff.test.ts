import { describe, expect, it } from 'vitest';
import { decodeFont, encodeFont } from '../../src/index.js';
import { ATLAS, HFF, hffFile, STRIP } from './samples/hff.js';
import { art, failure, fontOf, le16, le32, patch } from './support.js';

const [A, COMMA] = [0x41, 0x2c];
const coverageOfA = (file) => [...decodeFont(file).glyphs.get(A).coverage];

describe("reading the game's kind of Homeworld font", () => {
  it.each([
    ['hff', HFF.strip],
    ['hff64', HFF.wide],
  ])('reads levels as sixteenths and spacing as signed in %s', (format, file) => {
    expect(decodeFont(file)).toMatchObject({ format, spacing: -3, height: 2, smooth: true, warnings: [] });
    expect(coverageOfA(file)).toEqual([240, 80, 0, 176]);
    expect(decodeFont(file).glyphs.get(0x99)).toMatchObject({ width: 1, advance: 1 });
  });

  it('reads a level above 15 as 15, and warns', () => {
    const file = patch(HFF.strip, 1116, 200);
    expect([coverageOfA(file)[0], decodeFont(file).warnings]).toEqual([240, [expect.stringContaining('above 15')]]);
  });

  it('ignores flags that have no meaning', () => {
    expect(coverageOfA(hffFile({ ...STRIP, flags: 0x80 }))).toEqual([240, 80, 0, 176]);
  });
});

describe('reading a Homeworld font that follows the specification', () => {
  it.each([false, true])('takes the name, the baseline and offset glyphs from a 2D atlas (wide header: %s)', (wide) => {
    const font = decodeFont(hffFile({ ...ATLAS, wide }));
    expect(font).toMatchObject({ name: 'Hiigara', height: 6, ascent: 4, colored: true, smooth: true });
    expect(font.glyphs.get(COMMA)).toMatchObject({ left: -1, top: 3, advance: 2 });
    expect(art(font.glyphs.get(COMMA))).toEqual(['+.', '##']);
    expect(font.warnings).toEqual([
      expect.stringContaining('colour or alpha flag'),
      expect.stringContaining('offsets'),
    ]);
  });

  it.each([
    ['colour', 1, [255, 255], [0x112233, 0xaabbcc]],
    ['alpha', 2, [255, 100], undefined],
    ['colour and alpha', 3, [255, 100], [0x112233, 0xaabbcc]],
  ])('uses the RGBA palette with the flag for %s', (_, flags, coverage, colors) => {
    const glyph = decodeFont(hffFile({ ...ATLAS, flags })).glyphs.get(A);
    expect([[...glyph.coverage], glyph.colors && [...glyph.colors]]).toEqual([coverage, colors]);
  });

  it.each([
    ["the specification's, whose solid alpha is 1", [0, 0, 0, 0, 0, 0, 0, 1]],
    ["the original tool's, which has no alpha", [0, 0, 0, 0, 255, 255, 255, 0]],
  ])('reads a palette like %s', (_, palette) => {
    const file = hffFile({ flags: 2, palette, records: { A: [0, 0, 2, 1, 0, 0] }, image: [[0, 1]] });
    expect(coverageOfA(file)).toEqual([0, 255]);
  });
});

describe('a bad Homeworld font', () => {
  it.each([
    ['another major version', patch(HFF.strip, 8, le16(0x0200)), 'unsupported', 8],
    ['a negative image width', patch(HFF.strip, 32, le32(-1)), 'corrupt', 32],
    ['an image larger than the file', patch(HFF.strip, 32, le32(2 ** 31 - 1, 2 ** 31 - 1)), 'truncated', 1130],
    ['a line of 5000 rows', patch(HFF.strip, 20, le32(5000)), 'too-large', 20],
  ])('is refused for %s', (_, file, code, offset) => {
    expect(failure(() => decodeFont(file))).toMatchObject({ code, format: 'hff', offset });
  });

  it.each([
    ['outside the image', patch(HFF.strip, 1104, le16(3))],
    ['of negative width', patch(HFF.strip, 1096, le16(-1))],
  ])('loses only a glyph that is %s', (_, file) => {
    const { glyphs, warnings } = decodeFont(file);
    expect([glyphs.size, warnings]).toEqual([1, [expect.stringContaining('left out')]]);
  });

  it('warns of an index outside the palette', () => {
    expect(decodeFont(patch(HFF.atlas, 1117, 3)).warnings).toContain('some pixels are above 2, and were read as clear');
  });
});

describe('writing Homeworld fonts', () => {
  it('writes either header from the other, byte for byte', () => {
    expect(encodeFont(decodeFont(HFF.wide), 'hff')).toEqual({ bytes: HFF.strip, warnings: [] });
    expect(encodeFont(decodeFont(HFF.strip), 'hff64')).toEqual({ bytes: HFF.wide, warnings: [] });
  });

  it('bakes offsets into full cells, since the game draws them wrongly', () => {
    const { bytes, warnings } = encodeFont(decodeFont(HFF.atlas), 'hff');
    const comma = decodeFont(bytes).glyphs.get(COMMA);
    expect([comma.left, comma.top, art(comma)]).toEqual([0, 0, ['...', '...', '...', '+..', '++.', '...']]);
    expect(warnings).toEqual([expect.stringContaining('no colour'), expect.stringContaining('wider: , (U+002C)')]);
  });

  it('leaves out code 0, which ends a string', () => {
    expect(encodeFont(fontOf({ '\0': ['#'], A: ['#'] }), 'hff').warnings).toEqual([expect.stringContaining('U+0000')]);
  });

  it('names the glyphs that would start beyond the reach of a signed word', () => {
    const font = fontOf(Object.fromEntries(Array.from('ABCDEFGHIJ', (letter) => [letter, ['#'.repeat(4000)]])));
    expect(() => encodeFont(font, 'hff')).toThrow(/rules out J \(U\+004A\)$/);
  });
});
