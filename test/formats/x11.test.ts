// The fields of BDF and PCF that change pixels, and the oddities of real fonts.

import { describe, expect, it } from 'vitest';
import { decodeText } from '../../src/codec/text.js';
import { createDevice, decodeFont, encodeFont } from '../../src/index.js';
import { BDF, FONTS } from './samples/fonts.js';
import { art, be16, be32, bytes, failure, le32, utf8, zeros } from './support.js';

const glyph = (code, rows = ['80'], box = `1 ${rows.length} 0 0`, advance = 8) =>
  `STARTCHAR g\nENCODING ${code}\nDWIDTH ${advance} 0\nBBX ${box}\nBITMAP\n${rows.join('\n')}\nENDCHAR\n`;
const fontOf = (header, ...glyphs) => decodeFont(utf8(`STARTFONT 2.2\n${header}\n${glyphs.join('')}ENDFONT\n`));
const edited = (from, to) => decodeFont(utf8(BDF.replace(from, to)));
const saying = (...parts) => parts.map((part) => expect.stringContaining(part));

describe('a BDF with several bits to a pixel', () => {
  it.each([
    ['SIZE 8 75 75 2', '1B', [0, 85, 170, 255]],
    ['SIZE 8 75 75 4', '05AF', [0, 85, 170, 255]],
    ['SIZE 8 75 75\nBITS_PER_PIXEL 8', '0001807F', [0, 1, 128, 127]],
  ])('is smooth: %j', (header, row, coverage) => {
    const font = fontOf(header, glyph(65, [row, row], '4 2 0 0'));
    expect([font.smooth, font.warnings, ...font.glyphs.get(65).coverage]).toEqual([true, [], ...coverage, ...coverage]);
  });
});

describe("a BDF glyph's code", () => {
  it('is the number after -1, unless another glyph has it as its first', () => {
    const { glyphs, uncoded } = fontOf('', glyph('-1 65'), glyph(66, ['00']), glyph('-1 66'), glyph(-1));
    expect([art(glyphs.get(65)), art(glyphs.get(66)), uncoded.length]).toEqual([['#'], ['.'], 2]);
  });

  it('may be in hex, and is dropped above Unicode', () => {
    const { glyphs, uncoded, warnings } = fontOf('', glyph('0x41'), glyph(0x110000));
    expect([[...glyphs.keys()], uncoded.length, warnings]).toEqual([[65], 1, saying('above 0x10FFFF')]);
  });
});

describe('a double-byte character set', () => {
  const inSet = (name, code) => fontOf(`FONT -a-b-c-r-d--8-80-72-72-c-80-${name}`, glyph(code));

  // The codes are those of the national standards' charts.
  it.each([
    ['GB2312.1980-0', '中', 0x5650],
    ['gb2312.1980-1', '中', 0xd6d0],
    ['GB2312.1980-0', '中', 0xd6d0],
    ['GBK-0', '丂', 0x8140],
    ['JISX0208.1983-0', '亜', 0x3021],
    ['JISX0208.1990-0', '\u301c', 0x2141],
    ['JISX0208.1990-0', '\uff5e', 0x2141],
    ['JISX0212.1990-0', '丂', 0x3021],
    ['JISX0201.1976-0', 'ｱ', 0xb1],
    ['JISX0201.1976-0', '¥', 0x5c],
    ['KSC5601.1987-0', '가', 0x3021],
    ['KSC5601.1987-1', '가', 0xb0a1],
    ['Big5.ETen-0', '中', 0xa4a4],
    ['BIG5-0', '十', 0xa451],
  ])('lets text reach a glyph: %s, %s', (name, text, code) => {
    const font = inSet(name, code);
    expect([font.warnings, createDevice('casio').drawText(text, { font }).missing]).toEqual([[], []]);
  });

  it('is re-coded on conversion', () => {
    const { bytes: file } = encodeFont(inSet('GB2312.1980-0', 0x5650), 'bdf', { encoding: 'big5' });
    expect([...decodeFont(file).glyphs.keys()]).toEqual([0xa4a4]);
  });

  it('is not taken for its namesake', () => {
    const font = fontOf('CHARSET_REGISTRY "KSC5601.1992"\nCHARSET_ENCODING "3"', glyph(0x8861));
    expect(font.warnings).toEqual(saying('is not known'));
  });

  it('also decodes text', () => {
    expect(decodeText(bytes('A', 0x88, 0x9f), 'text', '', 'Shift_JIS')).toBe('A亜');
  });
});

describe("ink outside a BDF glyph's box", () => {
  it('is kept as far as the advance, and named', () => {
    const { glyphs, warnings } = fontOf('', glyph(77, ['82', 'C0'], '5 2 0 0'));
    expect([art(glyphs.get(77)), warnings]).toEqual([['#.....#', '##.....'], saying('kept: M (U+004D)')]);
  });

  it.each([
    ['past the advance', glyph(77, ['F8'], '4 1 0 0', 4)],
    ['below the box', glyph(77, ['F0', '80'], '4 1 0 0')],
  ])('is cut %s, and named', (_, text) => {
    const { glyphs, warnings } = fontOf('', text);
    expect([art(glyphs.get(77)), warnings]).toEqual([['####'], saying('cut off: M (U+004D)')]);
  });

  it.each(['█', '━', '‾'])('is cut in silence where %s only runs on into the next cell', (character) => {
    const code = character.charCodeAt(0);
    const { glyphs, warnings } = fontOf('', glyph(code, ['F8'], '4 1 0 0', 4));
    expect([art(glyphs.get(code)), warnings]).toEqual([['####'], []]);
  });

  it('is not mistaken for blank padding', () => {
    expect(fontOf('', glyph(77, ['F0000000', '00'], '4 1 0 0')).warnings).toEqual([]);
  });
});

describe('one oddity in a BDF', () => {
  it.each(['FONTBOUNDINGBOX "1 1 0 0"', 'DWIDTH "wide"', 'STARTCHAR "A"', 'ENDFONT 1', 'SIZE 1 2 3 4'])(
    'may be the property %s',
    (line) => {
      const font = edited('FONT_ASCENT', `${line}\nFONT_ASCENT`);
      expect([font.glyphs, font.warnings]).toEqual([decodeFont(FONTS.bdf).glyphs, saying('name of a keyword')]);
    },
  );

  it.each([
    ['no ENDPROPERTIES', 'ENDPROPERTIES\n', '', []],
    ['no ENDCHAR', '80\nENDCHAR', '80', []],
    ['a fraction', 'DWIDTH 2 0', 'DWIDTH 1.6 0', ['rounded']],
    ['a quoted box', '9 5 -1 -2', '"9 5 -1 -2"', ['line 5']],
    ['a pen that rises', 'DWIDTH 2 0', 'DWIDTH 2 1', ['up or down']],
    ['only vertical metrics', 'CHARS', 'METRICSSET 1\nCHARS', ['vertical']],
  ])('may be %s', (_, from, to, warnings) => {
    const font = edited(from, to);
    expect([font.glyphs, font.warnings]).toEqual([decodeFont(FONTS.bdf).glyphs, saying(...warnings)]);
  });

  it('may be rows that are short or missing, which are blank', () => {
    const { glyphs, warnings } = fontOf('', glyph(65, ['FF', '8080'], '9 3 0 0'));
    expect([art(glyphs.get(65)), warnings]).toEqual([['########.', '#.......#', '.........'], saying('A (U+0041)')]);
  });

  it('may be a damaged glyph, but not a great many', () => {
    const damaged = glyph(66, ['xx']);
    const { glyphs, warnings } = fontOf('', damaged, glyph(65));
    expect([[...glyphs.keys()], warnings]).toEqual([[65], saying('line 8')]);
    expect(failure(() => fontOf('', damaged.repeat(17), glyph(65))).code).toBe('corrupt');
  });

  it('may be no line at all, which the glyphs then give', () => {
    expect(fontOf('', glyph(65, ['80', '80', '80'], '1 3 0 -1'))).toMatchObject({ ascent: 2, height: 3 });
  });
});

describe("a PCF's bitmaps", () => {
  /** Glyphs 8 wide, from code 65, given as their stored bytes. Rows are not padded. */
  function pcfOf(bitmapFormat, ...glyphs) {
    const long = bitmapFormat & 4 ? be32 : le32;
    const starts = glyphs.map((_, index) => glyphs.slice(0, index).flat().length);
    const tables = [
      [1, 4, be32(0, 0)],
      [2, 4, zeros(8), be32(8, 0, 0), zeros(24)],
      [4, 4, be32(glyphs.length), glyphs.map(({ length }) => be16(0, 8, 8, length, 0, 0))],
      [8, bitmapFormat, long(glyphs.length, ...starts, glyphs.flat().length, 0, 0, 0), glyphs],
      [32, 4, be16(65, 64 + glyphs.length, 0, 0, 0, ...glyphs.keys())],
    ].map(([type, format, ...body]) => ({ type, format, body: bytes(le32(format), body) }));
    const offsetOf = (index) => tables.slice(0, index).reduce((sum, { body }) => sum + body.length, 8 + 16 * 5);
    const directory = tables.map(({ type, format, body }, index) => le32(type, format, body.length, offsetOf(index)));
    return decodeFont(bytes('\x01fcp', le32(5), directory, ...tables.map(({ body }) => body)));
  }
  const UNITS_OF_FOUR = 0x28;

  it("count scan units from each glyph's start, and leave out a glyph whose last unit was not stored", () => {
    const { glyphs, warnings } = pcfOf(UNITS_OF_FOUR, [0], [0x10, 0x20, 0x40, 0x80]);
    expect([...glyphs.keys()]).toEqual([66]);
    expect([art(glyphs.get(66)), warnings]).toEqual([
      ['#.......', '.#......', '..#.....', '...#....'],
      saying('scan units'),
    ]);
    expect(failure(() => pcfOf(UNITS_OF_FOUR, [1, 2, 3])).message).toContain('scan units of 4 bytes');
  });

  it('are refused as bdftopcf -p8 writes them', () => {
    expect(failure(() => pcfOf(0x0c, [0x40, 0, 0, 0, 0, 0, 0, 0, 0xa0])).message).toContain('-p8');
  });
});
