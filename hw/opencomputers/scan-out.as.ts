// The SIMD twin of expandCells.

const RECORD_BYTES: usize = 12;

/** For each row byte, eight words of all ones or all zeros. */
export function makeMasks(masks: usize): void {
  for (let byte = 0; byte < 256; byte++, masks += 32) {
    v128.store(masks, i32x4.ne(v128.and(i32x4.splat(byte), i32x4(0x80, 0x40, 0x20, 0x10)), i32x4.splat(0)));
    v128.store(masks, i32x4.ne(v128.and(i32x4.splat(byte), i32x4(8, 4, 2, 1)), i32x4.splat(0)), 16);
  }
}

@inline
function expandRow(row: usize, masks: usize, paper: v128, ink: v128, target: usize): void {
  const mask = masks + (<usize>load<u8>(row) << 5);
  v128.store(target, v128.xor(paper, v128.and(ink, v128.load(mask))));
  v128.store(target, v128.xor(paper, v128.and(ink, v128.load(mask, 16))), 16);
}

/** Writes four rows of pixels. `table` points to the first of them in the ROM's glyph at place 0. */
export function expandCells(cells: usize, columns: usize, table: usize, masks: usize, target: usize): void {
  const stride = columns * 32;
  for (const end = target + stride; target < end; cells += RECORD_BYTES, target += 32) {
    const paper = v128.load32_splat(cells, 4);
    const ink = v128.xor(v128.load32_splat(cells), paper);
    const rows = table + load<u32>(cells, 8) * 4;
    expandRow(rows, masks, paper, ink, target);
    expandRow(rows + 1, masks, paper, ink, target + stride);
    expandRow(rows + 2, masks, paper, ink, target + 2 * stride);
    expandRow(rows + 3, masks, paper, ink, target + 3 * stride);
  }
}
