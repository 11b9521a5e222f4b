// What the page and the worker that runs Lua say to each other.

import type { Action } from '../../computer/player.js';
import type { CellPicture } from '../../model/picture.js';

/** A worker runs one program. */
export type ToWorker = { readonly kind: 'start'; readonly source: string; readonly device: string } | Action;

/** Sent every tick, so that the page can tell a worker that is stuck. */
export interface FromWorker {
  /** Only if it has changed. */
  readonly screen?: CellPicture;
  readonly handlerErrors: readonly string[];
  readonly hasEnded: boolean;
  readonly error?: string;
}
