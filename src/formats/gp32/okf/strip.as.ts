// The SIMD twins of mergePlanes and turnStrip.

/** What a row's last vector writes past its end, the next row overwrites. */
export function mergePlanes(planes: usize, target: usize, width: usize, height: usize): void {
  const intensity = i16x8.splat(1);
  for (; height > 0; height--, planes += width * 3, target += width * 2) {
    for (let x: usize = 0; x < width; x += 8) {
      const red = i16x8.shl(v128.load8x8_u(planes + x), 11);
      const green = i16x8.shl(v128.load8x8_u(planes + width + x), 6);
      const blue = i16x8.shl(v128.load8x8_u(planes + 2 * width + x), 1);
      v128.store(target + x * 2, v128.or(v128.or(red, green), v128.or(blue, intensity)));
    }
  }
}

/** Four pixels of a row, in 16-bit lanes. */
@inline
function loadFour(from: usize, isMask: bool): v128 {
  return isMask ? v128.load8x8_u(from) : v128.load64_zero(from);
}

/** Two rows of four columns, a column at a time. */
@inline
function twoRows(from: usize, rowBytes: usize, isMask: bool): v128 {
  return v128.shuffle<u16>(loadFour(from, isMask), loadFour(from - rowBytes, isMask), 0, 8, 1, 9, 2, 10, 3, 11);
}

/** A mask's levels become bytes of coverage. */
@inline
function storeEight(to: usize, pixels: v128, isMask: bool): void {
  const coverage = v128.or(i16x8.shl(pixels, 3), i16x8.shr_u(pixels, 2));
  if (isMask) v128.store64_lane(to, i8x16.narrow_i16x8_u(coverage, coverage), 0);
  else v128.store(to, pixels);
}

/** In blocks of four columns and eight rows. The top block goes first, as it writes into the bottom of the next column. */
@inline
function turn(target: usize, source: usize, width: usize, height: i32, isMask: bool): void {
  const size = isMask ? 1 : 2;
  const rowBytes = width * size;
  const columnBytes = height * size;
  for (let x: usize = 0; x < width; x += 4) {
    for (let row = (height - 1) & ~7; row >= 0; row -= 8) {
      const from = source + (height - 1 - row) * rowBytes + x * size;
      const a = twoRows(from, rowBytes, isMask);
      const b = twoRows(from - 2 * rowBytes, rowBytes, isMask);
      const c = twoRows(from - 4 * rowBytes, rowBytes, isMask);
      const d = twoRows(from - 6 * rowBytes, rowBytes, isMask);
      const lowerLeft = v128.shuffle<u32>(a, b, 0, 4, 1, 5);
      const upperLeft = v128.shuffle<u32>(c, d, 0, 4, 1, 5);
      const lowerRight = v128.shuffle<u32>(a, b, 2, 6, 3, 7);
      const upperRight = v128.shuffle<u32>(c, d, 2, 6, 3, 7);
      const to = target + x * columnBytes + row * size;
      storeEight(to, v128.shuffle<u64>(lowerLeft, upperLeft, 0, 2), isMask);
      storeEight(to + columnBytes, v128.shuffle<u64>(lowerLeft, upperLeft, 1, 3), isMask);
      storeEight(to + 2 * columnBytes, v128.shuffle<u64>(lowerRight, upperRight, 0, 2), isMask);
      storeEight(to + 3 * columnBytes, v128.shuffle<u64>(lowerRight, upperRight, 1, 3), isMask);
    }
  }
}

function coverAllBut(key: i32, to: usize, words: usize, count: usize): void {
  const keys = i16x8.splat(<i16>key);
  for (const end = to + count; to < end; to += 16, words += 32)
    v128.store(to, i8x16.narrow_i16x8_s(i16x8.ne(v128.load(words), keys), i16x8.ne(v128.load(words, 16), keys)));
}

/** A bit for each of 16 pixels that has ink. */
@inline
function inkBits(coverage: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(coverage), i8x16.splat(0))) ^ 0xffff;
}

/** From the top of each column down, since only the first vector can reach past its end. */
function findInk(to: usize, coverage: usize, width: usize, height: i32): void {
  const last = (height - 1) & ~15;
  const inLast: u32 = (1 << (height - last)) - 1;
  for (const end = to + width * 2; to < end; to += 2, coverage += height) {
    let rows: u32 = 0;
    for (let row = last, inColumn = inLast; row >= 0; row -= 16, inColumn = 0xffff) {
      const inked = inkBits(coverage + row) & inColumn;
      const top = select(rows & 0xff00, (row + 32 - clz(inked)) << 8, rows);
      rows = select(top | (row + ctz(inked)), rows, inked);
    }
    store<u16>(to, rows);
  }
}

/** `mask` is 0 for none. */
export function turnStrip(strip: usize, words: usize, mask: usize, key: i32, width: usize, height: usize): void {
  const coverage = strip + width * height * 2;
  turn(strip, words, width, <i32>height, false);
  if (mask) turn(coverage, mask, width, <i32>height, true);
  else coverAllBut(key, coverage, strip, width * height);
  findInk(coverage + width * height, coverage, width, <i32>height);
}
