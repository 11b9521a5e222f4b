// Turns a font's upright bitmap on its side, and finds its ink.

import { bytesOf } from '../../../../hw/display.js';
import { alignUp } from '../../../../hw/simd/core.js';
import { INK } from '../../../model/font.js';
import type { GlyphStrip } from '../../../model/glyph-strip.js';
import { KERNELS } from './strip.generated.js';

export const coverageOf = (level: number): number => (level << 3) | (level >> 2);

/** `words` and `mask` have rows as wide as the strip. Without a mask, every pixel but the key is ink. */
export function fillStrip(strip: GlyphStrip, words: Uint16Array, mask: Uint8Array | undefined, key: number): void {
  const { width, height, bytes, coverageAt, inkAt } = strip;
  // The kernel reads up to seven rows above the first.
  const wordsAt = alignUp(7 * width * 2);
  const maskAt = wordsAt + alignUp(words.byteLength);
  const stripAt = maskAt + alignUp(mask?.length ?? 0);
  const core = KERNELS.onScratch(stripAt + bytes.length);
  if (core) {
    core.memory.set(bytesOf(words), wordsAt);
    if (mask) core.memory.set(mask, maskAt);
    core.kernels.fillStrip(stripAt, wordsAt, mask ? maskAt : 0, key, width, height);
    bytes.set(core.memory.subarray(stripAt, stripAt + bytes.length));
    return;
  }
  const turned = new Uint16Array(bytes.buffer, 0, width * height);
  for (let x = 0, to = 0; x < width; x++) {
    for (let row = 0, from = (height - 1) * width + x; row < height; row++, to++, from -= width) {
      turned[to] = words[from];
      if (mask ? mask[from] === 0 : words[from] === key) continue;
      bytes[coverageAt + to] = mask ? coverageOf(mask[from]) : INK;
      if (bytes[inkAt + 2 * x + 1] === 0) bytes[inkAt + 2 * x] = row;
      bytes[inkAt + 2 * x + 1] = row + 1;
    }
  }
}
