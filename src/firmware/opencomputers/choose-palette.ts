// Picks the editable colours for a picture: a greedy start, then k-means with the other colours held fixed.
// Nothing is random, so every run gives the same palette.

import { blueOf, greenOf, nearestIndex, type Rgb, redOf, rgb, squaredDistance } from '../../../hw/color.js';

const ROUNDS = 12;
/** The greedy start tries this many candidates against this many samples. */
const CANDIDATES = 192;
const JUDGES = 2048;

/** Colours that a picture wants, how many dots want each, and the error that the fixed colours leave on it. */
export interface Samples {
  readonly colors: readonly Rgb[];
  readonly weights: readonly number[];
  readonly errors: readonly number[];
}

function spreadOver<T>(items: readonly T[], most: number): T[] {
  return items.length <= most
    ? [...items]
    : Array.from({ length: most }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / most)]);
}

function startGreedily({ colors, weights, errors }: Samples, count: number): Rgb[] {
  const wanting = colors.map((_, index) => index).filter((index) => errors[index] > 0);
  const judges = spreadOver(wanting, JUDGES);
  const left = judges.map((index) => errors[index]);
  const candidates = spreadOver([...new Set(wanting.map((index) => colors[index]))], CANDIDATES);
  const distances = candidates.map((candidate) =>
    Int32Array.from(judges, (index) => squaredDistance(candidate, colors[index])),
  );
  const chosen: Rgb[] = [];
  while (chosen.length < count) {
    let [best, bestGain] = [-1, 0];
    distances.forEach((row, candidate) => {
      let gain = 0;
      for (let judge = 0; judge < row.length; judge++)
        if (row[judge] < left[judge]) gain += (left[judge] - row[judge]) * weights[judges[judge]];
      if (gain > bestGain) [best, bestGain] = [candidate, gain];
    });
    if (best < 0) break;
    chosen.push(candidates[best]);
    for (let judge = 0; judge < left.length; judge++) left[judge] = Math.min(left[judge], distances[best][judge]);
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
      const [color, weight] = [colors[index], weights[index]];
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
