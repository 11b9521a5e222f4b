import { dirname, join, relative } from 'node:path';
import { expect } from 'vitest';
import type { Screen } from '../devices/render.js';
import { type Art, findMismatch, type ShowOptions } from '../golden/shows.js';
import { GOLDEN_FOLDER, type GoldenOptions, GoldenStore, type UpdateMode } from './golden-store.js';

declare module 'vitest' {
  interface Assertion<T> {
    /** Compares a device or a Frame with `__goldens__/NAME.png` beside the test file. A mismatch throws at once. */
    toMatchGolden(name: string, options?: GoldenOptions): Promise<void>;
    /** Compares a region of a device or a Frame with text art. */
    toShow(art: Art, options?: ShowOptions): T;
  }
}

interface Outcome {
  readonly pass: boolean;
  message(): string;
}

const store = new GoldenStore();

/** Vitest has kept the mode under two names. If it has neither, nothing is written. */
function updateMode(snapshotState: unknown): UpdateMode {
  const { snapshotUpdateState, _updateSnapshot } = (snapshotState ?? {}) as Record<string, unknown>;
  const mode = snapshotUpdateState ?? _updateSnapshot;
  return mode === 'all' || mode === 'new' ? mode : 'none';
}

function outcome(name: string, isNot: boolean, check: () => string | undefined): Outcome {
  if (isNot) throw new Error(`.not.${name} is refused: nearly any screen would pass it`);
  const problem = check();
  return { pass: problem === undefined, message: () => problem ?? '' };
}

expect.extend({
  // The check is made at once, so a forgotten await cannot hide a failure, and later drawing cannot change the result.
  toMatchGolden(screen: Screen, name: string, options: GoldenOptions = {}): Outcome {
    const { isNot, testPath, snapshotState } = this as typeof this & { snapshotState?: unknown };
    if (!testPath) throw new Error('toMatchGolden must be called inside a test file');
    const context = {
      folder: join(dirname(testPath), GOLDEN_FOLDER),
      mode: updateMode(snapshotState),
      howToUpdate: `run \`vitest run ${relative('', testPath)} -u\``,
    };
    const result = outcome('toMatchGolden', isNot, () => store.check(screen, name, options, context, snapshotState));
    // Vitest throws at once for a plain outcome, and gives the caller a promise only if it gets one.
    return result.pass ? Object.assign(Promise.resolve(result), result) : result;
  },

  toShow(screen: Screen, art: Art, options?: ShowOptions): Outcome {
    return outcome('toShow', this.isNot, () => findMismatch(screen, art, options));
  },
});
