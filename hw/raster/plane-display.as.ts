// The SIMD twin of expandPlanes. What a row's last word writes past its end, the next row overwrites.

/** Stores four pixels. `nibbles` holds four bits of the first plane under four of the second. */
@inline
function four(to: usize, table: usize, nibbles: u32): void {
  v128.store(to, v128.load(table + ((nibbles & 0xff) << 4)));
}

/** `table` has four RGBA pixels for each pair of nibbles. `second` is 0 where there is one plane. */
export function expandPlanes(
  first: usize, second: usize, table: usize, target: usize, width: usize, rows: i32, msbFirst: i32,
): void {
  const NIBBLES: u32 = 0x0f0f0f0f;
  const toSecond = second - first;
  for (; rows > 0; rows--, target += width * 4) {
    for (let to = target, end = to + width * 4; to < end; to += 128, first += 4) {
      const under = load<u32>(first);
      const over = second ? load<u32>(first + toSecond) : 0;
      const lows = (under & NIBBLES) | ((over & NIBBLES) << 4);
      const highs = ((under >> 4) & NIBBLES) | (over & ~NIBBLES);
      const lefts = select(highs, lows, msbFirst);
      const rights = select(lows, highs, msbFirst);
      four(to, table, lefts);
      four(to + 16, table, rights);
      four(to + 32, table, lefts >> 8);
      four(to + 48, table, rights >> 8);
      four(to + 64, table, lefts >> 16);
      four(to + 80, table, rights >> 16);
      four(to + 96, table, lefts >> 24);
      four(to + 112, table, rights >> 24);
    }
  }
}
