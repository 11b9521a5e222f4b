import { describe, expect, it } from 'vitest';
import { decodeFont, decodePicture, encodeFont, encodePicture } from '../../src/index.js';
import { normalFont, PSION, picFile } from './samples/psion.js';
import { art, bytes, failure, fontOf, frameOf, le16, le32, patch, rgba, zeros } from './support.js';

const [CLEAR, GREY, BLACK] = [0xbedcbeff, 0x99aa88ff, 0x4c5544ff];

describe('reading Psion fonts', () => {
  it('reads a normal font, halving each position before subtracting', () => {
    const font = decodeFont(PSION.normal);
    expect(font).toMatchObject({ name: 'Café', encoding: 'cp850', height: 2, ascent: 1, monoWidth: 9, warnings: [] });
    expect(Array.from(font.glyphs, ([code, glyph]) => [code, art(glyph)])).toEqual([
      [65, ['#.#', '.#.']],
      [67, ['#.......#', '.#######.']],
    ]);
  });

  it("draws a normal font's highest glyph for a missing character, and nothing in a fast font", () => {
    expect([decodeFont(PSION.normal).fallback.advance, decodeFont(PSION.fast).fallback.advance]).toEqual([9, 0]);
  });

  it('reads a fast font from a byte for each code and row', () => {
    const { format, glyphs } = decodeFont(PSION.fast);
    expect([format, glyphs.size, art(glyphs.get(130))]).toEqual(['psion-fast-font', 2, ['.......#', '#.......']]);
  });

  it('picks a member of a container by number or by name', () => {
    expect(decodeFont(PSION.container).items.map(({ name }) => name)).toEqual(['Café', 'Quick']);
    const names = [undefined, 1, '1', 'quick'].map((item) => decodeFont(PSION.container, { item }).name);
    expect(names).toEqual(['Café', 'Quick', 'Quick', 'Quick']);
    expect(failure(() => decodeFont(PSION.container, { item: 2 }))).toMatchObject({
      code: 'needs-option',
      message: expect.stringContaining('0 (Café), 1 (Quick)'),
    });
  });

  it('takes the code page from the name when the flag for 850 is clear', () => {
    const encodings = [1, 3].map((flags) => decodeFont(normalFont({ name: 'Sys CP1251', flags })).encoding);
    expect(encodings).toEqual(['windows-1251', 'cp850']);
  });

  it('refuses a wrong checksum, even one of zero, unless told to read on', () => {
    const file = patch(PSION.normal, 6, le16(0));
    expect(failure(() => decodeFont(file))).toMatchObject({ code: 'checksum', offset: 6 });
    expect(decodeFont(file, { ignoreChecksum: true }).warnings).toEqual([expect.stringContaining('0x0000')]);
  });

  it('trusts the size over the stride in the header, and warns', () => {
    const font = decodeFont(patch(PSION.normal, 52, le16(6)));
    expect([art(font.glyphs.get(65)), font.warnings]).toEqual([
      ['#.#', '.#.'],
      [expect.stringContaining('6 bytes a row')],
    ]);
  });

  it.each([
    ['a size within the header', patch(PSION.normal, 8, le16(51)), 'corrupt', 8],
    ['a size that ends in the width table', patch(PSION.normal, 8, le16(54)), 'corrupt', 8],
    ['codes that run backward', patch(PSION.normal, 12, le16(64)), 'corrupt', 12],
    ['no height', patch(PSION.normal, 14, le16(0)), 'corrupt', 14],
    ['a table of overhangs', patch(patch(PSION.normal, 24, 0x43), 52, le16(6)), 'unsupported', 24],
    ['an empty container', patch(PSION.container, 6, le16(0)), 'corrupt', 6],
    ['members that overlap', patch(PSION.container, 18, le32(0)), 'corrupt', 22 + 2 + 74],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodeFont(file, { ignoreChecksum: true }))).toMatchObject({ code, offset });
  });

  it.each([
    ['whose position runs backward', patch(PSION.normal, 68, le16(2))],
    ['beyond the bitmap', patch(PSION.normal, 68, le16(34))],
  ])('loses only a glyph %s', (_, file) => {
    const { glyphs, warnings } = decodeFont(file, { ignoreChecksum: true });
    expect(warnings).toContainEqual(expect.stringContaining('left out: expected glyph 0x43'));
    expect([[...glyphs.keys()], art(glyphs.get(65))[0]]).toEqual([[65], expect.stringMatching(/^#\.#/)]);
  });

  it('gives a fast glyph that is 9 wide its 8 columns and its advance', () => {
    const { glyphs, warnings } = decodeFont(patch(PSION.fast, 62 + 65, 9), { ignoreChecksum: true });
    expect(glyphs.get(65)).toMatchObject({ width: 8, advance: 9 });
    expect(warnings).toContainEqual(expect.stringContaining('blank after them: 0x41'));
  });
});

describe('writing Psion fonts', () => {
  it('writes the checksum and every header word that the ROM needs', () => {
    expect(encodeFont(decodeFont(PSION.normal), 'psion-font')).toEqual({ bytes: PSION.normal, warnings: [] });
    expect(encodeFont(decodeFont(PSION.fast), 'psion-fast-font')).toEqual({ bytes: PSION.fast, warnings: [] });
  });

  it('puts a blank at 255, which the ROM draws for a missing character', () => {
    const { bytes: file } = encodeFont(fontOf({ é: ['##'], ' ': ['...'] }), 'psion-font');
    expect(file.subarray(10, 14)).toEqual(le16(32, 255));
    const font = decodeFont(file);
    expect([art(font.fallback), art(font.glyphs.get(0x82))]).toEqual([['...'], ['##']]);
  });

  it('does not put that blank over a glyph that re-coding moved to 255', () => {
    const source = fontOf(
      { '\x98': ['#'] },
      { format: 'psion-font', encoding: 'cp850', header: { highestCode: 0x98 } },
    );
    const { bytes: file } = encodeFont(source, 'psion-font', { encoding: 'windows-1252' });
    expect(art(decodeFont(file).glyphs.get(255))).toEqual(['#']);
  });

  it('clears the flag for code page 850 when it writes another', () => {
    expect(encodeFont(decodeFont(PSION.normal), 'psion-font', { encoding: 'cp437' }).bytes[24]).toBe(1);
  });

  it('names the glyphs that are too wide for a fast font', () => {
    expect(() => encodeFont(decodeFont(PSION.normal), 'psion-fast-font')).toThrow(/8 pixels wide.* C \(U\+0043\)$/);
  });

  it('refuses a font beyond the 16 bits of its size field', () => {
    expect(() => encodeFont(fontOf({ A: Array(600).fill('#'.repeat(600)) }), 'psion-font')).toThrow(
      'cannot hold a size',
    );
  });
});

describe('Psion pictures', () => {
  it('pairs two bitmaps of one size as black and grey, and black wins', () => {
    const picture = decodePicture(PSION.pair);
    expect([rgba(picture), [...picture.native.values]]).toEqual([
      [BLACK, GREY, BLACK, CLEAR],
      [1, 2, 3, 0],
    ]);
  });

  it('shows only the first of several, unless others are picked', () => {
    expect(rgba(decodePicture(PSION.several))).toEqual([BLACK, CLEAR, CLEAR, BLACK]);
    expect(rgba(decodePicture(PSION.several, { item: 2 }))).toEqual([CLEAR, BLACK, BLACK, CLEAR]);
    expect(rgba(decodePicture(PSION.several, { item: '1,2' }))).toEqual([BLACK, GREY, BLACK, CLEAR]);
    expect(failure(() => decodePicture(PSION.several, { item: '0,1' })).code).toBe('needs-option');
  });

  it('ignores bits in the padding of a row', () => {
    expect(rgba(decodePicture(picFile([2, 0xfffd])))).toEqual([BLACK, CLEAR]);
  });

  it.each([
    ['a wrong checksum', patch(PSION.pair, 34, 0xff), 'checksum', 20],
    ['a length that does not fit the size', patch(PSION.pair, 14, le16(4)), 'corrupt', 14],
    ['no bitmaps', bytes('PIC\xdc00', zeros(2)), 'corrupt', 6],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodePicture(file))).toMatchObject({ code, format: 'psion-pic', offset });
  });

  it('keeps grey under black when it writes a picture back', () => {
    expect(encodePicture(decodePicture(PSION.pair), 'psion-pic').bytes).toEqual(PSION.pair);
  });

  it('writes a grey bitmap only if there is grey', () => {
    const write = (...pixels) => encodePicture(frameOf(pixels.length, pixels), 'psion-pic').bytes;
    expect(write(0x000000ff, 0xffffffff)).toEqual(picFile([2, 0b01]));
    expect(write(0x000000ff, 0xffffffff, 0x999999ff)).toEqual(picFile([3, 0b001], [3, 0b100]));
  });

  it('refuses a bitmap of more than 65535 bytes', () => {
    const frame = { width: 1024, height: 512, data: new Uint8ClampedArray(1024 * 512 * 4) };
    expect(() => encodePicture(frame, 'psion-pic')).toThrow('1024x512 needs 65536');
  });
});
