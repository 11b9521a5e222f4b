// The SIMD twin of expandCells.

const RECORD_BYTES: usize = 24;
const ROWS_AT: usize = 8;

@inline
function expandRow(row: usize, masks: usize, paper: v128, ink: v128, target: usize): void {
  const mask = masks + (<usize>load<u8>(row, ROWS_AT) << 5);
  v128.store(target, v128.xor(paper, v128.and(ink, v128.load(mask))));
  v128.store(target, v128.xor(paper, v128.and(ink, v128.load(mask, 16))), 16);
}

/** Writes four rows of pixels, from row `y` of the cells. */
export function expandCells(cells: usize, columns: usize, y: usize, masks: usize, target: usize): void {
  const stride = columns * 32;
  for (const end = target + stride; target < end; cells += RECORD_BYTES, target += 32) {
    const paper = v128.load32_splat(cells, 4);
    const ink = v128.xor(v128.load32_splat(cells), paper);
    expandRow(cells + y, masks, paper, ink, target);
    expandRow(cells + y + 1, masks, paper, ink, target + stride);
    expandRow(cells + y + 2, masks, paper, ink, target + 2 * stride);
    expandRow(cells + y + 3, masks, paper, ink, target + 3 * stride);
  }
}
