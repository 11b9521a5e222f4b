// The SIMD twin of fillStrip. What a column's last vector writes past its end, the next column overwrites.

/** Eight words of a column, from the bottom up. */
@inline
function gather(from: usize, rowBytes: usize): v128 {
  let words = v128.load32_zero(from);
  words = v128.load16_lane(from -= rowBytes, words, 1);
  words = v128.load16_lane(from -= rowBytes, words, 2);
  words = v128.load16_lane(from -= rowBytes, words, 3);
  words = v128.load16_lane(from -= rowBytes, words, 4);
  words = v128.load16_lane(from -= rowBytes, words, 5);
  words = v128.load16_lane(from -= rowBytes, words, 6);
  return v128.load16_lane(from - rowBytes, words, 7);
}

function turnWords(to: usize, words: usize, width: usize, height: usize): void {
  for (let from = words + (height - 1) * width * 2, end = from + width * 2; from < end; from += 2, to += height * 2) {
    for (let row: usize = 0; row < height; row += 8) v128.store(to + row * 2, gather(from - row * width * 2, width * 2));
  }
}

function turnMask(to: usize, mask: usize, width: usize, height: usize): void {
  for (let from = mask + (height - 1) * width, end = from + width; from < end; from++, to += height) {
    for (let row: usize = 0; row < height; row += 8) {
      const levels = v128.and(gather(from - row * width, width), i16x8.splat(0xff));
      const coverage = v128.or(i16x8.shl(levels, 3), i16x8.shr_u(levels, 2));
      v128.store64_lane(to + row, i8x16.narrow_i16x8_u(coverage, coverage), 0);
    }
  }
}

function coverAllBut(key: i32, to: usize, words: usize, count: usize): void {
  const keys = i16x8.splat(<i16>key);
  for (const end = to + count; to < end; to += 16, words += 32)
    v128.store(to, i8x16.narrow_i16x8_s(i16x8.ne(v128.load(words), keys), i16x8.ne(v128.load(words, 16), keys)));
}

function findInk(to: usize, coverage: usize, width: usize, height: u32): void {
  for (const end = to + width * 2; to < end; to += 2, coverage += height) {
    let bottom: u32 = 0;
    let top: u32 = 0;
    for (let row: u32 = 0; row < height; row += 16) {
      const inked = i8x16.bitmask(i8x16.ne(v128.load(coverage + row), i8x16.splat(0))) & ((1 << min(height - row, 16)) - 1);
      bottom = select(row + ctz(inked), bottom, (top === 0) & (inked !== 0));
      top = select(row + 32 - clz(inked), top, inked !== 0);
    }
    store<u16>(to, bottom | (top << 8));
  }
}

/** `mask` is 0 for none. */
export function fillStrip(strip: usize, words: usize, mask: usize, key: i32, width: usize, height: usize): void {
  const coverage = strip + width * height * 2;
  turnWords(strip, words, width, height);
  if (mask) turnMask(coverage, mask, width, height);
  else coverAllBut(key, coverage, strip, width * height);
  findInk(coverage + width * height, coverage, width, <u32>height);
}
