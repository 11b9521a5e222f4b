// Node can hang for ever as it ends: V8's compiler thread waits for a full collection, which only the main thread can
// run, while that waits for the compiler (https://github.com/nodejs/node/issues/54918). Large buffers make this likely,
// as they use up the heap's room without starting a collection. Collecting first gives the compiler room again.

import { createRequire } from 'node:module';

/** V8 always leaves this much room. */
const SAFE_GROWTH = 8 << 20;

function bytesInUse(): number {
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function collectGarbage(): void {
  const load = createRequire(import.meta.url);
  (load('node:v8') as typeof import('node:v8')).setFlagsFromString('--expose-gc');
  (load('node:vm') as typeof import('node:vm')).runInNewContext('gc()');
}

/** Gives the function to call just before the process ends. It costs a short run nothing. */
export function prepareSafeExit(): () => void {
  const atStart = bytesInUse();
  return (): void => {
    if (bytesInUse() - atStart > SAFE_GROWTH) collectGarbage();
  };
}
