// Alpha blending as the OKF engine does it: the two terms are truncated separately, and intensity ends up clear.

import { type Pixels, type Runs, stageRuns } from '../raster/runs.js';
import { colorWord, FULL, type PaletteMatcher, wordBlue, wordGreen, wordRed } from './color.js';

/** floor(value * alpha / 31) for five-bit arguments. The tests prove the multiply and shift over the whole range. */
export function scale31(value: number, alpha: number): number {
  return (value * alpha * 33 + 33) >> 10;
}

export function mixWords(top: number, bottom: number, alpha: number): number {
  const rest = FULL - alpha;
  return colorWord(
    scale31(wordRed(top), alpha) + scale31(wordRed(bottom), rest),
    scale31(wordGreen(top), alpha) + scale31(wordGreen(bottom), rest),
    scale31(wordBlue(top), alpha) + scale31(wordBlue(bottom), rest),
  );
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
  const staged = palette ? undefined : stageRuns(target, source, runs, mask);
  if (staged) {
    staged.core.kernels.blendMasked(
      0,
      targetStride,
      staged.sourceAt,
      staged.maskAt,
      sourceStride,
      length,
      count,
      opacity,
    );
    staged.finish();
    return;
  }
  for (let line = 0; line < count; line++) {
    let from = runs.sourceStart + line * sourceStride;
    for (let to = runs.targetStart + line * targetStride, end = to + length; to < end; to++, from += sourceStep) {
      const word = palette ? palette.words[source[from]] : source[from];
      blendPixel(target, to, word, scale31(Math.min(mask[from], FULL), opacity), palette);
    }
  }
}
