// Blends a list of stamps onto an RGB screen: the SIMD twin of its stencils. A stamp's runs are rows, and it has its
// coverage once for each channel, so that bytes can be blended without regard to pixels.

import { Entry } from '../raster/stamp.as';
import { firstBytes } from '../raster/vectors.as';

/** As blendRgb does, for eight channels. */
@inline
function blend(top: v128, bottom: v128, alpha: v128): v128 {
  const rest = v128.xor(alpha, i16x8.splat(255));
  const sum = i16x8.add(i16x8.add(i16x8.mul(top, alpha), i16x8.mul(bottom, rest)), i16x8.splat(128));
  // That was 127 for rounding, and 1 more so that this divides by 255.
  return i16x8.shr_u(i16x8.add(sum, i16x8.shr_u(sum, 8)), 8);
}

@inline
function eachStamp(
  list: usize, end: usize, screenWidth: i32, clipX: i32, clipY: i32, clipRight: i32, clipBottom: i32, ink: i32, inked: bool,
): void {
  const channels = i32x4.splat(ink);
  const firstInks = v128.shuffle<u8>(channels, i32x4.splat(0), 2, 16, 1, 16, 0, 16, 2, 16, 1, 16, 0, 16, 2, 16, 1, 16);
  do {
    const entry = changetype<Entry>(list);
    const stamp = entry.stamp;
    const x = entry.x + stamp.x;
    const y = entry.y + stamp.y;
    const stride = stamp.stride * 3;
    const left = max(x, clipX);
    const top = max(y, clipY);
    const count = min(y + stamp.height, clipBottom) - top;
    let length = count > 0 ? max(0, min(x + stamp.width, clipRight) - left) * 3 : 0;
    const first = (top - y) * stride + (left - x) * 3;
    // Eight bytes at a time, down all the rows.
    for (let done = 0, inks = firstInks; length > 0; length -= 8, done += 8) {
      const inRun = firstBytes(length * 2);
      let from = first + done;
      let to: usize = (top * screenWidth + left) * 3 + done;
      const coverage = stamp.coverage;
      const colors = stamp.colors;
      const last = to + count * screenWidth * 3;
      do {
        const alpha = v128.and(v128.load8x8_u(coverage + from), inRun);
        const mixed = blend(inked ? inks : v128.load8x8_u(colors + from), v128.load8x8_u(to), alpha);
        v128.store64_lane(to, i8x16.narrow_i16x8_u(mixed, mixed), 0);
        from += stride;
        to += screenWidth * 3;
      } while (to < last);
      inks = v128.shuffle<u16>(inks, inks, 2, 3, 4, 5, 6, 7, 2, 3);
    }
    list += offsetof<Entry>();
  } while (list < end);
}

/** The screen is at address 0. With an `ink` of -1 the stamps have their own colours. */
export function drawStamps(
  list: usize, end: usize, screenWidth: i32, clipX: i32, clipY: i32, clipRight: i32, clipBottom: i32, ink: i32,
): void {
  if (ink < 0) eachStamp(list, end, screenWidth, clipX, clipY, clipRight, clipBottom, ink, false);
  else eachStamp(list, end, screenWidth, clipX, clipY, clipRight, clipBottom, ink, true);
}
