// Alpha blending as the OKF engine does it: the two terms are truncated separately, and intensity ends up clear.

import { type Pixels, type RunKernel, type Runs, runOnSimd } from '../raster/runs.js';
import { KERNELS, type Kernels } from './blend.generated.js';
import { FULL, type PaletteMatcher } from './color.js';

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

/** `mask` is laid out like `source`, with opacities from 0 to 31; higher values count as 31. */
export function blendRuns(
  target: Pixels,
  source: Pixels,
  mask: Uint8Array,
  runs: Runs,
  opacity: number,
  palette?: PaletteMatcher,
): void {
  const { length, count, sourceStep, targetStride, sourceStride } = runs;
  const kernel: RunKernel<Kernels> = (kernels, sourceAt, maskAt) =>
    kernels.blendMasked(0, targetStride, sourceAt, maskAt, sourceStride, length, count, opacity);
  if (!palette && runOnSimd(KERNELS, target, source, mask, runs, kernel)) return;
  for (let line = 0; line < count; line++) {
    let from = runs.sourceStart + line * sourceStride;
    for (let to = runs.targetStart + line * targetStride, end = to + length; to < end; to++, from += sourceStep) {
      if (mask[from] === 0) continue;
      const word = palette ? palette.words[source[from]] : source[from];
      blendPixel(target, to, word, scale31(Math.min(mask[from], FULL), opacity), palette);
    }
  }
}
