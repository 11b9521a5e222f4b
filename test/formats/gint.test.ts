import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { createDevice, decodeFile, decodeFont, encodeFont, encodePng } from '../../src/index.js';
import '../../src/vitest.js';
import { filesOf, folderOf, readBack } from '../support/folder.js';
import { art, failure, fontOf, frameOf, glyphOf, rowsOf, textOf, zeros } from './support.js';

const METADATA = 'fxconv-metadata.txt';
const COLORS = { '#': 0x000000ff, '.': 0xffffffff, '-': 0xaaaaaaff, ' ': 0, k: 0x2b2b2bff, g: 0x2c2c2cff };
const sheet = (...rows: string[]) =>
  encodePng(
    frameOf(
      rows[0].length,
      Array.from(rows.join(''), (mark) => COLORS[mark]),
    ),
  );
const DIGITS = sheet(['.#..', '....', '-..-', ' #  ', 'kg..', '####'.repeat(5)].join(''));
const ENTRY = 'f.png:\n  type: font\n  charset: numeric\n  grid.size: 4x1\n';
const read = (metadata, file = DIGITS, name = 'f.png') => decodeFont(file, folderOf({ [METADATA]: metadata }, name));
const rowsOfDigits = (font) => [...'01234'].map((digit) => art(font.glyphs.get(digit.charCodeAt(0)))[0]);

describe('reading', () => {
  it('takes only black as ink, which reaches to a grey of 43', () => {
    expect(rowsOfDigits(read(ENTRY))).toEqual(['.#..', '....', '....', '.#..', '#...']);
  });

  it('trims only opaque white from a proportional glyph, and leaves a column', () => {
    expect(rowsOfDigits(read(`${ENTRY}  proportional: true`))).toEqual(['#', '.', '....', '.#..', '#.']);
  });

  it('lays out as dtext and dsize do: a missing character takes no room, and the last spacing does not count', () => {
    const font = read(`${ENTRY}  proportional: true\n  char-spacing: 2\n  height: 9`);
    const device = createDevice('casio');
    expect(device.drawText('x0 x5', { font })).toMatchObject({ width: 7, height: 9, missing: ['x', ' '] });
    expect(device).toShow('#..####.');
    expect(device.measureText('05x', { font }).width).toBe(7);
  });

  it('crops to the area, then finds cells inside their padding and border', () => {
    const rows = [
      '#'.repeat(43),
      '#'.repeat(43),
      '#'.repeat(43),
      `####.${'####'.repeat(9)}##`,
      '#'.repeat(43),
      '#'.repeat(43),
    ];
    const grid = 'grid.width: 1\n grid.height: 1\n grid.padding: 1\n grid.border: 1';
    const font = read(`f.png:\n type: font\n charset: numeric\n ${grid}\n area.x: 2\n area.y: 1`, sheet(...rows));
    expect(rowsOfDigits(font)).toEqual(['.', '#', '#', '#', '#']);
  });

  it('applies every block that matches, and a later one replaces a whole group', () => {
    const metadata = `*.p?g: # all\r\n\ttype: font\r\n\tgrid.padding: 9\r\n[a-f].png :\r\n charset: numeric\r\n grid.size: 4x1\r\n[!f].png:\r\n type: binary`;
    expect(read(metadata).glyphs.size).toBe(10);
  });

  it('leaves a picture a picture, unless its entry says font', () => {
    const kind = (files) => decodeFile(DIGITS, folderOf(files, 'f.png')).kind;
    expect([{}, { [METADATA]: '*.png:\n type: bopti-image' }, { [METADATA]: ENTRY }].map(kind)).toEqual([
      'pixels',
      'pixels',
      'font',
    ]);
  });

  it('reads a folder, and warns of a block that would mislead gint’s index', () => {
    const files = {
      [METADATA]: 'u:\n type: font\n charset: unicode\n grid.size: 1x1\n proportional: true',
      'u/0410.png': sheet('.#'),
      'u/U+0041.png': sheet('#'),
      'u/notes.txt': '',
    };
    const font = decodeFont(zeros(0), folderOf(files, 'u'));
    expect(Array.from(font.glyphs, ([code, glyph]) => [code, ...art(glyph)])).toEqual([
      [0x41, '#'],
      [0x410, '.'],
      [0x411, '#'],
    ]);
    expect(font.warnings).toEqual([expect.stringContaining('U+0041.png has 1 cell')]);
  });

  it.each([
    [
      '  grid.size: 4 by 1',
      'grid.size in fxconv-metadata.txt to be a size such as 5x7, up to 255 each way, found "4 by 1" on line 5',
    ],
    ['  charset: latin', '"latin" on line 5'],
    ['  charset: print', 'expected 95 cells for the charset print, found 10'],
    ['  char-spacing: -1', 'a whole number up to 255'],
  ])('refuses %s', (line, words) => {
    expect(failure(() => read(ENTRY + line)).message).toContain(words);
  });
});

describe('writing', () => {
  const digits = fontOf({ 0: glyphOf(['#', '#'], { left: 1, advance: 4 }), 1: glyphOf(['#', '.'], { advance: 2 }) });
  const write = (font, files = {}, name = 'f.png') => encodeFont(font, 'gint', folderOf(files, name));
  const metadataAfter = (before, name = 'f.png') =>
    textOf(filesOf(write(digits, { [METADATA]: before }, name))[METADATA]);
  const SETTINGS =
    '  charset: numeric\n  grid.size: 3x2\n  grid.padding: 1\n  proportional: true\n  height: 2\n  char-spacing: 1\n';

  it('makes a sheet whose grey marks hold each glyph’s blank columns', () => {
    const encoded = write(digits);
    const { width, data } = decode(encoded.bytes);
    const marks = data.filter((_, at) => at % 4 === 0).map((red) => ({ 0: 35, 170: 45, 255: 46 })[red] ?? 32);
    expect(rowsOf(marks, width).map((row) => String.fromCharCode(...row.slice(0, 15)))).toEqual([
      '               ',
      ' .#.  #..  ... ',
      ' -#-  -..  ... ',
      '               ',
    ]);
    expect(textOf(filesOf(encoded)[METADATA])).toBe(`f.png:\n  type: font\n  name: font_f\n${SETTINGS}`);
    expect(encoded.warnings).toEqual([]);
  });

  it('keeps other entries, comments and its own name, and replaces the rest of its entry in place', () => {
    const before =
      '# Fonts\nf.png:\n  type: font\n  name: mine # used in main.c\n  grid.border: 7 # old\n\nz.png:\n  type: bopti-image';
    expect(metadataAfter(before)).toBe(
      `# Fonts\nf.png:\n  name: mine # used in main.c\n  # old\n  type: font\n${SETTINGS}\nz.png:\n  type: bopti-image\n`,
    );
  });

  it('goes after a wildcard that would overrule it, and keeps Windows line ends', () => {
    const after = metadataAfter('f.png:\r\n  type: font\r\n*.png:\r\n  type: bopti-image\r\n');
    expect(after).toBe(
      `*.png:\n  type: bopti-image\n\nf.png:\n  type: font\n  name: font_f\n${SETTINGS}`.replaceAll('\n', '\r\n'),
    );
    expect(metadataAfter(after)).toBe(metadataAfter(metadataAfter(after)));
  });

  it('makes any file name a pattern and a C name', () => {
    expect(metadataAfter('', 'é [#1]:\n.png')).toContain('é?[[]?1]??.png:\n  type: font\n  name: font_e_1\n');
  });

  it('warns of bearings and kerning', () => {
    const font = fontOf(
      { j: glyphOf(['##'], { left: -1, advance: 1 }) },
      { kerning: new Map([[106, new Map([[106, 1]])]]) },
    );
    expect(write(font).warnings).toEqual([
      expect.stringContaining('no kerning'),
      expect.stringMatching(/bearings.*j \(U\+006A\)/),
    ]);
  });

  it('warns of a glyph whose rows pass the 32 bits in which gint draws them, and again on reading it', () => {
    const encoded = write(fontOf({ A: ['#'.repeat(32)], B: ['#'.repeat(33)] }));
    const warnings = [expect.stringMatching(/over 32 pixels wide: B \(U\+0042\)$/)];
    expect([encoded.warnings, readBack(encoded).warnings]).toEqual([warnings, warnings]);
  });

  const scattered = (count: number, step: number) =>
    fontOf(
      Object.fromEntries(
        Array.from({ length: count }, (_, at) => [
          String.fromCodePoint(0x4e00 + at * step),
          ['#'.repeat(1 + (at % 2))],
        ]),
      ),
    );

  it('writes a folder beyond ASCII, in blocks of eight, and names the sheets that must go', () => {
    const old = { [METADATA]: 'f:\n charset: unicode', 'f/U+4E00.png': '', 'f/0020.png': '', 'f/notes.txt': '' };
    const encoded = write(scattered(2, 100), old);
    expect(Object.keys(filesOf(encoded))).toEqual(['f/U+4E00.png', 'f/U+4E64.png', METADATA]);
    expect(encoded.obsolete).toEqual(['f/0020.png']);
    const font = readBack(encoded);
    expect([font.glyphs.size, art(font.glyphs.get(0x4e64)), font.warnings]).toEqual([16, ['##'], []]);
  });

  it.each([
    ['a sheet that becomes a folder', scattered(1, 1), 'f.png', 'f.png', 'f'],
    ['a folder that becomes a sheet', digits, 'f/U+4E00.png', 'f', 'f.png'],
  ])('keeps the name of %s, and says which to build with', (_, font, file, old, current) => {
    const metadata = `${old}:\n  type: font\n  name: mine\n`;
    const encoded = write(font, { [METADATA]: metadata, [file]: '' });
    expect(textOf(filesOf(encoded)[METADATA])).toContain(`${metadata}\n${current}:\n  type: font\n  name: mine\n`);
    expect(encoded.warnings).toEqual([
      expect.stringContaining(`font ${old} was left as it is; build with ${current} `),
    ]);
    expect(write(font, { [METADATA]: metadata }).warnings).toEqual([]);
  });

  it('leaves alone a folder that is not a font', () => {
    expect(() => write(scattered(1, 1), { 'f/face.png': '' })).toThrow('the folder f is not a font');
  });

  it('bridges gaps to stay within 255 blocks, and splits a block at 4,095 glyphs', () => {
    const sparse = write(scattered(300, 20));
    expect(sparse.files.length - 1).toBeLessThanOrEqual(255);
    expect(art(readBack(sparse).glyphs.get(0x4e00 + 299 * 20))).toEqual(['##']);
    expect(Object.keys(filesOf(write(scattered(4096, 1))))).toEqual(['f/U+4E00.png', 'f/U+5DF8.png', METADATA]);
  });

  it('refuses what gint’s fields cannot hold', () => {
    expect(() => write(fontOf({ A: ['#'.repeat(256)] }))).toThrow('up to 255x255');
    expect(() => write({ ...scattered(9000, 1), height: 250 })).toThrow('gint indexes 262140 bytes');
  });
});
