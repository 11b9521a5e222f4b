import { type Rgb, rgb, squaredDistance } from '../../../hw/color.js';
import { DOT_BITS } from '../../../hw/opencomputers/braille.js';

export const DOTS = DOT_BITS.length;

const COUNTS = Uint8Array.from({ length: 256 }, (_, mask) => mask.toString(2).replaceAll('0', '').length);

/**
 * Divides a cell's eight dots into the two groups with the least spread, by trying all 127 ways.
 * `dots` holds red, green and blue for each from `start`. Bit n of the result is set if dot n is in the first group.
 */
export function bestSplit(dots: Uint8Array, start: number): number {
  let [allRed, allGreen, allBlue] = [0, 0, 0];
  for (let at = start; at < start + DOTS * 3; at += 3) {
    allRed += dots[at];
    allGreen += dots[at + 1];
    allBlue += dots[at + 2];
  }
  let [red, green, blue] = [0, 0, 0];
  let best = 0;
  // Least spread is greatest sum of each group's squared total over its count. A flat cell keeps the empty split.
  let bestScore = (allRed * allRed + allGreen * allGreen + allBlue * allBlue) / DOTS + 1e-6;
  for (let step = 1, mask = 0; step < 128; step++) {
    // In Gray code order, one dot changes sides at each step.
    const dot = 31 - Math.clz32(step & -step);
    mask ^= 1 << dot;
    const sign = mask & (1 << dot) ? 1 : -1;
    red += sign * dots[start + dot * 3];
    green += sign * dots[start + dot * 3 + 1];
    blue += sign * dots[start + dot * 3 + 2];
    const others = (allRed - red) ** 2 + (allGreen - green) ** 2 + (allBlue - blue) ** 2;
    const score = (red * red + green * green + blue * blue) / COUNTS[mask] + others / (DOTS - COUNTS[mask]);
    if (score <= bestScore) continue;
    best = mask;
    bestScore = score;
  }
  return best;
}

export function dotColor(dots: Uint8Array, start: number, dot: number): Rgb {
  return rgb(dots[start + dot * 3], dots[start + dot * 3 + 1], dots[start + dot * 3 + 2]);
}

/** The two colours that leave the least error when each dot takes the nearer. The earlier pair wins a tie. */
export function bestPair(dots: Uint8Array, start: number, colors: readonly Rgb[]): [Rgb, Rgb] {
  const errors: number[] = [];
  for (const color of colors)
    for (let dot = 0; dot < DOTS; dot++) errors.push(squaredDistance(dotColor(dots, start, dot), color));
  let best: [Rgb, Rgb] = [colors[0], colors[0]];
  let least = Number.POSITIVE_INFINITY;
  for (let first = 0; first < colors.length; first++) {
    for (let second = first; second < colors.length; second++) {
      let error = 0;
      for (let dot = 0; dot < DOTS; dot++) error += Math.min(errors[first * DOTS + dot], errors[second * DOTS + dot]);
      if (error >= least) continue;
      least = error;
      best = [colors[first], colors[second]];
    }
  }
  return best;
}

export function dotsIn(mask: number): number {
  return COUNTS[mask];
}

/** The mean colour of the dots in a mask, which must not be empty. */
export function meanOf(dots: Uint8Array, start: number, mask: number): number {
  let [red, green, blue] = [0, 0, 0];
  for (let dot = 0, at = start; dot < DOTS; dot++, at += 3) {
    if (!(mask & (1 << dot))) continue;
    red += dots[at];
    green += dots[at + 1];
    blue += dots[at + 2];
  }
  const count = COUNTS[mask];
  return (Math.round(red / count) << 16) | (Math.round(green / count) << 8) | Math.round(blue / count);
}
