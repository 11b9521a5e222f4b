// The files in formats/ were written by release 1.0. Every later release must read them: add files, never change one.

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../src/formats/table.js';
import { createDevice, decodeCharacterSet, decodeFile, decodeFont, decodePicture, toFrame } from '../../src/index.js';
import { loadFont, loadPicture } from '../../src/node/load.js';
import { failure, patch, rgba, rowsOf } from '../formats/support.js';
import { withoutCanvas } from '../support/canvas.js';

const FOLDER = new URL('formats/', import.meta.url);
const read = (name: string) => new Uint8Array(readFileSync(new URL(name, FOLDER)));
const stemOf = (name: string) => name.split('.')[0];

/** The top left of a frame, taking every `step`th pixel, with `#` where it is dark. */
function darkIn(frame, width: number, height: number, step = 1) {
  const rows = rowsOf(rgba(frame), frame.width);
  const mark = (x: number, y: number) => (rows[y * step][x * step] >>> 31 ? '.' : '#');
  return Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => mark(x, y)).join(''));
}

it('has a file of every format that is written', () => {
  const written = FORMATS.filter(({ writer }) => writer).map(({ name }) => name);
  expect(readdirSync(FOLDER).map(stemOf)).toEqual(expect.arrayContaining(written));
});

describe('fonts', () => {
  it.each([
    ['okf.okf', 'okf'],
    ['okf-8bit-shadow.okf', 'okf'],
    ['okf-array.h', 'okf'],
    ['hff.hff', 'hff'],
    ['hff64.hff.64', 'hff64'],
    ['psion-font.fon', 'psion-font'],
    ['psion-fast-font.fon', 'psion-fast-font'],
    ['bdf.bdf', 'bdf'],
    ['hex.hex', 'hex'],
  ])('draws text in %s', (name, format) => {
    const font = decodeFont(read(name));
    const device = createDevice('casio');
    device.drawText('F é', { font });
    expect([font.format, font.warnings]).toEqual([format, []]);
    expect(darkIn(device.scanOut(), 19, 3)).toEqual([
      '###..............#.',
      '##..............##.',
      '#...............#..',
    ]);
  });
});

// These formats came after release 1.0.
it.each([
  ['psf.psf', 'psf'],
  ['bmfont.fnt', 'bmfont'],
  ['gint', 'gint'],
  ['gint-sheet.png', 'gint'],
])('draws text in %s', (name, format) => {
  const font = loadFont(new URL(name, FOLDER));
  const device = createDevice('casio');
  device.drawText(name === 'gint-sheet.png' ? 'F' : 'Fé', { font });
  expect([font.format, font.warnings]).toEqual([format, []]);
  expect(darkIn(device.scanOut(), 3, 3)).toEqual(['###', '##.', '#..']);
  expect(font.glyphs.has(0xe9)).toBe(name !== 'gint-sheet.png');
});

describe('pictures', () => {
  const PICTURE = ['###.', '#...', '##.#', '#..#'];

  it.each(['png.png', 'psion-pic.pic', 'g1m.g1m', 'ogf.ogf', 'ogf-fuchas.ogf', 'ocif.pic', 'ctif.ctif'])(
    'shows %s',
    (name) => {
      const picture = decodePicture(read(name));
      expect([picture.format, picture.warnings]).toEqual([stemOf(name), []]);
      // A braille dot is 4x4 pixels.
      expect(darkIn(toFrame(picture), 4, 4, picture.kind === 'cells' ? 4 : 1)).toEqual(PICTURE);
    },
  );

  it.each(['bmp.bmp', 'pcx.pcx', 'mirko.bin', 'gif-animation.gif', 'sprite.bin'])('shows %s', (name) => {
    const picture = decodePicture(read(name), name === 'sprite.bin' ? { sprite: { width: 4, height: 4 } } : {});
    expect([picture.warnings, darkIn(picture, 4, 4)]).toEqual([[], PICTURE]);
  });

  it.skipIf(withoutCanvas)('shows gif.gif', () => {
    expect(darkIn(loadPicture(new URL('gif.gif', FOLDER)), 4, 4)).toEqual(PICTURE);
  });

  it('reads the metadata, the palette, the alpha and the frames of ogf-animation.ogf', () => {
    expect(decodePicture(read('ogf-animation.ogf'))).toMatchObject({
      header: { author: 'Zoë', 'custom.tool': 'a=b' },
      frameTime: 250,
      frames: [
        {
          chars: Uint32Array.of(0xe9, 0x1f600),
          background: Uint32Array.of(0x020101, 0x020103),
          alpha: { foreground: Uint8Array.of(20, 40) },
        },
        { chars: Uint32Array.of(0x2813, 0x28ff), foreground: Uint32Array.of(0xffffff, 0xff0000) },
      ],
    });
  });
});

it.each(['set.set', 'set-json.json'])('reads the characters of %s', (name) => {
  expect(decodeCharacterSet(read(name))).toMatchObject({
    format: stemOf(name),
    leads: [0xf7],
    characters: [
      { code: 0x41, unicode: 'é', cat: 'cat', newcat: 'new', ctf: 'ctf', casemul: 'emul' },
      { code: 0xf701, sequence: [0xf700, 0x41], unicode: '→', cat: '\\To ', casemul: 'x' },
    ],
  });
});

describe('error codes', () => {
  const okf = read('okf.okf');
  const bmfont = new TextEncoder().encode('common lineHeight=1 base=1\npage id=0 file="../a.png"\nchar id=65\n');

  it.each([
    ['unknown-format', patch(okf, 0, 'NOT'), {}],
    ['unsupported', patch(okf, 4, 2), {}],
    ['truncated', okf.subarray(0, 80), {}],
    ['corrupt', patch(okf, 62, 99), {}],
    ['checksum', patch(read('psion-font.fon'), 6, 0, 0), {}],
    ['missing-file', bmfont, {}],
    ['too-large', patch(read('ctif.ctif'), 8, 255, 255, 255, 255), {}],
    ['needs-option', okf, { item: 1 }],
  ])('keeps the meaning of %s', (code, file, options) => {
    expect(failure(() => decodeFile(file, options)).code).toBe(code);
  });
});
