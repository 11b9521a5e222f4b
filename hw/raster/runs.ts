// Copies between surfaces of whole-byte pixels. A rectangle is a set of equally long runs, one for each line of memory.

import { viewOf } from '../display.js';
import { alignUp, type KernelFamily } from '../simd/core.js';
import { KERNELS, type Kernels } from './runs.generated.js';

export type Pixels = Uint8Array | Uint16Array;

/** All in pixels. The source's stride and step are negative where it is mirrored. */
export interface Runs {
  readonly length: number;
  readonly count: number;
  readonly targetStart: number;
  readonly targetStride: number;
  readonly sourceStart: number;
  readonly sourceStride: number;
  readonly sourceStep: 1 | -1;
}

/** Below this many pixels, copying to and from WebAssembly memory costs more than SIMD saves. */
const SIMD_MIN_PIXELS = 512;

export function copyRuns(target: Pixels, source: Pixels, runs: Runs): void {
  if (runs.sourceStep < 0) {
    copyKeyedRuns(target, source, runs, -1);
    return;
  }
  for (let line = 0; line < runs.count; line++) {
    const from = runs.sourceStart + line * runs.sourceStride;
    target.set(source.subarray(from, from + runs.length), runs.targetStart + line * runs.targetStride);
  }
}

/** Copies every pixel that differs from `key`. */
export function copyKeyedRuns(target: Pixels, source: Pixels, runs: Runs, key: number): void {
  const { length, count, sourceStep, targetStride, sourceStride } = runs;
  const size = target.BYTES_PER_ELEMENT;
  const kernel: RunKernel<Kernels> = (kernels, sourceAt) =>
    kernels.copyKeyed(0, targetStride * size, sourceAt, sourceStride * size, length * size, count, key, size);
  if (runOnSimd(KERNELS, target, source, undefined, runs, kernel)) return;
  const targetView = viewOf(target);
  const sourceView = viewOf(source);
  const inWords = sourceStep > 0 ? length - (length % (4 / size)) : 0;
  for (let line = 0; line < count; line++) {
    const from = runs.sourceStart + line * sourceStride;
    const to = runs.targetStart + line * targetStride;
    copyKeyedWords(targetView, to * size, sourceView, from * size, inWords * size, key, size * 8);
    for (let index = inWords; index < length; index++) {
      const pixel = source[from + index * sourceStep];
      if (pixel !== key) target[to + index] = pixel;
    }
  }
}

/** Four bytes at a time, and with no branch, which would be mispredicted at every edge of the sprite. */
function copyKeyedWords(
  target: DataView,
  to: number,
  source: DataView,
  from: number,
  bytes: number,
  key: number,
  depth: number,
): void {
  const ones = depth === 8 ? 0x01010101 : 0x00010001;
  const keys = Math.imul(key, ones);
  const lowBits = ~(ones << (depth - 1));
  for (let at = 0; at < bytes; at += 4) {
    const pixels = source.getInt32(from + at, true);
    const under = target.getInt32(to + at, true);
    const change = pixels ^ keys;
    // The sum carries into a pixel's top bit if any lower bit differs from the key's.
    const shown = ((((change & lowBits) + lowBits) | change) >> (depth - 1)) & ones;
    target.setInt32(to + at, under ^ ((under ^ pixels) & ((shown << depth) - shown)), true);
  }
}

/** Works on runs in SIMD memory, where the target's first is at 0. */
export type RunKernel<Family> = (kernels: Family, sourceAt: number, maskAt: number) => void;

/** Takes the runs through SIMD memory. Returns false, having done nothing, where typed arrays should do the work. */
export function runOnSimd<Family>(
  family: KernelFamily<Family>,
  target: Pixels,
  source: Pixels,
  mask: Uint8Array | undefined,
  runs: Runs,
  kernel: RunKernel<Family>,
): boolean {
  const { length, count, targetStart, sourceStride } = runs;
  if (length * count < SIMD_MIN_PIXELS || runs.sourceStep < 0) return false;
  const size = target.BYTES_PER_ELEMENT;
  const targetSpan = (count - 1) * runs.targetStride + length;
  const sourceSpan = (count - 1) * Math.abs(sourceStride) + length;
  const sourceAt = alignUp(targetSpan * size);
  const maskAt = sourceAt + alignUp(sourceSpan * size);
  const core = family.onScratch(maskAt + sourceSpan);
  if (!core) return false;
  // A mirrored source is read backwards, so its first run lies last.
  const first = sourceStride < 0 ? sourceSpan - length : 0;
  const from = runs.sourceStart - first;
  const scratch = size === 1 ? core.memory : new Uint16Array(core.memory.buffer);
  scratch.set(source.subarray(from, from + sourceSpan), sourceAt / size);
  if (mask) core.memory.set(mask.subarray(from, from + sourceSpan), maskAt);
  scratch.set(target.subarray(targetStart, targetStart + targetSpan));
  kernel(core.kernels, sourceAt + first * size, maskAt + first);
  target.set(scratch.subarray(0, targetSpan), targetStart);
  return true;
}
