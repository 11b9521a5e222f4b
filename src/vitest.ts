import './node/matchers.js';

export type { ShowOptions } from './golden/shows.js';
export type { GoldenOptions } from './node/golden-store.js';
