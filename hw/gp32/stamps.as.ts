// Draws a list of stamps on a 16-bit page: the SIMD twin of the GP32's stencils. A stamp's runs are columns, bottom up.

import { Entry } from '../raster/stamp.as';
import { firstBytes } from '../raster/vectors.as';
import { mixWords } from './mix.as';

const HEIGHT = 240;

@inline
function eachStamp(
  list: usize, end: usize, page: usize, clipX: i32, clipY: i32, clipRight: i32, clipBottom: i32, ink: i32, opacity: i32, blends: bool, inked: bool,
): void {
  const inks = i16x8.splat(<i16>ink);
  const fade = i16x8.splat(<i16>(opacity * 33 + 1));
  do {
    const entry = changetype<Entry>(list);
    const stamp = entry.stamp;
    const x = entry.x + stamp.x;
    const y = entry.y + stamp.y;
    const stride = stamp.stride;
    const left = max(x, clipX);
    const bottom = min(y + stamp.height, clipBottom);
    const count = min(x + stamp.width, clipRight) - left;
    let length = count > 0 ? bottom - max(y, clipY) : 0;
    const first = (left - x) * stride + y + stamp.height - bottom;
    // Eight rows at a time, across all the columns.
    for (let row = 0; length > 0; length -= 8, row += 8) {
      const inRun = firstBytes(length * 2);
      let coverage = stamp.coverage + first + row;
      let colors = stamp.colors + (first + row) * 2;
      let to = page + ((left + 1) * HEIGHT - bottom + row) * 2;
      const last = to + count * HEIGHT * 2;
      do {
        const cover = v128.and(v128.load8x8_u(coverage), inRun);
        const words = inked ? inks : v128.load(colors);
        if (blends) v128.store(to, mixWords(words, v128.load(to), i16x8.shr_u(i16x8.mul(i16x8.shr_u(cover, 3), fade), 10)));
        else v128.store(to, v128.bitselect(v128.load(to), words, i16x8.eq(cover, i16x8.splat(0))));
        coverage += stride;
        colors += stride * 2;
        to += HEIGHT * 2;
      } while (to < last);
    }
    list += offsetof<Entry>();
  } while (list < end);
}

/** With an `ink` of -1 the stamps have their own colours. With an `opacity` of -1 they are copied, and not blended. */
export function drawStamps(
  list: usize, end: usize, page: usize, clipX: i32, clipY: i32, clipRight: i32, clipBottom: i32, ink: i32, opacity: i32,
): void {
  if (opacity < 0 && ink < 0) eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, false, false);
  else if (opacity < 0) eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, false, true);
  else if (ink < 0) eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, true, false);
  else eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, true, true);
}
