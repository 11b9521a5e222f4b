// The files that the fuzzer starts from: every sample, and some that are large enough for the SIMD kernels.

import { readFileSync } from 'node:fs';
import { deflateSync, gzipSync } from 'node:zlib';
import { writeCArray } from '../../src/formats/c-array.js';
import { ogfRle, pcxRle } from '../../src/index.js';
import { SAMPLES } from '../formats/samples/all.js';
import { ANIMATIONS } from '../formats/samples/animations.js';
import { BDF, BMFONT, FONTS, PAGE } from '../formats/samples/fonts.js';
import { OKF } from '../formats/samples/okf.js';
import { entry, metadata, ogfFile } from '../formats/samples/opencomputers.js';
import { chunk, exif, exifSegment, jpegFile, PICTURES, pcxFile, pngFile, pngOf } from '../formats/samples/pictures.js';
import { be32, bytes, le16, le32, noise, zeros } from '../formats/support.js';
import { folderOf } from '../support/folder.js';
import { WRAPPERS } from '../support/wrappers.js';

const rom = (name) => bytes(readFileSync(new URL(`../../roms/${name}`, import.meta.url)));
/** Runs and literals in about equal parts. */
const runs = (length) => noise(length).map((byte, at) => (at % 40 < 20 ? [0, 255, 7][Math.floor(at / 40) % 3] : byte));

export const GINT_SHEET = pngOf(
  [be32(21, 3), 8, 0, 0, 0, 0],
  chunk(
    'IDAT',
    deflateSync(
      runs(66).map((byte, at) => (at % 22 ? byte : 0)),
      { level: 0 },
    ),
  ),
);
export const GINT_METADATA = bytes(
  '[a-f]*.png:\n type: font # ours\n charset: numeric\n grid.size: 2x3\n area.x: 1\n proportional: true\n height: 4\n char-spacing: 2\n',
);

/** Each is a name, the bytes, and any options that they need. */
export const SEEDS = [
  ...SAMPLES,
  ['okf.plain', rom('plain.okf')],
  ['okf.indexed', rom('indexed.okf')],
  ['okf.shadow', rom('shadow.okf')],
  [
    'pcx.long',
    pcxFile({ width: 30, height: 20, depth: 8, planes: 3, bytesPerLine: 30, data: pcxRle.encode(runs(1800)) }),
  ],
  ['ogf.long', ogfFile(0, metadata(), entry(3, le16(20, 10), 4, 1, le32(0), ogfRle.encode(runs(1400))))],
  // Stored blocks, so that a changed byte is a changed pixel or filter.
  ['png.stored', pngOf([be32(3, 4), 16, 4, 0, 0, 0], chunk('IDAT', deflateSync(zeros(52).fill(4), { level: 0 })))],
  ['gzip', bytes(gzipSync(FONTS.bdf))],
  ['text-art', bytes('.##.\n#+-?\n')],
  ['c-array', writeCArray(OKF.rleMask, 'font')],
  ...Object.entries(WRAPPERS).map(([name, wrap]) => [`in ${name}`, wrap(OKF.raw8)]),
  ['c-strings', bytes('auto a = R"x(', FONTS.hex, ")x\"; char b[9][2] = {{'a'}, {(char)1}};")],
  ['bdf.grey', bytes(BDF.replace('72 72\n', '72 72 2\n').replace('ISO10646-1', 'GB2312.1980-0'))],
  ['bmfont.outlined', bytes(BMFONT.replace('pages=1', 'alphaChnl=2 redChnl=1 greenChnl=0'))],
  ['sheet.colours', PICTURES.bmp, { sheet: { width: 1, height: 1 } }],
  ['sheet', PAGE, { sheet: { width: 1, height: 2, proportional: true } }],
  ['gint', GINT_SHEET, folderOf({ 'fxconv-metadata.txt': GINT_METADATA }, 'f.png')],
  ['sprite', noise(32), { sprite: { width: 4, height: 3 } }],
  ['sprite.h', writeCArray(noise(12), 'a', { width: 3, height: 2, depth: 8, key: 1, palette: new Uint16Array(256) })],
  ...Object.entries(ANIMATIONS),
  ['jpeg', jpegFile(exifSegment(6))],
  ['png.exif', pngFile({ colorType: 0, pixels: [[[1], [2]]], chunks: [chunk('eXIf', exif(8))] })],
  ['svg.view', bytes('<?xml version="1.0"?><!-- a --><svg viewBox="0 0 4 2" width="50%"><use href="a"/></svg>')],
  ['svg', bytes('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"></svg>')],
];
