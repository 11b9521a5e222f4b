import { createContext, Script } from 'node:vm';
import { seeded } from '../formats/support.js';
import { checkInput } from './check.js';
import { mutate } from './mutate.js';

const TIME_LIMIT = 10_000;
// A script's timeout is the one way to stop a loop that never yields.
const [script, context] = [new Script('job()'), createContext({})];

/** The number decides everything, so a failure can be run again from it. */
export function runCase(seeds, number) {
  const [name, original, options] = seeds[number % seeds.length];
  const random = seeded(number);
  const file = mutate(original, random);
  // Without this, a checksum would stop nearly every change before the decoder saw it.
  const ignoreChecksum = random(4) > 0;
  context.job = () => checkInput(file, { ignoreChecksum, ...options }, random);
  try {
    return script.runInContext(context, { timeout: TIME_LIMIT });
  } catch (cause) {
    throw new Error(`case ${number}, from ${name}: ${cause.message}`, { cause });
  }
}
