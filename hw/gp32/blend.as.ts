// The SIMD twin of blendRuns, for 16-bit pixels. Strides and lengths are in pixels.

import { firstBytes } from '../raster/vectors.as';

/** Both terms of one channel, as scale31 makes them, from values in bits 1 to 5. The sum is in the top five bits. */
@inline
function mixChannel(top: v128, bottom: v128, over: v128, under: v128, channel: v128, topFive: v128): v128 {
  const first = v128.and(i16x8.mul(v128.and(top, channel), over), topFive);
  return v128.and(i16x8.add(first, i16x8.mul(v128.and(bottom, channel), under)), topFive);
}

@inline
function blended(top: v128, bottom: v128, alpha: v128, thirtyThree: v128, one: v128, whole: v128, channel: v128, topFive: v128): v128 {
  const over = i16x8.add(i16x8.mul(alpha, thirtyThree), one);
  const under = i16x8.sub(whole, over);
  const red = mixChannel(i16x8.shr_u(top, 10), i16x8.shr_u(bottom, 10), over, under, channel, topFive);
  const green = mixChannel(i16x8.shr_u(top, 5), i16x8.shr_u(bottom, 5), over, under, channel, topFive);
  const blue = mixChannel(top, bottom, over, under, channel, topFive);
  const mixed = v128.or(red, v128.or(i16x8.shr_u(green, 5), i16x8.shr_u(blue, 10)));
  // At alpha 0 the mix is the bottom pixel less its intensity bit, so OR puts that back.
  return v128.or(mixed, v128.and(bottom, i16x8.eq(over, one)));
}

@inline
function blendRun(target: usize, source: usize, mask: usize, length: usize, opacity: i32, faded: bool): void {
  // V8 rebuilds a literal vector at each use. These depend on an argument, so they stay in registers.
  const one = i16x8.splat(<i16>((opacity >> 5) + 1));
  const thirtyThree = v128.or(i16x8.shl(one, 5), one);
  const full = i16x8.sub(i16x8.shl(one, 5), one);
  const whole = v128.or(i16x8.shl(one, 10), one);
  const channel = i16x8.shl(full, 1);
  const topFive = i16x8.shl(full, 11);
  const fade = i16x8.splat(<i16>(opacity * 33 + 1));
  for (let end = target + length * 2; target < end; target += 16, source += 16, mask += 8) {
    let alpha = i16x8.min_u(v128.load8x8_u(mask), full);
    if (faded) alpha = i16x8.shr_u(i16x8.mul(alpha, fade), 10);
    // Pixels past the run's end get an alpha of 0, which leaves them as they are.
    if (target + 16 > end) alpha = v128.and(alpha, firstBytes(end - target));
    v128.store(target, blended(v128.load(source), v128.load(target), alpha, thirtyThree, one, whole, channel, topFive));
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
