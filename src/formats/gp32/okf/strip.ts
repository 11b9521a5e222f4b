// Turns a font's upright bitmap on its side, and finds its ink.

import { bytesOf } from '../../../../hw/display.js';
import type { Size } from '../../../../hw/raster/clip.js';
import { alignUp } from '../../../../hw/simd/core.js';
import { INK } from '../../../model/font.js';
import type { StripPixels } from '../../../model/glyph-strip.js';
import { mergePlanes } from './planes.js';
import { KERNELS } from './strip.generated.js';

export const coverageOf = (level: number): number => (level << 3) | (level >> 2);

/**
 * `pixels` are colour words, or the planes that `mergePlanes` takes. They and `mask` have rows of `width`. Without a mask,
 * every pixel but the key is ink. The result may take over the buffer of planes, which saves the cost of a new one.
 */
export function turnStrip(
  pixels: Uint16Array | Uint8Array,
  mask: Uint8Array | undefined,
  key: number,
  { width, height }: Size,
): StripPixels {
  const size = width * height * 3;
  const hasPlanes = pixels instanceof Uint8Array;
  // The kernel reads up to seven rows above the first, and writes up to three columns past the last.
  const wordsAt = alignUp(7 * width * 2);
  const maskAt = wordsAt + alignUp(pixels.byteLength);
  const stripAt = maskAt + alignUp(mask?.length ?? 0);
  const inkAt = stripAt + size;
  const core = KERNELS.onScratch(inkAt + width * 2 + 3 * height * 2);
  if (core) {
    const bytes = hasPlanes ? pixels.subarray(0, size) : new Uint8Array(size);
    if (hasPlanes) {
      core.memory.set(bytes, stripAt);
      core.kernels.mergePlanes(stripAt, wordsAt, width, height);
    } else core.memory.set(bytesOf(pixels), wordsAt);
    if (mask) core.memory.set(mask, maskAt);
    core.kernels.turnStrip(stripAt, wordsAt, mask ? maskAt : 0, key, width, height);
    bytes.set(core.memory.subarray(stripAt, inkAt));
    return { bytes, inkRows: core.memory.slice(inkAt, inkAt + width * 2) };
  }
  const words = hasPlanes ? mergePlanes(pixels, width, height) : pixels;
  const bytes = new Uint8Array(size);
  const inkRows = new Uint8Array(width * 2);
  const turned = new Uint16Array(bytes.buffer, 0, width * height);
  const coverage = bytes.subarray(turned.byteLength);
  for (let x = 0, to = 0; x < width; x++) {
    for (let row = 0, from = (height - 1) * width + x; row < height; row++, to++, from -= width) {
      turned[to] = words[from];
      if (mask ? mask[from] === 0 : words[from] === key) continue;
      coverage[to] = mask ? coverageOf(mask[from]) : INK;
      if (inkRows[2 * x + 1] === 0) inkRows[2 * x] = row;
      inkRows[2 * x + 1] = row + 1;
    }
  }
  return { bytes, inkRows };
}
