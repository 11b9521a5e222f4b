// The SIMD twin of blendRuns, for 16-bit pixels. Strides and lengths are in pixels.

import { firstBytes } from '../raster/runs.as';

/** floor(value * alpha / 31), given alpha * 33. */
@inline
function scale31(value: v128, alpha33: v128, thirtyThree: v128): v128 {
  return i16x8.shr_u(i16x8.add(i16x8.mul(value, alpha33), thirtyThree), 10);
}

@inline
function blended(target: usize, source: usize, mask: usize, opacity33: v128, faded: bool, full: v128, thirtyThree: v128): v128 {
  const top = v128.load(source);
  const bottom = v128.load(target);
  let alpha = i16x8.min_u(v128.load8x8_u(mask), full);
  if (faded) alpha = scale31(alpha, opacity33, thirtyThree);
  const over = i16x8.mul(alpha, thirtyThree);
  const under = i16x8.mul(v128.xor(alpha, full), thirtyThree);
  const red = i16x8.add(scale31(i16x8.shr_u(top, 11), over, thirtyThree), scale31(i16x8.shr_u(bottom, 11), under, thirtyThree));
  const green = i16x8.add(
    scale31(v128.and(i16x8.shr_u(top, 6), full), over, thirtyThree),
    scale31(v128.and(i16x8.shr_u(bottom, 6), full), under, thirtyThree),
  );
  const blue = i16x8.add(
    scale31(v128.and(i16x8.shr_u(top, 1), full), over, thirtyThree),
    scale31(v128.and(i16x8.shr_u(bottom, 1), full), under, thirtyThree),
  );
  const mixed = v128.or(v128.or(i16x8.shl(red, 11), i16x8.shl(green, 6)), i16x8.add(blue, blue));
  // At alpha 0 the mix is the bottom pixel less its intensity bit, so OR puts that back.
  return v128.or(mixed, v128.and(bottom, i16x8.eq(alpha, i16x8.splat(0))));
}

@inline
function blendRun(target: usize, source: usize, mask: usize, length: usize, opacity: i32, faded: bool): void {
  const opacity33 = i16x8.splat(<i16>(opacity * 33));
  const full = i16x8.splat(31);
  const thirtyThree = i16x8.splat(33);
  const end = target + length * 2;
  for (; target + 16 <= end; target += 16, source += 16, mask += 8) {
    v128.store(target, blended(target, source, mask, opacity33, faded, full, thirtyThree));
  }
  if (target < end) {
    const last = blended(target, source, mask, opacity33, faded, full, thirtyThree);
    v128.store(target, v128.bitselect(last, v128.load(target), firstBytes(end - target)));
  }
}

export function blendMasked(
  target: usize, targetStride: usize, source: usize, mask: usize, sourceStride: usize, length: usize, count: i32, opacity: i32,
): void {
  for (; count > 0; count--, target += targetStride * 2, source += sourceStride * 2, mask += sourceStride) {
    if (opacity === 31) blendRun(target, source, mask, length, opacity, false);
    else blendRun(target, source, mask, length, opacity, true);
  }
}
