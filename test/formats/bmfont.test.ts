// The fields of a BMFont that change pixels, its forms, and the oddities of its generators.

import { describe, expect, it } from 'vitest';
import { decodeFile, decodeFont } from '../../src/index.js';
import { BMFONT, FONTS, PAGE } from './samples/fonts.js';
import { pngFile } from './samples/pictures.js';
import { bytes, failure, le16, patch, textOf, utf8, zeros } from './support.js';

const read = (text, page = PAGE) => decodeFont(typeof text === 'string' ? utf8(text) : text, { readFile: () => page });
const USUAL = read(BMFONT);

describe("a BMFont's channels", () => {
  /** A glyph of three pixels: its face, its outline and a blank. The rest of the page is blank too. */
  function inkOf(meanings, [face, outline, blank], { info = 'outline=1', chnl = 15, more = '' } = {}) {
    const common = ['alpha', 'red', 'green', 'blue'].map((name, index) => `${name}Chnl=${meanings[index]}`).join(' ');
    const text = `info face="a" ${info}\ncommon lineHeight=1 ${common}\n${more}\npage id=0 file="a"
      char id=65 x=0 y=0 width=3 height=1 chnl=${chnl}`;
    const page = pngFile({ colorType: 6, pixels: [[face, outline, blank, blank, blank]] });
    const { coverage, colors } = read(text, page).glyphs.get(65);
    return [...coverage].map((value, at) => (value > 0 && colors ? `${value} ${colors[at].toString(16)}` : value));
  }
  const inAlpha = (...levels) => levels.map((level) => [255, 255, 255, level]);
  const inGrey = (...levels) => levels.map((level) => [level, level, level, 255]);
  const inRed = (...levels) => levels.map((level) => [level, 0, 0, 255]);
  const OUTLINED = ['255 ffffff', '255 0', 0];

  it.each([
    ['alpha', '2444', inAlpha(255, 127, 0), {}],
    ['a grey page', '2444', inGrey(255, 127, 0), {}],
    ['red', '4233', inRed(255, 127, 0), {}],
    ['a packed channel', '2222', inRed(255, 127, 0), { chnl: 4 }],
  ])('may hold the glyph and its outline together in %s', (_, meanings, pixels, options) => {
    expect(inkOf(meanings, pixels, options)).toEqual(OUTLINED);
  });

  it.each([
    ['1000', [255, 255, 255, 255], [0, 0, 0, 255], [0, 0, 0, 0]],
    ['1033', [255, 0, 0, 255], [0, 0, 0, 255], [0, 0, 0, 0]],
    ['0111', [255, 255, 255, 255], [255, 255, 255, 0], [0, 0, 0, 0]],
    ['4013', [255, 255, 0, 255], [0, 255, 0, 255], [0, 0, 0, 255]],
  ])('may hold them apart, with the meanings %s', (meanings, ...pixels) => {
    expect(inkOf(meanings, pixels)).toEqual(OUTLINED);
  });

  it.each([
    ['a channel for both, without an outline', '2444', inAlpha(255, 127, 0)],
    ['red alone', '4033', inRed(255, 127, 0)],
    ['colours under an alpha of zero', '3000', [255, 127, 0].map((level) => [level, level, level, 0])],
    ['black on white', '4000', inGrey(0, 128, 255)],
  ])('hold plain coverage in %s', (_, meanings, pixels) => {
    expect(inkOf(meanings, pixels, { info: 'outline=0' })).toEqual([255, 127, 0]);
  });

  it('keep the colours of a page without alpha, whose background is the key', () => {
    const pixels = [
      [255, 0, 0, 255],
      [0, 0, 0, 255],
      [255, 0, 255, 255],
    ];
    expect(inkOf('0000', pixels, { info: '' })).toEqual(['255 ff0000', '255 0', 0]);
  });

  it('may be a distance field', () => {
    const pixels = [
      [255, 200, 0, 255],
      [0, 136, 255, 255],
      [255, 60, 0, 255],
    ];
    expect(inkOf('0000', pixels, { more: 'distanceField fieldType=msdf distanceRange=4' })).toEqual([255, 162, 0]);
  });
});

describe("a BMFont's character set", () => {
  it.each([
    ['RUSSIAN', 204, 'windows-1251'],
    ['EASTEUROPE', 238, 'windows-1250'],
    ['GREEK', 161, 'windows-1253'],
    ['THAI', 222, 'windows-874'],
    ['SHIFTJIS', 128, 'shift-jis'],
    ['MAC', 77, 'macroman'],
    ['OEM', 255, 'cp437'],
  ])('is known as %s and as %i', (name, number, encoding) => {
    const text = read(BMFONT.replace('unicode=1', `unicode=0 charset="${name}"`));
    expect([text, read(patch(FONTS.bmfontBinary, 11, 0, number))]).toMatchObject(
      Array(2).fill({ encoding, warnings: [] }),
    );
  });

  it('is Unicode when the ids are none of its codes', () => {
    const withId = (id) => read(BMFONT.replace('unicode=1', 'unicode=0 charset="GB2312"').replace('id=65', `id=${id}`));
    expect([withId(0xd6d0).encoding, withId(0x4e2d).encoding]).toEqual(['gbk', 'unicode']);
  });
});

describe("a BMFont's descriptor", () => {
  const XML = textOf(FONTS.bmfontXml);
  const STALE = '<char id="65" x="2" y="0" width="1" height="1"/>';

  it.each([
    ['a character in a comment', XML.replace('</font>', `<!-- ${STALE} --></font>`)],
    ['a namespace', XML.replace('<font>', '<font xmlns="urn:a">')],
    ['a prefix', XML.replace(/<(\/?)(?=\w)/g, '<$1f:')],
    ['a long header', XML.replace('<font>', `<!-- ${'<licence/> '.repeat(9000)} --><!DOCTYPE font><font>`)],
    ['references and blanks', XML.replace('xadvance="3"', "xadvance = '&#51;'")],
    ['a letter that is not escaped', XML.replace('<char ', '<char letter="&" ')],
    ['the form of JSON', FONTS.bmfontJson],
  ])('may have %s', (_, text) => {
    expect(read(text)).toMatchObject({ glyphs: USUAL.glyphs, kerning: USUAL.kerning, name: 'Café Sans', warnings: [] });
  });

  it('has its fractions rounded', () => {
    const font = read(BMFONT.replace('xadvance=3', 'xadvance=2.7').replace('amount=-2', 'amount=-1,6'));
    expect(font).toMatchObject({
      glyphs: USUAL.glyphs,
      kerning: USUAL.kerning,
      warnings: [expect.stringContaining('rounded')],
    });
  });

  it.each([
    ['a glyph outside its page', 'x=2', 'x=3', 'line 6'],
    ['a word in a kerning pair', 'amount=-2', 'amount=less', 'line 8'],
    ['a glyph that overhangs its page', 'width=1', 'width=2', 'past their page'],
    ['a page that was resized', 'scaleW=3 scaleH=2', 'scaleW=6 scaleH=4', '0.5 times'],
  ])('is read past %s', (_, from, to, warning) => {
    expect(read(BMFONT.replace(from, to))).toMatchObject({
      glyphs: USUAL.glyphs,
      warnings: [expect.stringContaining(warning)],
    });
  });

  it('is refused by name for an old binary version, or a page in TGA', () => {
    expect(failure(() => read(patch(FONTS.bmfontBinary, 3, 2)))).toMatchObject({ code: 'unsupported', offset: 3 });
    expect(failure(() => read(BMFONT, bytes(0, 0, 3, zeros(9), le16(3, 2), 8, zeros(7)))).message).toContain('TGA');
  });

  it('is not a BMP whose size makes it begin with BMF', () => {
    const bmp = bytes('BMF\x03', zeros(6), le16(54, 0, 40, 0, 1, 0, 1, 0, 1, 24), zeros(808));
    expect(decodeFile(bmp).format).toBe('bmp');
  });
});
