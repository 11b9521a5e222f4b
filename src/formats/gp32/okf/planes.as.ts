// The SIMD twin of mergePlanes. What a row's last vector writes past its end, the next row overwrites.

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
