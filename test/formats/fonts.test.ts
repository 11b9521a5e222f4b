import { describe, expect, it } from 'vitest';
import { decodeFont, encodeFont } from '../../src/index.js';
import { ENCODINGS } from '../../src/model/encoding.js';
import { BDF, FONTS, HEX, pcfFile, psf2File } from './samples/fonts.js';
import { art, be16, be32, bytes, failure, fontOf, glyphOf, le32, patch, textOf, utf8, zeros } from './support.js';

const GRIN = 0x1f600;

describe('BDF', () => {
  const edited = (from, to) => decodeFont(utf8(BDF.replace(from, to)));

  it('places glyphs from the baseline, and keeps ink outside the line', () => {
    const font = decodeFont(FONTS.bdf);
    expect(font).toMatchObject({ name: 'Café "Tiny"', encoding: 'unicode', ascent: 3, height: 4, warnings: [] });
    expect(font.glyphs.get(106)).toMatchObject({ left: -1, top: 2, advance: 2 });
    expect([art(font.glyphs.get(106)), art(font.glyphs.get(GRIN))]).toEqual([['.#', '##', '#.'], ['#.......#']]);
    expect([font.fallback, font.uncoded]).toMatchObject([{ advance: 2 }, [{ width: 0, advance: 3 }]]);
  });

  it('falls back on the bounding box for the line, and on the header or the width for an advance', () => {
    expect(edited(/FONT_(ASCENT|DESCENT).*\n/g, '')).toMatchObject({ ascent: 3, height: 5 });
    expect(edited('DWIDTH 10 0\n', '').glyphs.get(GRIN).advance).toBe(9);
    expect(edited(/CHARS 3([\s\S]*)DWIDTH 10 0\n/, 'DWIDTH 12 0$1').glyphs.get(GRIN).advance).toBe(12);
  });

  it('does not rely on CHARS, and only warns of a missing ENDFONT or a repeated code', () => {
    expect(edited('CHARS 3', 'CHARS 1').glyphs.size).toBe(2);
    expect(edited('ENDFONT', '').warnings).toEqual([expect.stringContaining('ENDFONT')]);
    expect(edited('128512', '106').warnings).toEqual([expect.stringContaining('repeated')]);
  });

  it.each([
    ['KOI8-R', 'koi8-r'],
    ['ibm-437', 'cp437'],
    ['ISO8859-1', 'unicode'],
    ['Adobe-FontSpecific', 'unicode'],
  ])("takes the character set %s from the font's name", (stated, encoding) => {
    expect(edited('ISO10646-1', stated)).toMatchObject({ encoding, warnings: [] });
  });

  it('warns of a character set that it does not know, unless one is given', () => {
    const file = utf8(BDF.replace('ISO10646-1', 'MuleLao-1'));
    expect(decodeFont(file).warnings).toEqual([expect.stringContaining('MuleLao')]);
    expect(decodeFont(file, { encoding: 'CP437' })).toMatchObject({ encoding: 'cp437', warnings: [] });
  });

  it.each([
    ['a depth of 3 bits', 'SIZE 4 72 72', 'SIZE 4 72 72 3', 'unsupported', 'bits a pixel'],
    ['a font of damaged glyphs', /DWIDTH \d+/g, 'DWIDTH two', 'corrupt', 'line 16'],
    ['a vast glyph', 'BBX 2 3', 'BBX 2 99999', 'too-large', '99999'],
    ['a file cut in a glyph', /c0[\s\S]*/, '', 'truncated', 'row 2 of 3'],
  ])('refuses %s', (_, from, to, code, text) => {
    expect(failure(() => edited(from, to))).toMatchObject({
      code,
      format: 'bdf',
      message: expect.stringContaining(text),
    });
  });

  it('writes a glyph with its box from the baseline, and the spacing in its advance', () => {
    const font = fontOf(
      { j: glyphOf(['.#.......#'], { left: -1, top: 3, advance: 2 }) },
      { height: 4, ascent: 3, spacing: 1 },
    );
    const text = textOf(encodeFont(font, 'bdf').bytes);
    expect(text).toContain('FONT_ASCENT 3\nFONT_DESCENT 1\n');
    expect(text).toContain('ENCODING 106\nSWIDTH 750 0\nDWIDTH 3 0\nBBX 10 1 -1 -1\nBITMAP\n4040\nENDCHAR\nENDFONT\n');
  });

  it('keeps a name from starting a line of its own', () => {
    const text = textOf(encodeFont(fontOf({ A: ['#'] }, { name: 'x"\nENDFONT' }), 'bdf').bytes);
    expect(text).toContain('FAMILY_NAME "x""\\x0AENDFONT"\n');
    expect(text.match(/^ENDFONT/gm)).toHaveLength(1);
  });

  it('names every encoding so that it is read back', () => {
    const others = ENCODINGS.filter((encoding) => encoding !== 'iso-8859-1');
    expect(
      others.map((encoding) => decodeFont(encodeFont(fontOf({ A: ['#'] }), 'bdf', { encoding }).bytes).encoding),
    ).toEqual(others);
  });
});

describe('PCF', () => {
  it('reads every byte order, bit order, padding, scan unit and form of metrics', () => {
    for (let bits = 0; bits < 8; bits++) {
      for (const [padding, unit] of [
        [0, 0],
        [1, 0],
        [1, 1],
        [2, 0],
        [2, 1],
        [2, 2],
        [3, 2],
      ]) {
        const font = decodeFont(
          pcfFile({ bigEndian: !(bits & 1), highBitFirst: !(bits & 2), compressed: !(bits & 4), padding, unit }),
        );
        expect(font).toMatchObject({
          name: 'Tiny',
          encoding: 'koi8-r',
          ascent: 3,
          height: 4,
          uncoded: [{ advance: 3 }],
        });
        expect(font.fallback).toMatchObject({ left: -1, top: 2, advance: 7 });
        expect([[...font.glyphs.keys()], art(font.glyphs.get(65))]).toEqual([[65], ['##......#', '..#......']]);
      }
    }
  });

  const tableAt = (index) => Buffer.from(FONTS.pcf).readUInt32LE(8 + 16 * index + 12);

  it.each([
    ['a missing table', 24, le32(0), 'corrupt'],
    ['a bitmap outside its table', tableAt(2) + 8, be32(1), 'corrupt'],
    ['a code for a glyph that is not there', tableAt(3) + 14, be16(2), 'corrupt'],
    ['four billion tables', 4, le32(2 ** 32 - 1), 'corrupt'],
  ])('refuses %s', (_, offset, value, code) => {
    expect(failure(() => decodeFont(patch(FONTS.pcf, offset, value)))).toMatchObject({ code, format: 'pcf' });
  });
});

describe('PSF', () => {
  it('gives a version 1 glyph all its codes, and the character that a sequence spells', () => {
    const { glyphs, uncoded } = decodeFont(FONTS.psf1);
    expect([[...glyphs.keys()], art(glyphs.get(0x391)), uncoded.length]).toEqual([
      [0x41, 0x391, 0xe9],
      ['#......#'],
      255,
    ]);
  });

  it('reads version 2 with its table in UTF-8, and draws U+FFFD for a missing character', () => {
    const { glyphs, fallback } = decodeFont(FONTS.psf2);
    expect([[...glyphs.keys()], art(glyphs.get(GRIN)), art(fallback)]).toEqual([
      [0xe9, GRIN, 0xfffd],
      ['#.......#'],
      ['.#.......'],
    ]);
  });

  it('numbers the 512 glyphs of a font without a table, and warns', () => {
    const { glyphs, warnings } = decodeFont(bytes('\x36\x04', 1, 1, zeros(511), 0x0f));
    expect([art(glyphs.get(511)), warnings]).toEqual([['....####'], [expect.stringContaining('`encoding`')]]);
  });

  it.each([
    ['glyphs too short for their size', patch(FONTS.psf2, 20, 1), 'corrupt', 20],
    ['a table that is not UTF-8', psf2File(1, 8, 1, 0, 0x80, 0xff), 'corrupt', 33],
    ['four billion glyphs', patch(FONTS.psf2, 16, le32(2 ** 32 - 1)), 'truncated', FONTS.psf2.length],
    [
      'a large glyph under a great many codes',
      psf2File(1, 512, 512, zeros(32768), 'x'.repeat(300), 0xff),
      'too-large',
      33101,
    ],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodeFont(file))).toMatchObject({ code, format: 'psf', offset });
  });
});

describe('.hex', () => {
  it('reads 32 digits as 8x16, and 64 as 16x16', () => {
    const { glyphs, height } = decodeFont(FONTS.hex);
    expect([height, art(glyphs.get(0x41)).slice(0, 2), art(glyphs.get(GRIN))[0]]).toEqual([
      16,
      ['#.......', '.......#'],
      '##............##',
    ]);
  });

  it('takes a font for 8 rows when most of its lines are short, whatever the first is', () => {
    const font = decodeFont(utf8(`00:${'0'.repeat(32)}\n# a note\n41:${'f'.repeat(16)}\n42:${'0'.repeat(16)}`));
    expect([font.height, font.glyphs.get(0).width, font.glyphs.get(0x41).width]).toEqual([8, 16, 8]);
  });

  it('warns of a repeated code', () => {
    expect(decodeFont(utf8(HEX + HEX)).warnings).toEqual([expect.stringContaining('repeated')]);
  });

  it.each([`0042:${'0'.repeat(31)}`, `0042:${'g'.repeat(32)}`, `110000:${'0'.repeat(32)}`, '0042'])(
    'leaves out %s, and names its line',
    (line) => {
      const { glyphs, warnings } = decodeFont(utf8(HEX + line));
      expect([glyphs.size, warnings]).toEqual([2, [expect.stringContaining('line 3')]]);
    },
  );

  it('writes a font back as it was, and pads a smaller one with a warning', () => {
    expect(encodeFont(decodeFont(FONTS.hex), 'hex')).toEqual({ bytes: FONTS.hex, warnings: [] });
    const { bytes: file, warnings } = encodeFont(fontOf({ é: ['#.#'] }), 'hex');
    expect([textOf(file), warnings]).toEqual([
      `00E9:A0${'00'.repeat(15)}\n`,
      [expect.stringContaining('wider: é (U+00E9)')],
    ]);
  });

  it('names the glyphs that are too tall or too wide', () => {
    expect(() => encodeFont(fontOf({ A: ['#'], l: Array(17).fill('#') }), 'hex')).toThrow(
      /16 rows.* out l \(U\+006C\)$/,
    );
    expect(() => encodeFont(fontOf({ A: ['#'], W: ['#'.repeat(33)] }), 'hex')).toThrow(
      /32 pixels.* out W \(U\+0057\)$/,
    );
  });
});
