// The SIMD twin of copyKeyedRuns. Addresses, strides and lengths are in bytes.

import { firstBytes } from './vectors.as';

@inline
function keyed(under: v128, pixels: v128, keys: v128, wide: bool): v128 {
  return v128.bitselect(under, pixels, wide ? i16x8.eq(pixels, keys) : i8x16.eq(pixels, keys));
}

@inline
function keyedRun(target: usize, source: usize, length: usize, keys: v128, wide: bool): void {
  const end = target + length;
  for (; target + 64 <= end; target += 64, source += 64) {
    v128.store(target, keyed(v128.load(target), v128.load(source), keys, wide));
    v128.store(target, keyed(v128.load(target, 16), v128.load(source, 16), keys, wide), 16);
    v128.store(target, keyed(v128.load(target, 32), v128.load(source, 32), keys, wide), 32);
    v128.store(target, keyed(v128.load(target, 48), v128.load(source, 48), keys, wide), 48);
  }
  for (; target < end; target += 16, source += 16) {
    const pixels = v128.bitselect(v128.load(source), keys, firstBytes(end - target));
    v128.store(target, keyed(v128.load(target), pixels, keys, wide));
  }
}

export function copyKeyed(
  target: usize, targetStride: usize, source: usize, sourceStride: usize, length: usize, count: i32, key: i32, pixelSize: i32,
): void {
  // Runs that touch each other are one long run.
  if (length === targetStride && length === sourceStride) {
    length *= count;
    count = 1;
  }
  for (; count > 0; count--, target += targetStride, source += sourceStride) {
    if (pixelSize === 2) keyedRun(target, source, length, i16x8.splat(<i16>key), true);
    else keyedRun(target, source, length, i8x16.splat(<i8>key), false);
  }
}
