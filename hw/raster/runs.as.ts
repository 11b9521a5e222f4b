// The SIMD twin of copyKeyedRuns. Addresses, strides and lengths are in bytes.

@inline
function keyed(target: usize, source: usize, keys: v128, wide: bool, offset: usize): v128 {
  const pixels = v128.load(source + offset);
  return v128.bitselect(v128.load(target + offset), pixels, wide ? i16x8.eq(pixels, keys) : i8x16.eq(pixels, keys));
}

@inline
function keyedRun(target: usize, source: usize, length: usize, keys: v128, wide: bool): void {
  const end = target + length;
  for (; target + 32 <= end; target += 32, source += 32) {
    v128.store(target, keyed(target, source, keys, wide, 0));
    v128.store(target, keyed(target, source, keys, wide, 16), 16);
  }
  for (; target < end; target += 16, source += 16) {
    v128.store(target, v128.bitselect(keyed(target, source, keys, wide, 0), v128.load(target), firstBytes(end - target)));
  }
}

/** Ones in the first `count` bytes, so that the last vector of a run leaves its neighbours alone. */
@inline
export function firstBytes(count: usize): v128 {
  return i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>min(count, 16)));
}

export function copyKeyed(
  target: usize, targetStride: usize, source: usize, sourceStride: usize, length: usize, count: i32, key: i32, pixelSize: i32,
): void {
  for (; count > 0; count--, target += targetStride, source += sourceStride) {
    if (pixelSize === 2) keyedRun(target, source, length, i16x8.splat(<i16>key), true);
    else keyedRun(target, source, length, i8x16.splat(<i8>key), false);
  }
}
