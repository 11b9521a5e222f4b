// Copies between surfaces of whole-byte pixels. A rectangle is a set of equally long runs, one for each line of memory.

import { bytesOf } from '../display.js';
import { alignUp, type SimdCore, simd } from '../simd/core.js';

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
  const staged = stageRuns(target, source, runs);
  if (staged) {
    const size = target.BYTES_PER_ELEMENT;
    staged.core.kernels.copyKeyed(
      0,
      targetStride * size,
      staged.sourceAt,
      sourceStride * size,
      length * size,
      count,
      key,
      size,
    );
    staged.finish();
    return;
  }
  for (let line = 0; line < count; line++) {
    let from = runs.sourceStart + line * sourceStride;
    for (let to = runs.targetStart + line * targetStride, end = to + length; to < end; to++, from += sourceStep) {
      const pixel = source[from];
      // All ones where the pixel is the key. A branch here would be mispredicted at every edge of the sprite.
      const keep = -Number(pixel === key);
      target[to] = pixel ^ ((pixel ^ target[to]) & keep);
    }
  }
}

export interface StagedRuns {
  readonly core: SimdCore;
  readonly sourceAt: number;
  readonly maskAt: number;
  /** Copies the target back. */
  finish(): void;
}

/** Copies the runs into SIMD memory, the target at 0. Returns nothing where typed arrays should do the work. */
export function stageRuns(target: Pixels, source: Pixels, runs: Runs, mask?: Uint8Array): StagedRuns | undefined {
  const { length, count, targetStart, sourceStart } = runs;
  if (length * count < SIMD_MIN_PIXELS || runs.sourceStep < 0 || runs.sourceStride < 0) return undefined;
  const sourceEnd = sourceStart + (count - 1) * runs.sourceStride + length;
  const targetBytes = bytesOf(target.subarray(targetStart, targetStart + (count - 1) * runs.targetStride + length));
  const sourceBytes = bytesOf(source.subarray(sourceStart, sourceEnd));
  const sourceAt = alignUp(targetBytes.length);
  const maskAt = sourceAt + alignUp(sourceBytes.length);
  const core = simd(maskAt + sourceEnd - sourceStart);
  if (!core) return undefined;
  core.memory.set(targetBytes);
  core.memory.set(sourceBytes, sourceAt);
  if (mask) core.memory.set(mask.subarray(sourceStart, sourceEnd), maskAt);
  return { core, sourceAt, maskAt, finish: () => targetBytes.set(core.memory.subarray(0, targetBytes.length)) };
}
