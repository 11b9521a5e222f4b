// The files that the rows work on: from the corpus, or without it from roms/ and a seeded generator.

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toPixelWord } from '../hw/color.js';
import { createFrame } from '../hw/display.js';
import { SYSTEM_PALETTE, wordToRgb } from '../hw/gp32/color.js';
import { decodePicture, encodeFont, encodePicture, type Frame, type Picture, pcxRle } from '../src/index.js';
import { packagePath } from '../src/node/package-root.js';
import { loadFont } from '../src/node.js';
import { CORPUS, HAS_CORPUS } from './paths.js';

export const PCX_HEADER_SIZE = 128;
const PCX_FIELDS = { depth: 3, right: 8, bottom: 10, planes: 65, bytesPerLine: 66 };
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** Whole numbers below a bound, the same on every run. */
export function seeded(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

function filesIn(folder: string, pattern: RegExp): Uint8Array[] {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return names.sort().map((name) => new Uint8Array(readFileSync(join(folder, name))));
}

/** Smooth colour with a little grain, in place of a photograph. */
export function generatedPicture(seed: number, width = 320, height = 200): Frame {
  const random = seeded(seed);
  const frame = createFrame(width, height);
  const waves = [0, 1, 2].map(() => [20 + random(60), 20 + random(60)]);
  for (let at = 0; at < width * height; at++) {
    const channels = waves.map(([across, down]) => 124 + 120 * Math.sin((at % width) / across + at / width / down));
    frame.data.set([...channels.map((level) => level + random(8)), 255], at * 4);
  }
  return frame;
}

export function okfFiles(): Uint8Array[] {
  return filesIn(HAS_CORPUS ? join(CORPUS, 'gp32/files/okf') : packagePath('roms'), /\.okf$/i);
}

/** A small Verdana from the corpus, or a bundled font of the same kind. */
export function okfFont(style: 'plain' | 'smooth'): Uint8Array {
  const real = { plain: 'verdana8.okf', smooth: 'verdana8b_pm.okf' };
  const bundled = { plain: 'plain.okf', smooth: 'gold.okf' };
  const path = HAS_CORPUS ? join(CORPUS, 'gp32/files/okf', real[style]) : packagePath('roms', bundled[style]);
  return new Uint8Array(readFileSync(path));
}

/** The colours that a GP32 starts with, as RGBA. */
export function systemPalette(): Int32Array {
  return Int32Array.from(SYSTEM_PALETTE, (word) => toPixelWord(wordToRgb(word)));
}

/** An 8-bit PCX, dithered to three bits of red and green and two of blue. */
function ditheredPcx({ width, height, data }: Frame): Uint8Array {
  const bytesPerLine = width + (width & 1);
  const indices = new Uint8Array(bytesPerLine * height).map((_, at) => {
    const x = Math.min(width - 1, at % bytesPerLine);
    const y = Math.floor(at / bytesPerLine);
    const level = (channel: number, top: number): number =>
      Math.floor((data[(y * width + x) * 4 + channel] * top) / 255 + BAYER[(y & 3) * 4 + (x & 3)] / 16);
    return (level(0, 7) << 5) | (level(1, 7) << 2) | level(2, 3);
  });
  const header = Buffer.alloc(PCX_HEADER_SIZE);
  header.set([0x0a, 5, 1, 8]);
  header.writeUInt16LE(width - 1, PCX_FIELDS.right);
  header.writeUInt16LE(height - 1, PCX_FIELDS.bottom);
  header.writeUInt8(1, PCX_FIELDS.planes);
  header.writeUInt16LE(bytesPerLine, PCX_FIELDS.bytesPerLine);
  const palette = Array.from({ length: 256 }, (_, index) => [
    (index >> 5) * 36,
    ((index >> 2) & 7) * 36,
    (index & 3) * 85,
  ]);
  const packed = pcxRle.encode(indices, { lineLength: bytesPerLine });
  return new Uint8Array(Buffer.concat([header, packed, Uint8Array.of(0x0c, ...palette.flat())]));
}

/** The corpus's 8-bit PCX files, and its 24-bit ones dithered to 8 bits. */
export function pcxFiles(): Uint8Array[] {
  if (!HAS_CORPUS) return [1, 2, 3, 4].map((seed) => ditheredPcx(generatedPicture(seed)));
  return filesIn(join(CORPUS, 'gp32/files/pcx'), /\.pcx$/i)
    .filter((file) => file[PCX_FIELDS.depth] === 8)
    .map((file) => (file[PCX_FIELDS.planes] === 1 ? file : ditheredPcx(decodePicture(file) as Frame)));
}

/** OpenComputers pictures of 500 cells or more, from all three of its formats. */
export function cellPictures(): Picture[] {
  const files = HAS_CORPUS
    ? ['ogf', 'ocif', 'ctif'].flatMap((kind) =>
        filesIn(join(CORPUS, 'opencomputers/files', kind), /^(?!.*cc).*\.(ogf|pic|ctif)$/),
      )
    : [1, 2, 3, 4].map((seed) => encodePicture(generatedPicture(seed), 'ogf').bytes);
  return files
    .map((file) => decodePicture(file))
    .filter((picture) => picture.kind === 'cells' && picture.chars.length >= 500);
}

export function wallpaper(): Frame {
  if (!HAS_CORPUS) return generatedPicture(1);
  return decodePicture(readFileSync(join(CORPUS, 'opencomputers/files/source/fuchas-wallpaper.png'))) as Frame;
}

/** The first glyphs of the bundled Unifont, of one width or any, as BDF. The corpus's own BDF files are small. */
export function unifontBdf(count: number, width?: number): Uint8Array {
  const font = loadFont('oc-full');
  const glyphs = [...font.glyphs].filter(([, glyph]) => glyph.width === (width ?? glyph.width));
  return encodeFont({ ...font, glyphs: new Map(glyphs.slice(0, count)) }, 'bdf').bytes;
}

/** English prose, as one long line. */
export function prose(): string {
  return readFileSync(packagePath('LICENSE'), 'utf8').replace(/[^!-~]+/g, ' ');
}
