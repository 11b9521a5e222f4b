// Picks the editable colours for a picture: a greedy start, then k-means with the other colours held fixed.
// Nothing is random, so every run gives the same palette.

import { blueOf, greenOf, nearestIndex, type Rgb, redOf, rgb, squaredDistance } from '../../../hw/color.js';

const ROUNDS = 12;
/** The greedy start tries this many candidates against this many samples. */
const CANDIDATES = 512;
const JUDGES = 2048;

/** Colours that a picture wants, how many dots want each, and the error that the fixed colours leave on it. */
export interface Samples {
  readonly colors: readonly Rgb[];
  readonly weights: readonly number[];
  readonly errors: readonly number[];
}

/**
 * Makes `picks` at even steps through the picture's total error, so that a large flat area cannot be missed.
 * Returns the index of each sample that was picked, and its share of the error.
 */
function pickByError({ weights, errors }: Samples, picks: number): Map<number, number> {
  const shares = errors.map((error, index) => error * weights[index]);
  const wanting = [...shares.entries()].filter(([, share]) => share > 0);
  // Sampling would lose a colour that only a few dots have, where there may be room for them all.
  if (wanting.length <= picks) return new Map(wanting);
  const step = shares.reduce((sum, share) => sum + share) / picks;
  const picked = new Map<number, number>();
  for (let index = 0, owed = step / 2; index < shares.length; index++) {
    owed += shares[index];
    if (owed >= step) picked.set(index, Math.floor(owed / step));
    owed %= step;
  }
  return picked;
}

function distancesTo(candidate: Rgb, colors: Int32Array): Int32Array {
  const distances = new Int32Array(colors.length);
  for (let at = 0; at < colors.length; at++) distances[at] = squaredDistance(candidate, colors[at]);
  return distances;
}

/** How much of the error that is `left` a candidate would take away. */
function gainOf(distances: Int32Array, left: Int32Array, weights: Float64Array): number {
  let gain = 0;
  for (let at = 0; at < left.length; at++)
    if (distances[at] < left[at]) gain += (left[at] - distances[at]) * weights[at];
  return gain;
}

function startGreedily(samples: Samples, count: number): Rgb[] {
  const judges = pickByError(samples, JUDGES);
  const colors = Int32Array.from(judges, ([index]) => samples.colors[index]);
  const left = Int32Array.from(judges, ([index]) => samples.errors[index]);
  const weights = Float64Array.from(judges, ([index, share]) => share / samples.errors[index]);
  const candidates = Array.from(pickByError(samples, CANDIDATES), ([index]) => ({
    color: samples.colors[index],
    distances: distancesTo(samples.colors[index], colors),
    gain: Number.POSITIVE_INFINITY,
  }));
  const chosen: Rgb[] = [];
  while (chosen.length < count) {
    let best: (typeof candidates)[number] | undefined;
    for (const candidate of candidates) {
      // A gain only falls as colours are chosen, so one that was already too small need not be worked out again.
      if (candidate.gain > (best?.gain ?? 0)) candidate.gain = gainOf(candidate.distances, left, weights);
      if (candidate.gain > (best?.gain ?? 0)) best = candidate;
    }
    if (!best) break;
    chosen.push(best.color);
    for (let judge = 0; judge < left.length; judge++) left[judge] = Math.min(left[judge], best.distances[judge]);
  }
  return chosen;
}

/** Up to `count` colours: fewer, if no more would help. */
export function choosePalette(samples: Samples, count: number): Rgb[] {
  const { colors, weights, errors } = samples;
  let chosen = startGreedily(samples, count);
  for (let round = 0; round < ROUNDS && chosen.length > 0; round++) {
    const sums = chosen.map(() => ({ red: 0, green: 0, blue: 0, weight: 0 }));
    for (let index = 0; index < colors.length; index++) {
      const color = colors[index];
      const weight = weights[index];
      const nearest = nearestIndex(chosen, color);
      if (squaredDistance(chosen[nearest], color) >= errors[index]) continue;
      sums[nearest].red += redOf(color) * weight;
      sums[nearest].green += greenOf(color) * weight;
      sums[nearest].blue += blueOf(color) * weight;
      sums[nearest].weight += weight;
    }
    chosen = sums.map(({ red, green, blue, weight }, index) =>
      weight ? rgb(red / weight + 0.5, green / weight + 0.5, blue / weight + 0.5) : chosen[index],
    );
  }
  return chosen;
}
