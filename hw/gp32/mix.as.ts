// The SIMD twin of mixWords, which the blitter and text share.

/** Both terms of one channel, as scale31 makes them, from values in bits 1 to 5. The sum is in the top five bits. */
@inline
function mixChannel(top: v128, bottom: v128, over: v128, under: v128): v128 {
  const channel = i16x8.splat(0x3e);
  const topFive = i16x8.splat(<i16>0xf800);
  const first = v128.and(i16x8.mul(v128.and(top, channel), over), topFive);
  return v128.and(i16x8.add(first, i16x8.mul(v128.and(bottom, channel), under)), topFive);
}

/** Eight words of `top` over `bottom`. Call it in a `do` loop: in any other, V8 rebuilds the literal vectors at each turn. */
@inline
export function mixWords(top: v128, bottom: v128, alpha: v128): v128 {
  const one = i16x8.splat(1);
  const over = i16x8.add(i16x8.mul(alpha, i16x8.splat(33)), one);
  const under = i16x8.sub(i16x8.splat(1025), over);
  const red = mixChannel(i16x8.shr_u(top, 10), i16x8.shr_u(bottom, 10), over, under);
  const green = mixChannel(i16x8.shr_u(top, 5), i16x8.shr_u(bottom, 5), over, under);
  const blue = mixChannel(top, bottom, over, under);
  const mixed = v128.or(red, v128.or(i16x8.shr_u(green, 5), i16x8.shr_u(blue, 10)));
  // At alpha 0 the mix is the bottom pixel less its intensity bit, so OR puts that back.
  return v128.or(mixed, v128.and(bottom, i16x8.eq(over, one)));
}
