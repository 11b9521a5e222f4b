// The SIMD twin of expandCells.

const RECORD_BYTES: usize = 24;
const ROWS_AT: usize = 8;

@inline
function expandRow(row: usize, masks: usize, paper: v128, ink: v128, target: usize): void {
  const mask = masks + (<usize>load<u8>(row, ROWS_AT) << 5);
  v128.store(target, v128.xor(paper, v128.and(ink, v128.load(mask))));
  v128.store(target, v128.xor(paper, v128.and(ink, v128.load(mask, 16))), 16);
}

export function expandCells(cells: usize, columns: usize, masks: usize, target: usize): void {
  const stride = columns * 32;
  const end = cells + columns * RECORD_BYTES;
  // Four rows a pass: sixteen would evict each other from the cache, as rows lie a multiple of 1 KiB apart.
  for (let y: usize = 0; y < 16; y += 4) {
    for (let cell = cells, to = target + y * stride; cell < end; cell += RECORD_BYTES, to += 32) {
      const paper = v128.load32_splat(cell, 4);
      const ink = v128.xor(v128.load32_splat(cell), paper);
      expandRow(cell + y, masks, paper, ink, to);
      expandRow(cell + y + 1, masks, paper, ink, to + stride);
      expandRow(cell + y + 2, masks, paper, ink, to + 2 * stride);
      expandRow(cell + y + 3, masks, paper, ink, to + 3 * stride);
    }
  }
}
