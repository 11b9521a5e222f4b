// The GP32's panel is a portrait one, mounted on its side: each LCD line is a column of the screen, from the bottom up.

import { toPixelWord } from '../color.js';
import { bytesOf, type Frame, pixelWords } from '../display.js';
import { alignUp } from '../simd/core.js';
import { type Gp32ColorModel, wordToRgb } from './color.js';
import { KERNELS } from './panel.generated.js';

export const WIDTH = 320;
export const HEIGHT = 240;

/** Rows made per SIMD call: few enough that they are still in the first-level cache when they are copied out. */
const BAND_ROWS = 16;

/** Every output bit is a copy of one input bit, so a word's two bytes can be looked up apart and ORed. */
function byteTables(model: Gp32ColorModel): Int32Array {
  const table = new Int32Array(512);
  for (let byte = 0; byte < 256; byte++) {
    table[byte] = toPixelWord(wordToRgb(byte, model));
    table[256 + byte] = toPixelWord(wordToRgb(byte << 8, model));
  }
  return table;
}

/** Turns a screen of colour words upright and expands them to RGBA. */
export function showWords(words: Uint16Array, frame: Frame, model: Gp32ColorModel): void {
  const bandAt = alignUp(words.byteLength);
  const bandSize = BAND_ROWS * WIDTH * 4;
  const core = model === 'six-bit' ? KERNELS.onScratch(bandAt + bandSize) : undefined;
  if (core) {
    const bytes = bytesOf(frame.data);
    const band = core.memory.subarray(bandAt, bandAt + bandSize);
    core.memory.set(bytesOf(words));
    for (let top = 0; top < HEIGHT; top += BAND_ROWS) {
      core.kernels.rotateWords(0, bandAt, top, BAND_ROWS);
      bytes.set(band, top * WIDTH * 4);
    }
    return;
  }
  const table = byteTables(model);
  const pixels = pixelWords(frame);
  // Four columns at a time: reading goes along memory, and each write fills a good part of a cache line.
  const { width, height } = frame;
  const lookUp = (word: number): number => table[word & 0xff] | table[256 + (word >> 8)];
  for (let x = 0; x < width; x += 4) {
    for (let from = x * height, to = (height - 1) * width + x; to >= 0; from++, to -= width) {
      pixels[to] = lookUp(words[from]);
      pixels[to + 1] = lookUp(words[from + height]);
      pixels[to + 2] = lookUp(words[from + 2 * height]);
      pixels[to + 3] = lookUp(words[from + 3 * height]);
    }
  }
}
