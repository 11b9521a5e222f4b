// BMFont and PSF 2, as readers that are not ours see them.

import { execFileSync, spawnSync } from 'node:child_process';
import { decode } from 'fast-png';
import parseBmFont from 'parse-bmfont-ascii';
import { describe, expect, it } from 'vitest';
import { decodeFont, encodeFont } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { filesOf } from '../support/folder.js';
import { TRUETYPE } from './samples/truetype.js';
import { bytes, fontOf, glyphOf, le32, textOf, utf8, zeros } from './support.js';

describe('BMFont', () => {
  function parse(font, options = {}) {
    const encoded = encodeFont(font, 'bmfont', options);
    const parsed = parseBmFont(textOf(encoded.bytes));
    const pages = parsed.pages.map((name) => decode(filesOf(encoded)[name]));
    const pixelsOf = ({ x, y, width, height, page }) =>
      Array.from({ length: width * height }, (_, at) => {
        const start = ((y + Math.floor(at / width)) * pages[page].width + x + (at % width)) * 4;
        return Buffer.from(pages[page].data.subarray(start, start + 4)).readUInt32BE();
      });
    return { ...parsed, warnings: encoded.warnings, pixelsOf };
  }

  it('keeps bearings, smoothing and the kerning among the chosen characters', () => {
    const source = decodeFont(TRUETYPE.gpos, { size: 8, hinting: 'none' });
    const font = parse(source, { chars: 'F|', fileName: 'my "font".fnt' });
    expect(font).toMatchObject({
      info: { face: 'Boxes', size: 8, unicode: 1 },
      common: { lineHeight: 8, base: 6, pages: 1 },
      pages: ['my__font__0.png'],
      chars: [
        { id: 70, width: 6, height: 5, xoffset: 0, yoffset: 1, xadvance: 8 },
        { id: 124, width: 1, height: 4, xoffset: 1, yoffset: 2, xadvance: 3 },
      ],
      kernings: [{ first: 70, second: 124, amount: 2 }],
      warnings: [],
    });
    expect(font.pixelsOf(font.chars[1])).toEqual(Array(4).fill(0xffffff40));
  });

  it('keeps colours, spacing and the missing character', () => {
    const red = glyphOf(['#+'], { colors: Uint32Array.of(0xff0000, 0x0000ff) });
    const font = parse(fontOf({ A: red }, { colored: true, spacing: 2, fallback: red }));
    expect(font.chars).toMatchObject([{ id: -1 }, { id: 65, xadvance: 4 }]);
    expect(font.pixelsOf(font.chars[1])).toEqual([0xff0000ff, 0x0000ff60]);
  });

  it('goes on to another page, and no glyph covers another', () => {
    const solid = (alpha) => ({ ...glyphOf([]), width: 700, height: 700, coverage: zeros(700 * 700).fill(alpha) });
    const font = parse(fontOf(Object.fromEntries([1, 2, 3, 4, 5].map((alpha) => [alpha, solid(alpha)]))));
    expect(font.chars.map(({ x, y, page }) => [x, y, page])).toEqual([
      [0, 0, 0],
      [701, 0, 0],
      [0, 701, 0],
      [701, 701, 0],
      [0, 0, 1],
    ]);
    expect(font.pixelsOf({ ...font.chars[4], width: 1, height: 1 })).toEqual([0xffffff05]);
  });
});

describe('PSF 2', () => {
  const font = fontOf({ '!': ['#........', '........#'], é: ['##', '..'], ǃ: ['#........', '........#'] });
  const { bytes: file, warnings } = encodeFont(font, 'psf');

  it('keeps ASCII at its own numbers, and lets other characters share a glyph', () => {
    const header = bytes('\x72\xb5\x4a\x86', le32(0, 32, 1, 34, 4, 2, 9));
    const table = [utf8('é'), zeros(33).fill(0xff), utf8('!ǃ'), 0xff];
    expect(file).toEqual(bytes(header, [0xc0, 0, 0, 0], zeros(32 * 4), [0x80, 0, 0, 0x80], table));
    expect(warnings).toEqual(['PSF has one width, so these became 9 wide: é (U+00E9)']);
  });

  it.skipIf(!process.env.CI && spawnSync('psfgettable').error)('has a table that kbd reads', () => {
    const table = execFileSync('psfgettable', [workspace({ 'f.psf': file }).path('f.psf')], { encoding: 'utf8' });
    expect(table.match(/^0x.*U\+.*$/gm)).toEqual(['0x000\tU+00e9', '0x021\tU+0021 U+01c3']);
  });

  it('warns when the console would not load it', () => {
    const rows = (number) => [number.toString(2).padStart(10, '0').replaceAll('1', '#')];
    const many = (length) =>
      fontOf(Object.fromEntries(Array.from({ length }, (_, at) => [String.fromCodePoint(0x100 + at), rows(at)])));
    expect(encodeFont(many(511), 'psf').warnings).toEqual([]);
    expect(encodeFont(many(512), 'psf').warnings).toEqual([expect.stringContaining('512 glyphs at most')]);
  });
});
