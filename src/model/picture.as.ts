// The SIMD twin of indexedFrame's loop. It rounds `count` up to a multiple of four.

export function lookUp(indices: usize, count: usize, table: usize, target: usize): void {
  for (const end = indices + count; indices < end; indices += 4, target += 16) {
    let four = v128.load32_zero(table + (<usize>load<u8>(indices) << 2));
    four = v128.load32_lane(table + (<usize>load<u8>(indices, 1) << 2), four, 1);
    four = v128.load32_lane(table + (<usize>load<u8>(indices, 2) << 2), four, 2);
    v128.store(target, v128.load32_lane(table + (<usize>load<u8>(indices, 3) << 2), four, 3));
  }
}
