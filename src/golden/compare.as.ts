// The SIMD twin of the search for changed rows.

import { firstBytes } from '../../hw/raster/runs.as';

@inline
function changes(a: usize, b: usize, offset: usize): v128 {
  return v128.xor(v128.load(a + offset), v128.load(b + offset));
}

export function markChangedRows(a: usize, b: usize, rowBytes: usize, rows: usize, marks: usize): void {
  for (; rows > 0; rows--, a += rowBytes, b += rowBytes, marks++) {
    let changed = i32x4.splat(0);
    let at: usize = 0;
    for (; at + 64 <= rowBytes; at += 64) {
      changed = v128.or(changed, v128.or(v128.or(changes(a, b, at), changes(a, b, at + 16)), v128.or(changes(a, b, at + 32), changes(a, b, at + 48))));
    }
    for (; at < rowBytes; at += 16) changed = v128.or(changed, v128.and(changes(a, b, at), firstBytes(rowBytes - at)));
    store<u8>(marks, <u8>v128.any_true(changed));
  }
}
