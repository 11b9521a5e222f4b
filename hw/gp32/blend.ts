// Alpha blending as the OKF engine does it: the two terms are truncated separately, and intensity ends up clear.

import type { Kernels } from './blend.generated.js';
import { FULL, type PaletteMatcher } from './color.js';
import { HEIGHT } from './panel.js';
import type { Pixels } from './sprite.js';

/** floor(value * alpha / 31) for five-bit arguments. The tests prove the multiply and shift over the whole range. */
export function scale31(value: number, alpha: number): number {
  return (value * (alpha * 33 + 1)) >> 10;
}

/** scale31 on each channel of a colour word. Red and blue lie far enough apart to share a multiplication. */
function scaleWord(word: number, alpha: number): number {
  const factor = alpha * 33 + 1;
  const redBlue = Math.imul(((word & 0xf800) << 6) | (word & 0x3e), factor);
  return ((redBlue >>> 16) & 0xf800) | ((Math.imul(word & 0x7c0, factor) >> 10) & 0x7c0) | ((redBlue >> 10) & 0x3e);
}

export function mixWords(top: number, bottom: number, alpha: number): number {
  // No channel's sum passes 31, so none carries into the next.
  return scaleWord(top, alpha) + scaleWord(bottom, FULL - alpha);
}

/** Blends a colour word into one pixel. With a palette the pixel is an index, and takes the nearest entry. */
export function blendPixel(target: Pixels, at: number, word: number, alpha: number, palette?: PaletteMatcher): void {
  if (alpha === 0) return;
  target[at] = palette
    ? palette.nearest(mixWords(word, palette.words[target[at]], alpha))
    : mixWords(word, target[at], alpha);
}

/** Blends within one memory. With a palette its pixels are bytes. */
export class TypedBlend implements Kernels {
  constructor(
    private readonly bytes: Uint8Array,
    private readonly palette: PaletteMatcher | undefined,
  ) {}

  /** Onto `count` columns of a page. Strides and `length` are in pixels. A mask's values above 31 count as 31. */
  blendRuns(
    target: number,
    source: number,
    sourceStride: number,
    mask: number,
    maskStride: number,
    length: number,
    count: number,
    opacity: number,
  ): void {
    const { bytes, palette } = this;
    const pixels = palette ? bytes : new Uint16Array(bytes.buffer);
    const shift = palette ? 0 : 1;
    for (let run = 0; run < count; run++) {
      const to = (target >> shift) + run * HEIGHT;
      const from = (source >> shift) + run * sourceStride;
      for (let at = 0, levels = mask + run * maskStride; at < length; at++) {
        const level = bytes[levels + at];
        if (level === 0) continue;
        const word = palette ? palette.words[pixels[from + at]] : pixels[from + at];
        blendPixel(pixels, to + at, word, scale31(Math.min(level, FULL), opacity), palette);
      }
    }
  }
}
