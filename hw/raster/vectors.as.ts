// What the families of kernels share.

/** Ones in the first `count` bytes, so that the last vector of a run leaves its neighbours alone. */
@inline
export function firstBytes(count: usize): v128 {
  return i8x16.lt_s(i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15), i8x16.splat(<i8>min(count, 16)));
}
