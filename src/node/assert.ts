// The golden checks for any test runner.

import { AssertionError } from 'node:assert';
import { fileURLToPath } from 'node:url';
import type { Screen } from '../devices/render.js';
import { type Art, findMismatch, type ShowOptions } from '../golden/shows.js';
import { GOLDEN_FOLDER, type GoldenOptions, GoldenStore, type UpdateMode } from './golden-store.js';

export interface AssertGoldenOptions extends GoldenOptions {
  /** Default: `__goldens__` in the working directory. */
  readonly folder?: string | URL;
}

const store = new GoldenStore();

const isOn = (variable: string): boolean => !['', '0', 'false'].includes(process.env[variable]?.toLowerCase() ?? '');

function updateMode(): UpdateMode {
  if (isOn('FBSIM_UPDATE')) return 'all';
  return isOn('CI') ? 'none' : 'new';
}

/** Without that operator, Jest adds a comparison of two undefined values to the message. */
function fail(message: string, stackStartFn: (...args: never[]) => void): never {
  throw new AssertionError({ message, operator: 'fail', stackStartFn });
}

/** Throws unless the screen matches its golden. `FBSIM_UPDATE=1` rewrites goldens; under `CI` a missing one is not written. */
export function assertGolden(
  screen: Screen,
  name: string,
  { folder = GOLDEN_FOLDER, ...options }: AssertGoldenOptions = {},
): void {
  const message = store.check(screen, name, options, {
    folder: typeof folder === 'string' ? folder : fileURLToPath(folder),
    mode: updateMode(),
    howToUpdate: 'run again with FBSIM_UPDATE=1',
  });
  if (message) fail(message, assertGolden);
}

/** Throws unless a region of the screen looks like the text art. */
export function assertShows(screen: Screen, art: Art, options?: ShowOptions): void {
  const message = findMismatch(screen, art, options);
  if (message) fail(message, assertShows);
}
