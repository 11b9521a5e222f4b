// The SIMD twin of showWords, for the six-bit colour model. It transposes blocks of 8x8 words in registers.

const COLUMN_BYTES: usize = 240 * 2;
const ROW_BYTES: usize = 320 * 4;

@inline
function low16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

@inline
function high16(a: v128, b: v128): v128 {
  return v128.shuffle<u16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** Stores eight colour words as RGBA. */
@inline
function expand(target: usize, words: v128, topFive: v128, opaque: v128): void {
  // Red and green side by side, each with its five bits at the top of a byte.
  const redGreen = v128.and(v128.or(i16x8.shr_u(words, 8), v128.and(i16x8.shl(words, 5), opaque)), topFive);
  const blue = v128.andnot(v128.and(i16x8.shl(words, 2), topFive), opaque);
  const intensity = i16x8.shr_u(i16x8.shl(words, 15), 13);
  const repeated = v128.andnot(i16x8.shr_u(v128.and(redGreen, i16x8.shl(topFive, 3)), 6), topFive);
  const first = v128.or(v128.or(redGreen, repeated), v128.or(intensity, i16x8.shl(intensity, 8)));
  const second = v128.or(v128.or(blue, i16x8.shr_u(blue, 6)), v128.or(intensity, opaque));
  v128.store(target, low16(first, second));
  v128.store(target, high16(first, second), 16);
}

/** Each argument holds two columns' worth of the same four rows, lowest row first. */
@inline
function expandFourRows(bottom: usize, ab: v128, cd: v128, ef: v128, gh: v128, topFive: v128, opaque: v128): void {
  const left01 = v128.shuffle<u32>(ab, cd, 0, 4, 1, 5);
  const left23 = v128.shuffle<u32>(ab, cd, 2, 6, 3, 7);
  const right01 = v128.shuffle<u32>(ef, gh, 0, 4, 1, 5);
  const right23 = v128.shuffle<u32>(ef, gh, 2, 6, 3, 7);
  expand(bottom, v128.shuffle<u64>(left01, right01, 0, 2), topFive, opaque);
  expand(bottom - ROW_BYTES, v128.shuffle<u64>(left01, right01, 1, 3), topFive, opaque);
  expand(bottom - 2 * ROW_BYTES, v128.shuffle<u64>(left23, right23, 0, 2), topFive, opaque);
  expand(bottom - 3 * ROW_BYTES, v128.shuffle<u64>(left23, right23, 1, 3), topFive, opaque);
}

/** Writes screen rows `top` to `top + rows`, both multiples of 8. */
export function rotateWords(source: usize, target: usize, top: usize, rows: usize): void {
  const topFive = i8x16.splat(<i8>0xf8);
  const opaque = i16x8.splat(<i16>0xff00);
  for (let y: usize = 0; y < rows; y += 8) {
    let from = source + COLUMN_BYTES - (top + y + 8) * 2;
    for (let to = target + (y + 7) * ROW_BYTES, end = to + ROW_BYTES; to < end; to += 32, from += 8 * COLUMN_BYTES) {
      const a = v128.load(from), b = v128.load(from, COLUMN_BYTES);
      const c = v128.load(from, 2 * COLUMN_BYTES), d = v128.load(from, 3 * COLUMN_BYTES);
      const e = v128.load(from, 4 * COLUMN_BYTES), f = v128.load(from, 5 * COLUMN_BYTES);
      const g = v128.load(from, 6 * COLUMN_BYTES), h = v128.load(from, 7 * COLUMN_BYTES);
      expandFourRows(to, low16(a, b), low16(c, d), low16(e, f), low16(g, h), topFive, opaque);
      expandFourRows(to - 4 * ROW_BYTES, high16(a, b), high16(c, d), high16(e, f), high16(g, h), topFive, opaque);
    }
  }
}
