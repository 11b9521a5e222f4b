import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { decodeFont } from '../../src/index.js';
import { loadFont } from '../../src/node/load.js';
import { BMFONT, FONTS, PAGE } from './samples/fonts.js';
import { PICTURES, pngFile } from './samples/pictures.js';
import { art, bytes, failure, utf8 } from './support.js';

describe('BMFont', () => {
  const read = (text, page = PAGE) => decodeFont(utf8(text), { readFile: () => page });
  const naming = (page) => BMFONT.replace('page 0.png', page);

  it.each(['bmfont', 'bmfontXml', 'bmfontBinary'])('reads the glyphs, the fallback and the kerning of %s', (name) => {
    const readFile = vi.fn(() => PAGE);
    const font = decodeFont(FONTS[name], { readFile });
    expect(readFile.mock.calls).toEqual([['page 0.png']]);
    expect(font).toMatchObject({
      name: 'Café Sans',
      encoding: 'unicode',
      height: 4,
      ascent: 3,
      smooth: true,
      colored: false,
    });
    expect([...font.glyphs]).toMatchObject([[65, { left: -1, top: 1, advance: 3, coverage: bytes(255, 0, 100, 255) }]]);
    expect([font.fallback.advance, font.kerning.get(65).get(65), font.warnings]).toEqual([5, -2, []]);
  });

  const pageOf = (colorType, pixel) => pngFile({ colorType, pixels: [0, 1].map(() => [pixel, pixel, pixel]) });

  it.each([
    [1, 30],
    [2, 20],
    [4, 10],
    [8, 0],
  ])('takes a packed glyph from channel %i, even where alpha is zero', (channel, value) => {
    const font = read(BMFONT.replace('chnl=15', `chnl=${channel}`), pageOf(6, [10, 20, 30, 0]));
    expect(font.glyphs.get(65).coverage[0]).toBe(value);
  });

  it('takes an opaque page for coverage, and keeps the colours of one with alpha', () => {
    expect(read(BMFONT, pageOf(0, [77])).glyphs.get(65).coverage[0]).toBe(77);
    expect(read(BMFONT, pageOf(6, [1, 2, 3, 4])).glyphs.get(65).colors[0]).toBe(0x010203);
  });

  it('warns when it has to guess the code page of a font that is not Unicode', () => {
    const withCharset = (name) => read(BMFONT.replace('unicode=1', `unicode=0 charset="${name}"`));
    expect(withCharset('ANSI')).toMatchObject({ encoding: 'windows-1252', warnings: [] });
    expect(withCharset('JOHAB').warnings).toEqual([expect.stringContaining('"JOHAB" is not known')]);
  });

  it.each([
    ['glyphs outside their page', BMFONT.replace(/ x=\d/g, ' x=3'), 'corrupt', 'line 5'],
    ['a page that is not declared', BMFONT.replaceAll('page=0', 'page=1'), 'corrupt', 'line 5'],
    ['a word for a number', BMFONT.replace('base=3', 'base=x'), 'corrupt', 'base in "common" on line 2'],
    ['257 pages', BMFONT + 'page id=0 file="a"\n'.repeat(256), 'too-large', '256 pages'],
    ['a file without characters', BMFONT.slice(0, BMFONT.indexOf('char ')), 'truncated', 'some characters'],
  ])('refuses %s', (_, text, code, message) => {
    expect(failure(() => read(text))).toMatchObject({
      code,
      format: 'bmfont',
      message: expect.stringContaining(message),
    });
  });

  it('counts the offset of an error in bytes', () => {
    expect(failure(() => read(BMFONT.replace('base=3', 'base=x'))).offset).toBe(Buffer.from(BMFONT).indexOf('common'));
  });

  it('tells apart a page that cannot be fetched, one of another format, and a damaged one', () => {
    expect(failure(() => decodeFont(FONTS.bmfont)).code).toBe('needs-option');
    expect(failure(() => read(BMFONT, PICTURES.pcx)).code).toBe('unsupported');
    expect(failure(() => read(BMFONT, PAGE.subarray(0, 50))).code).toBe('corrupt');
  });

  it.each([
    '../page.png',
    'a/../../page.png',
    '..\\page.png',
    '/page.png',
    '\\\\share\\page.png',
    'C:page.png',
    'file:///page.png',
  ])('never asks for the page %s', (page) => {
    const readFile = vi.fn(() => PAGE);
    expect(failure(() => decodeFont(utf8(naming(page)), { readFile })).code).toBe('missing-file');
    expect(readFile).not.toHaveBeenCalled();
  });

  it('loads a page from a folder below its own, but follows no link out of it', () => {
    const root = mkdtempSync(join(tmpdir(), 'fbsim-test-'));
    onTestFinished(() => rmSync(root, { recursive: true }));
    mkdirSync(join(root, 'font', 'pages'), { recursive: true });
    for (const path of ['outside.png', 'font/pages/a..b.png']) writeFileSync(join(root, path), PAGE);
    symlinkSync(join(root, 'outside.png'), join(root, 'font', 'link.png'));
    const load = (page) => {
      writeFileSync(join(root, 'font', 'font.fnt'), naming(page));
      return loadFont(join(root, 'font', 'font.fnt'));
    };
    expect(load('pages\\a..b.png').glyphs.size).toBe(1);
    expect(failure(() => load('link.png'))).toMatchObject({
      code: 'missing-file',
      message: expect.stringContaining('outside'),
    });
    expect(failure(() => load('absent.png')).code).toBe('missing-file');
  });
});

describe('a font sheet', () => {
  const sheetOf = (rows, samples = { '#': [0, 255], '.': [255, 255], '-': [170, 255] }) =>
    pngFile({ colorType: 4, pixels: rows.map((row) => Array.from(row, (mark) => samples[mark])) });
  const artOf = (font) =>
    Object.fromEntries(Array.from(font.glyphs, ([code, glyph]) => [String.fromCodePoint(code), art(glyph)]));

  it('is cut in reading order, inside its padding and border, without its grey guide lines', () => {
    const file = sheetOf(['-----------', '-....-....-', '-.#-.-.-#.-', '-....-....-', '-----------']);
    const font = decodeFont(file, { sheet: { width: 2, height: 1, padding: 1, border: 1, first: 65 } });
    expect([artOf(font), font.spacing]).toEqual([{ A: ['#.'], B: ['.#'] }, 1]);
  });

  it('loses its blank columns when it is proportional, but a blank glyph keeps one', () => {
    const font = decodeFont(sheetOf(['.....#.#']), { sheet: { width: 4, height: 1, proportional: true } });
    expect(artOf(font)).toEqual({ ' ': ['.'], '!': ['#.#'] });
  });

  it.each([
    ['white on black', { '#': [255, 255], '.': [0, 255] }],
    ['white on nothing', { '#': [255, 255], '.': [255, 0] }],
    ['black on nothing', { '#': [0, 255], '.': [0, 0] }],
  ])('may be %s', (_, samples) => {
    expect(artOf(decodeFont(sheetOf(['#..'], samples), { sheet: { width: 3, height: 1 } }))).toEqual({ ' ': ['#..'] });
  });

  const PAINTS = {
    k: [0, 0, 0],
    w: [255, 255, 255],
    y: [255, 255, 0],
    o: [255, 128, 0],
    m: [255, 0, 255],
    c: [200, 255, 255],
    // Blue over white, at all, three fifths, two fifths and a fifth.
    B: [0, 0, 255],
    C: [102, 102, 255],
    D: [153, 153, 255],
    E: [204, 204, 255],
  };
  const paint = (mark) => (mark === ' ' ? [0, 0, 0, 0] : [...(PAINTS[mark] ?? Array(3).fill(Number(mark) * 51)), 255]);
  const painted = (rows, width = 3) =>
    decodeFont(pngFile({ colorType: 6, pixels: rows.map((row) => Array.from(row, paint)) }), {
      sheet: { width, height: rows.length, first: 65 },
    });

  it.each([
    ['shaded, on black', ['kyk', 'kok', 'kkk'], ['.#.', '.#.', '...'], [0xffff00, 0xff8000]],
    ['shaded in greys', ['k5k', 'k3k', 'kkk'], ['.#.', '.#.', '...'], [0xffffff, 0x999999]],
    ['outlined, on a key colour', ['mkm', 'kwk', 'mkm'], ['.#.', '###', '.#.'], [0, 0xffffff]],
    ['outlined, on nothing', [' k ', 'kwk', ' k '], ['.#.', '###', '.#.'], [0, 0xffffff]],
  ])('keeps the whole of a letter that is %s, in its colours', (_, rows, shape, colors) => {
    const font = painted(rows);
    const glyph = font.glyphs.get(65);
    expect([font.colored, art(glyph), glyph.colors[1], glyph.colors[4]]).toEqual([true, shape, ...colors]);
  });

  it('keeps the smoothing of grey letters, as coverage', () => {
    const font = painted(['w0134ww', 'wwwwwww'], 7);
    expect([font.colored, font.smooth, ...font.glyphs.get(65).coverage.slice(0, 6)]).toEqual([
      false,
      true,
      0,
      255,
      204,
      102,
      51,
      0,
    ]);
  });

  it('keeps the smoothing of coloured letters too, and no fringe of the paper', () => {
    const font = painted(['wBCDEww', 'wwwwwww'], 7);
    expect([font.colored, ...font.glyphs.get(65).coverage.slice(0, 6)]).toEqual([false, 0, 255, 153, 102, 51, 0]);
  });

  it('takes chequered cells for paper', () => {
    const font = painted(['wkwckcwww', 'wwwcccwww']);
    expect([font.colored, artOf(font).B]).toEqual([false, ['.#.', '...']]);
  });

  it('warns of grey marks among black letters, which fxconv leaves out', () => {
    const font = painted(['wkw', 'w3w', 'www']);
    expect([artOf(font).A, font.warnings]).toEqual([['.#.', '...', '...'], [expect.stringContaining('grey')]]);
  });

  it('needs a grid that fits the picture', () => {
    expect(failure(() => decodeFont(PAGE, { sheet: { width: 4, height: 1 } })).code).toBe('needs-option');
    expect(failure(() => decodeFont(PAGE))).toMatchObject({
      code: 'unknown-format',
      message: expect.stringContaining('`sheet`'),
    });
    expect(() => decodeFont(PAGE, { sheet: { width: 0, height: 1 } })).toThrow(RangeError);
  });
});
