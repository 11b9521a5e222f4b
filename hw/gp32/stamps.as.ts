// Draws a list of stamps on a 16-bit page: the SIMD twin of the GP32's stencils. A stamp's runs are columns, bottom up.

import { Entry, Letter } from '../raster/stamp.as';
import { mixWords } from './mix.as';

const HEIGHT = 240;
/** As `clipRight`, where every stamp is known to lie on the page. */
const NO_CLIP = -1;

/** Eight pixels of a column. */
@inline
function paint(to: usize, colors: usize, coverage: v128, inks: v128, fade: v128, blends: bool, inked: bool): void {
  const words = inked ? inks : v128.load(colors);
  if (blends) v128.store(to, mixWords(words, v128.load(to), i16x8.shr_u(i16x8.mul(i16x8.shr_u(coverage, 3), fade), 10)));
  else v128.store(to, v128.bitselect(v128.load(to), words, i16x8.eq(coverage, i16x8.splat(0))));
}

/** One or two vectors of every column. The last of them has `tail` pixels. */
@inline
function paintBand(
  to: usize, count: i32, coverage: usize, colors: usize, stride: i32, tall: bool, tail: i32, inks: v128, fade: v128, blends: bool, inked: bool,
): void {
  const inRun = i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>tail));
  const end = to + count * HEIGHT * 2;
  const skip = tall ? 8 : 0;
  do {
    if (tall) paint(to, colors, v128.load8x8_u(coverage), inks, fade, blends, inked);
    paint(to + skip * 2, colors + skip * 2, v128.and(v128.load8x8_u(coverage + skip), inRun), inks, fade, blends, inked);
    coverage += stride;
    colors += stride * 2;
    to += HEIGHT * 2;
  } while (to < end);
}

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
    let left = x;
    let bottom = y + stamp.height;
    let count = stamp.width;
    let length = stamp.height;
    let first = 0;
    if (clipRight !== NO_CLIP) {
      left = max(x, clipX);
      bottom = min(bottom, clipBottom);
      count = min(x + count, clipRight) - left;
      first = (left - x) * stride + y + length - bottom;
      length = count > 0 ? bottom - max(y, clipY) : 0;
    }
    let coverage = stamp.coverage + first;
    let colors = stamp.colors + first * 2;
    let to = page + ((left + 1) * HEIGHT - bottom) * 2;
    for (; length > 8; length -= 16, coverage += 16, colors += 32, to += 32)
      paintBand(to, count, coverage, colors, stride, true, length - 8, inks, fade, blends, inked);
    if (length > 0) paintBand(to, count, coverage, colors, stride, false, length, inks, fade, blends, inked);
    list += offsetof<Entry>();
  } while (list < end);
}

/** With an `ink` of -1 the stamps have their own colours. With an `opacity` of -1 they are copied, and not blended. */
export function drawStamps(
  list: usize, end: usize, page: usize, clipX: i32, clipY: i32, clipRight: i32, clipBottom: i32, ink: i32, opacity: i32,
): void {
  if (list === end) return;
  if (opacity < 0 && ink < 0) eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, false, false);
  else if (opacity < 0) eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, false, true);
  else if (ink < 0) eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, true, false);
  else eachStamp(list, end, page, clipX, clipY, clipRight, clipBottom, ink, opacity, true, true);
}

/**
 * The twin of the layout's `walk`. It turns a list of `count` letters into one of stamps, and returns where that ends.
 * `result` gets the line's width, its advance, and the left, top, right and bottom of its ink.
 */
export function layOutLine(list: usize, count: i32, result: usize, x: i32, y: i32, spacing: i32, trims: i32): usize {
  let pen = trims ? x - load<Letter>(list).left : x;
  let reach = 0;
  // Left, top, and right and bottom inverted, so that one minimum serves for all four.
  let edges = i32x4.splat(i32.MAX_VALUE);
  const start = list;
  let listed = list;
  const end = list + count * offsetof<Entry>();
  do {
    const letter = load<Letter>(list);
    const stamp = letter.stamp;
    if (changetype<usize>(stamp)) {
      const box = v128.load(changetype<usize>(stamp));
      const corners = i32x4.add(v128.shuffle<u32>(box, box, 0, 1, 0, 1), v128.and(box, i32x4(0, 0, -1, -1)));
      const placed = i32x4.add(corners, i64x2.splat(<u32>pen));
      edges = i32x4.min_s(edges, v128.xor(placed, i32x4(0, 0, -1, -1)));
      const entry = changetype<Entry>(listed);
      entry.stamp = stamp;
      entry.x = pen;
      entry.y = y;
      listed += offsetof<Entry>();
    }
    reach = pen + letter.reach;
    pen += letter.advance + spacing;
    list += offsetof<Entry>();
  } while (list < end);
  store<i32>(result, reach + (trims ? 0 : spacing) - x);
  store<i32>(result, pen - x, 4);
  const ink = listed > start ? v128.xor(edges, i32x4(0, 0, -1, -1)) : i32x4(x, 0, x, 0);
  v128.store(result, i32x4.add(ink, i32x4(0, y, 0, y)), 8);
  return listed;
}
