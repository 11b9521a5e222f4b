// The SIMD twin of TypedBlend, for 16-bit pixels.

import { firstBytes } from '../raster/vectors.as';
import { mixWords } from './mix.as';

const COLUMN_BYTES: usize = 240 * 2;

@inline
function blend(
  target: usize, source: usize, sourceStride: usize, mask: usize, maskStride: usize, length: usize, count: i32, opacity: i32, faded: bool,
): void {
  const fade = i16x8.splat(<i16>(opacity * 33 + 1));
  do {
    let at: usize = 0;
    do {
      let alpha = i16x8.min_u(v128.load8x8_u(mask + at), i16x8.splat(31));
      if (faded) alpha = i16x8.shr_u(i16x8.mul(alpha, fade), 10);
      // Pixels past the run's end get an alpha of 0, which leaves them as they are.
      if (at + 8 > length) alpha = v128.and(alpha, firstBytes((length - at) * 2));
      const to = target + at * 2;
      v128.store(to, mixWords(v128.load(source + at * 2), v128.load(to), alpha));
      at += 8;
    } while (at < length);
    target += COLUMN_BYTES;
    source += sourceStride * 2;
    mask += maskStride;
  } while (--count > 0);
}

export function blendRuns(
  target: usize, source: usize, sourceStride: usize, mask: usize, maskStride: usize, length: usize, count: i32, opacity: i32,
): void {
  if (opacity === 31) blend(target, source, sourceStride, mask, maskStride, length, count, opacity, false);
  else blend(target, source, sourceStride, mask, maskStride, length, count, opacity, true);
}
