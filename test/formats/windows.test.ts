import { expect, it } from 'vitest';
import { createDevice, decodeFont } from '../../src/index.js';
import { fntFile, WINDOWS } from './samples/windows.js';
import { art, bytes, failure, le32, patch, zeros } from './support.js';

it.each([
  ['fnt2', 'windows-fnt'],
  ['fnt3', 'windows-fnt'],
  ['ne', 'windows-fon'],
  ['pe', 'windows-fon'],
])('reads %s', (name, format) => {
  const font = decodeFont(WINDOWS[name]);
  expect(font).toMatchObject({ format, name: 'Tiny 8', height: 5, ascent: 4, encoding: 'windows-1252', warnings: [] });
  expect([...font.glyphs.keys()]).toEqual([70, 72]);
  expect(art(font.glyphs.get(70))).toEqual(['######..', '#.......', '####....', '#.......', '#.......']);
  expect(art(font.glyphs.get(72))).toEqual(['#.......#', '........#', '........#', '........#', '.......##']);
  expect(font.fallback).toBe(font.glyphs.get(72));
});

it.each([1, 'Tiny 10'])('takes item %s, with its own code page', (item) => {
  const font = decodeFont(WINDOWS.ne, { item });
  expect(font.items.map(({ name }) => name)).toEqual(['Tiny 8', 'Tiny 10']);
  expect(createDevice('casio').measureText('АВ', { font })).toMatchObject({ width: 17, missing: [] });
});

// The codes are those of JIS X 0201 and of Microsoft's tables for the code pages 874, 936, 949 and 950.
it.each([
  [128, 0xb1, 'ｱ'],
  [128, 0x5c, '¥'],
  [222, 0x80, '€'],
  [222, 0xa1, 'ก'],
  [129, 0x46, 'F'],
  [134, 0x46, 'F'],
  [136, 0x46, 'F'],
])('knows that in character set %i the code %i is %s', (charSet, first, character) => {
  const font = decodeFont(fntFile({ charSet, first }));
  expect(font.warnings).toEqual([]);
  expect(createDevice('casio').measureText(character, { font })).toMatchObject({ width: 8, missing: [] });
});

it('takes the code page of a DOS font from its file name, and otherwise says what it assumed', () => {
  const dos = fntFile({ charSet: 255 });
  expect(decodeFont(dos, { fileName: 'vga850.fon' })).toMatchObject({ encoding: 'cp850', warnings: [] });
  expect(decodeFont(dos)).toMatchObject({ encoding: 'cp437', warningDetails: [{ code: 'unknown-encoding' }] });
});

it.each([
  ['a font of strokes', fntFile({ type: 1 }), 'unsupported', 'strokes'],
  ['a font of Windows 1', patch(WINDOWS.fnt2, 1, 1), 'unsupported', 'Windows 2 or 3'],
  ['a program', bytes('MZ', zeros(58), le32(64), zeros(64)), 'unsupported', 'no bitmap fonts'],
  ['a file that is cut short', WINDOWS.ne.subarray(0, 520), 'truncated', 'the file ends'],
])('refuses %s', (_, file, code, words) => {
  expect(failure(() => decodeFont(file))).toMatchObject({ code, message: expect.stringContaining(words) });
});
