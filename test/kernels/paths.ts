import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect } from 'vitest';
import { setKernels } from '../../src/index.js';

/** Declares the same tests for SIMD and for typed arrays. Forcing SIMD throws where it is missing, so nothing passes unrun. */
export function onBothPaths(title: string, declare: () => void): void {
  describe.each(['simd', 'typed'] as const)(`${title}, on %s kernels`, (kernels) => {
    beforeEach(() => setKernels(kernels));
    afterEach(() => setKernels('auto'));
    declare();
  });
}

export type Random = (bound: number) => number;

/** Whole numbers below a bound, for filling arrays that are too large to generate and shrink one value at a time. */
const randoms: fc.Arbitrary<number> = fc.noShrink(fc.integer({ min: 1, max: 2 ** 31 - 1 }));

function xorshift(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1);
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** Checks a property on the same cases at every run. */
export function forAll<T>(cases: fc.Arbitrary<T>, runs: number, property: (value: T, random: Random) => void): void {
  fc.assert(
    fc.property(cases, randoms, (value, seed) => property(value, xorshift(seed))),
    { seed: 32, numRuns: runs },
  );
}

export const between = (min: number, max: number): fc.Arbitrary<number> => fc.integer({ min, max });

/** As toEqual, but quick on large arrays, and it names only the first difference. */
export function expectSame(actual: ArrayLike<number>, expected: ArrayLike<number>): void {
  let at = 0;
  while (at < expected.length && actual[at] === expected[at]) at++;
  expect({ length: actual.length, at, value: actual[at] }).toEqual({
    length: expected.length,
    at,
    value: expected[at],
  });
}
