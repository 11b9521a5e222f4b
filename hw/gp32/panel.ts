// The GP32's panel is a portrait one, mounted on its side: each LCD line is a column of the screen, from the bottom up.

import { toPixelWord } from '../color.js';
import { bytesOf, type Frame, pixelWords } from '../display.js';
import type { Rect } from '../raster/clip.js';
import type { BoundKernels, DeviceMemory } from '../simd/memory.js';
import { type Gp32ColorModel, wordToRgb } from './color.js';
import { KERNELS, type Kernels } from './panel.generated.js';
import type { Pixels } from './sprite.js';

export const WIDTH = 320;
export const HEIGHT = 240;
export const SCREEN: Rect = { x: 0, y: 0, width: WIDTH, height: HEIGHT };

/** Where in a page a rectangle's bottom left pixel is, which is its first. */
export function bottomOf({ x, y, height }: Rect): number {
  return (x + 1) * HEIGHT - y - height;
}

/** Rows made per SIMD call: few enough that they are still in the first-level cache when they are copied out. */
const BAND_ROWS = 16;
const BAND_BYTES = BAND_ROWS * WIDTH * 4;
/** The palette as RGBA, and a band. */
export const PANEL_BYTES = 256 * 4 + BAND_BYTES;

/** Every output bit is a copy of one input bit, so a word's two bytes can be looked up apart and ORed. */
function byteTables(model: Gp32ColorModel): Int32Array {
  const table = new Int32Array(512);
  for (let byte = 0; byte < 256; byte++) {
    table[byte] = toPixelWord(wordToRgb(byte, model));
    table[256 + byte] = toPixelWord(wordToRgb(byte << 8, model));
  }
  return table;
}

const lookUp = (tables: Int32Array, word: number): number => tables[word & 0xff] | tables[256 + (word >> 8)];

/** Turns a screen in the device's memory upright, and expands it to RGBA. */
export class Panel {
  private readonly simd: BoundKernels<Kernels>;
  private readonly tables: Int32Array;
  private readonly colors: Int32Array;
  private readonly band: Uint8Array;

  constructor(
    memory: DeviceMemory,
    workAt: number,
    private readonly model: Gp32ColorModel,
  ) {
    this.simd = memory.bind(KERNELS);
    this.tables = byteTables(model);
    this.colors = new Int32Array(memory.bytes.buffer, workAt, 256);
    this.band = new Uint8Array(memory.bytes.buffer, workAt + this.colors.byteLength, BAND_BYTES);
  }

  /** `screen` holds colour words, or bytes that index `palette`. */
  show(screen: Pixels, palette: Uint16Array, frame: Frame): void {
    const { tables, colors, band } = this;
    const indexed = screen instanceof Uint8Array;
    for (let index = 0; indexed && index < 256; index++) colors[index] = lookUp(tables, palette[index]);
    const kernels = indexed || this.model === 'six-bit' ? this.simd.get() : undefined;
    if (!kernels) {
      if (indexed) rotateIndices(screen, colors, frame);
      else rotateWords(screen, tables, frame);
      return;
    }
    const bytes = bytesOf(frame.data);
    for (let top = 0; top < HEIGHT; top += BAND_ROWS) {
      if (indexed) kernels.rotateIndices(screen.byteOffset, colors.byteOffset, band.byteOffset, top, BAND_ROWS);
      else kernels.rotateWords(screen.byteOffset, band.byteOffset, top, BAND_ROWS);
      bytes.set(band, top * WIDTH * 4);
    }
  }
}

/** Four columns at a time: reading goes along memory, and each write fills a good part of a cache line. */
function rotateWords(words: Uint16Array, tables: Int32Array, frame: Frame): void {
  const { width, height } = frame;
  const pixels = pixelWords(frame);
  for (let x = 0; x < width; x += 4) {
    for (let from = x * height, to = (height - 1) * width + x; to >= 0; from++, to -= width) {
      pixels[to] = lookUp(tables, words[from]);
      pixels[to + 1] = lookUp(tables, words[from + height]);
      pixels[to + 2] = lookUp(tables, words[from + 2 * height]);
      pixels[to + 3] = lookUp(tables, words[from + 3 * height]);
    }
  }
}

function rotateIndices(indices: Uint8Array, colors: Int32Array, frame: Frame): void {
  const { width, height } = frame;
  const pixels = pixelWords(frame);
  for (let to = 0, row = height - 1; row >= 0; row--) {
    for (let from = row, end = to + width; to < end; from += 4 * height, to += 4) {
      pixels[to] = colors[indices[from]];
      pixels[to + 1] = colors[indices[from + height]];
      pixels[to + 2] = colors[indices[from + 2 * height]];
      pixels[to + 3] = colors[indices[from + 3 * height]];
    }
  }
}
