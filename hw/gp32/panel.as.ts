// The SIMD twins of the panel's loops. Each writes screen rows `top` to `top + rows`, both multiples of 8.

const COLUMN_BYTES: usize = 240 * 2;
const ROW_BYTES: usize = 320 * 4;

/** Stores two rows of four colour words as RGBA, the lower row first. Each channel is five bits, intensity, and its top two again. */
@inline
function expand(lower: usize, words: v128): void {
  const topFive = i16x8.splat(0xf8);
  const intensity = v128.and(i16x8.shl(words, 2), i16x8.splat(4));
  const red = v128.or(v128.and(i16x8.shr_u(words, 8), topFive), intensity);
  const green = v128.and(i16x8.shr_u(words, 3), topFive);
  // Blue lies next to the intensity bit, so one shift puts all six at the top of the high byte.
  const sixBits = v128.or(red, i16x8.shl(words, 10));
  const redBlue = v128.or(sixBits, v128.and(i16x8.shr_u(sixBits, 6), i16x8.splat(0x0303)));
  const greenAlpha = v128.or(v128.or(green, i16x8.shr_u(green, 6)), v128.or(intensity, i16x8.splat(<i16>0xff00)));
  v128.store(lower, v128.shuffle<u8>(redBlue, greenAlpha, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
  v128.store(lower - ROW_BYTES, v128.shuffle<u8>(redBlue, greenAlpha, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31));
}

/** Four rows of two columns, a row at a time. */
@inline
function twoColumns(from: usize): v128 {
  return v128.shuffle<u16>(v128.load64_zero(from), v128.load64_zero(from, COLUMN_BYTES), 0, 8, 1, 9, 2, 10, 3, 11);
}

/** Transposes four columns of four rows in registers. */
@inline
function rotateBlock(bottom: usize, from: usize): void {
  const left = twoColumns(from);
  const right = twoColumns(from + 2 * COLUMN_BYTES);
  expand(bottom, v128.shuffle<u32>(left, right, 0, 4, 1, 5));
  expand(bottom - 2 * ROW_BYTES, v128.shuffle<u32>(left, right, 2, 6, 3, 7));
}

/** For the six-bit colour model. V8 keeps literal vectors in registers only through a loop that must run once. */
export function rotateWords(source: usize, target: usize, top: usize, rows: usize): void {
  for (let y: usize = 0; y < rows; y += 8) {
    let from = source + COLUMN_BYTES - (top + y + 8) * 2;
    let to = target + y * ROW_BYTES;
    const end = to + ROW_BYTES;
    do {
      rotateBlock(to + 7 * ROW_BYTES, from);
      rotateBlock(to + 3 * ROW_BYTES, from + 8);
      from += 4 * COLUMN_BYTES;
      to += 16;
    } while (to < end);
  }
}

const INDEX_COLUMN: usize = 240;

/** The colours of one row's pixels in four columns. */
@inline
function lookUpFour(from: usize, colors: usize): v128 {
  let four = v128.load32_zero(colors + (<usize>load<u8>(from) << 2));
  four = v128.load32_lane(colors + (<usize>load<u8>(from, INDEX_COLUMN) << 2), four, 1);
  four = v128.load32_lane(colors + (<usize>load<u8>(from, 2 * INDEX_COLUMN) << 2), four, 2);
  return v128.load32_lane(colors + (<usize>load<u8>(from, 3 * INDEX_COLUMN) << 2), four, 3);
}

export function rotateIndices(source: usize, colors: usize, target: usize, top: usize, rows: usize): void {
  for (let y: usize = 0; y < rows; y += 4) {
    let from = source + INDEX_COLUMN - (top + y + 4);
    for (let to = target + y * ROW_BYTES, end = to + ROW_BYTES; to < end; to += 16, from += 4 * INDEX_COLUMN) {
      v128.store(to, lookUpFour(from + 3, colors));
      v128.store(to, lookUpFour(from + 2, colors), ROW_BYTES);
      v128.store(to, lookUpFour(from + 1, colors), 2 * ROW_BYTES);
      v128.store(to, lookUpFour(from, colors), 3 * ROW_BYTES);
    }
  }
}
