// The matchers' types merge into Vitest's only if those were loaded first.
import 'vitest';
import './node/matchers.js';

export type { ShowOptions } from './golden/shows.js';
export type { GoldenOptions } from './node/golden-store.js';
