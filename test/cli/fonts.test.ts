// Choosing, merging and exporting fonts with the command.

import { realpathSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, drawSizes, encodeFont, toTextArt } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { cmap, sfnt, TRUETYPE, tablesOf } from '../formats/samples/truetype.js';
import { art, be16, fontOf, glyphOf, patch, textOf, zeros } from '../formats/support.js';
import { workspace } from '../support/command.js';

const bdf = (characters, fields = {}) => encodeFont(fontOf(characters, fields), 'bdf').bytes;
const FILES = {
  'boxes.ttf': TRUETYPE.plain,
  'small.bdf': bdf({ a: ['#.', '#.'], é: ['##', '..'], '\u2126': ['.#', '.#'] }),
  'tall.bdf': bdf({ a: ['##', '##', '##'], b: ['#.', '#.', '##'] }),
  'dot.bdf': bdf({ b: ['.'], c: ['#'] }),
};
const BOXES = ['-f', 'boxes.ttf', '--hinting', 'none'];
const codesIn = (file) => String.fromCodePoint(...decodeFont(file).glyphs.keys());

describe('text', () => {
  it('hints TrueType for each one-bit screen with no flag, also among all', () => {
    const { stdout } = workspace(FILES).fbsim('text', '|', ...BOXES, '--size', '8', '-d', 'all', '--crop');
    expect(stdout).toContain('casio\n#\n#\n#\n#\n');
    expect(stdout).toMatch(/psion\w*\n#\n#\n#\n#\n/);
  });

  it('says what a left bearing lost at the edge, and its advice works', () => {
    const { fbsim } = workspace(FILES);
    const draw = (...flags) => fbsim('text', 'jF', ...BOXES, '--size', '8', '-d', 'casio', ...flags).stderr;
    expect(draw()).toBe(
      'fbsim: warning: casio: the edge cuts off 1 column of j (U+006A), which has a negative left bearing; --at 1,0 shows it all\n',
    );
    expect(draw('--at', '1,0')).toBe('');
    expect(draw('--at', '-3,0')).toContain('runs off the screen');
    expect(draw('--at', '0,60')).toContain('runs off the screen');
  });

  it('says the same of ink above the line and past the last advance', () => {
    const { fbsim } = workspace({ 'f.bdf': bdf({ f: glyphOf(['###', '#..'], { top: -1, advance: 1 }) }) });
    expect(fbsim('text', 'f', '-f', 'f.bdf', '-d', 'casio', '--align', 'right').stderr).toContain(
      '2 columns of a last letter, which overhangs, and 1 row of ink above the line; --at 126,1 shows',
    );
  });

  it('fills in characters from each fallback in turn, and one that is not needed moves nothing', () => {
    const { fbsim } = workspace(FILES);
    const draw = (text, ...flags) =>
      fbsim(
        'text',
        text,
        '-f',
        'small.bdf',
        '-d',
        'casio',
        '--fallback',
        'tall.bdf',
        '--fallback',
        'dot.bdf',
        ...flags,
      );
    expect(draw('abc', '--crop')).toMatchObject({ stdout: '..#..\n#.#..\n#.###\n', stderr: '' });
    expect(draw('a').stdout).toMatch(/^#\./);
  });

  it('takes a fallback from an item of a collection', () => {
    const { fbsim } = workspace({ ...FILES, 'two.ttc': TRUETYPE.collection });
    const lacks = (fallback) =>
      fbsim('text', 'aA', '-f', 'small.bdf', '--fallback', fallback).stderr.includes('lacks A');
    expect(['two.ttc', 'two.ttc#1', 'two.ttc#Second'].map(lacks)).toEqual([true, false, false]);
  });

  it('sizes a TrueType fallback to the line of the device’s own font, unless told otherwise', () => {
    const { fbsim } = workspace(FILES);
    const width = (...flags) =>
      fbsim(
        'text',
        '😀',
        '-d',
        'casio',
        '--fallback',
        'boxes.ttf',
        '--hinting',
        'none',
        '--crop',
        ...flags,
      ).stdout.indexOf('\n');
    expect([width(), width('--size', '16'), width('--size', '16', '--fallback-size', '24')]).toEqual([6, 12, 18]);
  });

  it('draws each size after its label, as the library does', () => {
    const { fbsim, frame } = workspace(FILES);
    const { stdout } = fbsim('text', 'F', ...BOXES, '-d', 'casio', '--sizes', '8,16');
    // The labels take three cells of 6 columns. F is 6x5 at size 8, and the second line starts at row 8.
    const rows = stdout.split('\n');
    expect(rows[1].slice(18, 25)).toBe('######.');
    expect(rows[8 + 2].slice(18, 31)).toBe('############.');
    const [labels, casio] = [createDevice('casio'), createDevice('casio')];
    labels.drawText('8');
    labels.drawText('16', { y: 8 + 6 });
    expect(rows.map((row) => row.slice(0, 18))).toEqual(
      toTextArt(labels)
        .split('\n')
        .concat('')
        .slice(0, rows.length)
        .map((row) => row.slice(0, 18)),
    );
    fbsim('text', 'F', ...BOXES, '-d', 'casio', '--sizes', '8,16', '-o', 'x.png');
    drawSizes(casio, 'F', [8, 16], { font: decodeFont(TRUETYPE.plain, { hinting: 'none' }) });
    expect(frame('x.png').data).toEqual(casio.scanOut().data);
  });

  it.each(['gp32', 'psion', 'casio'] as const)('stands each label on the baseline of its sample on %s', (name) => {
    const font = decodeFont(TRUETYPE.plain, { hinting: 'none' });
    for (const size of [8, 16, 40]) {
      const device = createDevice(name);
      const [{ ink }] = drawSizes(device, 'F', [size], { font });
      const { data, width } = device.scanOut();
      const paper = createDevice(name).scanOut().data;
      const pixelBytes = data.length / (width * device.height);
      const isLabel = (value, at) => value !== paper[at] && Math.floor(at / pixelBytes) % width < ink.x;
      const lastRow = Math.floor(data.findLastIndex(isLabel) / pixelBytes / width);
      expect(lastRow, `size ${size}`).toBe(ink.y + ink.height - 1);
    }
  });

  it('takes as many screens as the sizes need', () => {
    const { fbsim, read } = workspace(FILES);
    const args = ['text', 'F', ...BOXES, '-d', 'casio', '--sizes', '8,16,24,32-33'];
    const { stdout, stderr } = fbsim(...args);
    fbsim(...args, '-o', 'x.txt');
    expect(textOf(read('x.txt'))).toBe(stdout);
    expect([stdout.match(/^casio.*/gm), stderr]).toEqual([['casio 8,16,24', 'casio 32', 'casio 33'], '']);
  });

  it.each([
    [['-f', 'small.bdf', '--sizes', '8-9'], '--sizes needs a TrueType font'],
    [['--sizes', '8-9'], '--sizes needs a TrueType font'],
    [[...BOXES, '--sizes', '9-8'], 'such as 8-14'],
    [[...BOXES, '--sizes', '1-999999999'], 'up to 64'],
    [['-d', 'oc', '--fallback', 'tall.bdf'], '--fallback needs a font on oc'],
    [['--fallback', 'tall.bdf', '-o', 'tall.bdf'], 'will not be overwritten'],
  ])('refuses %j', (flags, words) => {
    expect(workspace(FILES).fbsim('text', 'a', ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });
});

describe('convert', () => {
  it('keeps the characters of some files, from any of the fonts, and names those that none has', () => {
    const { fbsim, read } = workspace({
      ...FILES,
      one: '\ufeffb\t"e\u0301"\r\n',
      two: Buffer.from('\ufeffb\u2126', 'utf16le'),
    });
    const { stderr } = fbsim(
      'convert',
      'small.bdf',
      'x.bdf',
      '--fallback',
      'tall.bdf',
      '--chars-from',
      'one',
      '--chars-from',
      'two',
    );
    expect(codesIn(read('x.bdf'))).toBe('bé\u2126');
    expect(stderr).toBe('fbsim: warning: x.bdf: the font lacks " (U+0022)\n');
  });

  it('names a file of characters that is empty', () => {
    const { stderr } = workspace({ ...FILES, none: '\n' }).fbsim(
      'convert',
      'small.bdf',
      'x.bdf',
      '--chars-from',
      'none',
    );
    expect(stderr).toBe('fbsim: none: there are no characters in it to keep\n');
  });

  it('asks for the code page of a file that is not Unicode', () => {
    const { fbsim, read } = workspace({ ...FILES, old: Uint8Array.of(0xe9) });
    expect(fbsim('convert', 'small.bdf', 'x.bdf', '--chars-from', 'old').stderr).toContain('--input-encoding');
    fbsim('convert', 'small.bdf', 'x.bdf', '--chars-from', 'old', '--input-encoding', 'latin1');
    expect(codesIn(read('x.bdf'))).toBe('é');
  });

  it('writes a gint sheet, which is then a font to text, info and convert, and still a picture to show', () => {
    const { fbsim, list, read } = workspace({ ...FILES, 'fxconv-metadata.txt': 'logo.png:\n  type: bopti-image\n' });
    expect(fbsim('convert', 'tall.bdf', 'f.png', '--to', 'gint')).toMatchObject({ status: 0, stderr: '' });
    expect(textOf(read('fxconv-metadata.txt'))).toMatch(/^logo.png:\n {2}type: bopti-image\n\nf.png:\n/);
    expect(fbsim('text', 'ba', '-f', 'f.png', '--crop').stdout).toBe('#.##\n#.##\n####\n');
    expect(JSON.parse(fbsim('info', 'f.png', '--json').stdout)[0]).toMatchObject({ format: 'gint', device: 'casio' });
    const others = [
      ['show', 'f.png'],
      ['convert', 'f.png', 'x.bdf'],
      ['convert', 'f.png', 'x.ogf'],
    ];
    expect(others.map((args) => fbsim(...args).status)).toEqual([0, 0, 0]);
    expect(list()).toContain('x.bdf');
  });

  it('writes a folder beyond ASCII, and a second time leaves none of the first’s sheets', () => {
    const { fbsim, list, path } = workspace(FILES);
    expect(fbsim('convert', 'small.bdf', 'f.png', '--to', 'gint').stderr).toContain('written as f/U+0061.png');
    expect(list('f')).toEqual(['U+0061.png', 'U+00E9.png', 'U+2126.png']);
    expect(fbsim('convert', 'small.bdf', 'f.png', '--to', 'gint', '--chars', 'é').stderr).toContain('removed the old');
    expect(list('f')).toEqual(['U+00E9.png']);
    expect(art(loadFont(path('f')).glyphs.get(0xe9))).toEqual(['##', '..']);
    expect(fbsim('text', 'é', '-f', 'f/', '--crop').stdout).toBe('##\n');
    expect(fbsim('convert', 'f', 'f.png', '--to', 'gint').stderr).toContain('that is an input');
  });

  it.each([
    ['a page cannot be written', ['x.fnt'], { 'x_0.png/file': '' }],
    ['a warning is an error', ['x.png', '--to', 'gint', '--chars', 'éz', '--strict'], {}],
    ['the metadata is a folder', ['x.png', '--to', 'gint'], { 'fxconv-metadata.txt/file': '' }],
    ['the output is a stream', ['-', '--to', 'gint'], {}],
    ['the output is a C array', ['x.fnt.h'], {}],
  ])('writes none of a font’s files if %s', (_, args, files) => {
    const { fbsim, list } = workspace({ ...FILES, ...files });
    const before = list();
    expect(fbsim('convert', 'small.bdf', ...args).status).toBe(2);
    expect(list()).toEqual(before);
  });

  it('blames only the file that is in the way of a font’s folder', () => {
    const { fbsim, path } = workspace({ ...FILES, f: '' });
    const { status, stderr } = fbsim('convert', 'small.bdf', 'f.png', '--to', 'gint');
    expect([status, stderr]).toEqual([2, `fbsim: ${realpathSync(path('f'))}: part of the path is not a folder\n`]);
  });

  it('converts several fonts into one folder with one metadata file', () => {
    const { fbsim, list, read } = workspace(FILES);
    fbsim('convert', 'tall.bdf', 'dot.bdf', '-o', 'assets', '--to', 'gint');
    expect(list('assets')).toEqual(['dot.png', 'fxconv-metadata.txt', 'tall.png']);
    expect(textOf(read('assets/fxconv-metadata.txt')).match(/^\S+/gm)).toEqual(['tall.png:', 'dot.png:']);
  });
});

describe('a TrueType font with one damaged glyph', () => {
  const { glyf, loca } = Object.fromEntries(tablesOf());
  const stem = new DataView(loca.buffer).getUint32(4 * 4);
  const tables = { glyf: patch(glyf, stem, be16(999)), cmap: cmap({ 70: 2, 71: 2, 72: 2, 73: 2, 124: 4 }) };
  const files = { ...FILES, 'bad.ttf': sfnt(tablesOf(tables)), 'screen.bin': zeros(1024) };

  it.each([
    'text | -f bad.ttf',
    'text | -f bad.ttf -d casio --vram-in screen.bin',
    'text a| -f small.bdf --fallback bad.ttf --fallback boxes.ttf',
    'chart bad.ttf -o out.png',
    'convert bad.ttf out.bdf',
    'convert small.bdf out.bdf --fallback bad.ttf',
  ])('is the only file that is blamed in `%s`', (command) => {
    const { fbsim, list } = workspace(files);
    const before = list();
    const { status, stderr } = fbsim(...command.split(' '));
    expect(stderr).toMatch(/^fbsim: truetype, at byte 0: in bad\.ttf, the glyph for \| \(U\+007C\) cannot be read/);
    expect([status, list()]).toEqual([2, before]);
  });

  it('does not stop the next font from being converted', () => {
    const { fbsim, list } = workspace(files);
    expect(fbsim('convert', 'bad.ttf', 'boxes.ttf', '-o', 'out', '--to', 'bdf').status).toBe(2);
    expect(list('out')).toEqual(['boxes.bdf']);
  });
});
