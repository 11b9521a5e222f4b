// The thread in which a user's decoder runs, so that it can be stopped.

import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { startsWith } from '../codec/struct.js';
import { messageOf } from '../support/wording.js';
import { Disagreement, type RaceRequest, raceDecoder, type SchemeRates } from '../timing/race-decoder.js';
import { scriptDecoder, type UserDecoder, wasmDecoder } from '../timing/user-decoder.js';

export interface Assignment extends RaceRequest {
  readonly path: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

export type Report =
  | { readonly kind: 'progress'; readonly task: string; readonly milliseconds: number }
  | { readonly kind: 'done'; readonly rates: SchemeRates[] }
  | { readonly kind: 'differs' | 'fault'; readonly message: string };

const WASM_SIGNATURE = '\0asm';

function report(message: Report): void {
  parentPort?.postMessage(message);
}

async function load({ path, bytes }: Assignment): Promise<UserDecoder> {
  if (startsWith(bytes, WASM_SIGNATURE)) return wasmDecoder(bytes);
  if (!/\.[cm]?js$/i.test(path))
    throw new Error('expected a WebAssembly module, or JavaScript in a .js, .mjs or .cjs file');
  const exports = await import(pathToFileURL(path).href);
  // What a CommonJS file exports is under `default`.
  return scriptDecoder({ ...exports.default, ...exports });
}

try {
  const decoder = await load(workerData);
  const rates = raceDecoder(decoder, workerData, (task, milliseconds) =>
    report({ kind: 'progress', task, milliseconds }),
  );
  report({ kind: 'done', rates });
} catch (error) {
  report({ kind: error instanceof Disagreement ? 'differs' : 'fault', message: messageOf(error) });
}
