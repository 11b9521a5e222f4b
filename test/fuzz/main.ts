// The long run: npm run fuzz -- [--seconds N] [--from CASE] [FILE...]
// Files take the place of the built-in seeds. `--from CASE --seconds 0` runs that one case again.

import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { DecodeError } from '../../src/index.js';
import { runCase } from './case.js';
import { SEEDS } from './seeds.js';

const MAX_FAILURES = 20;

const { values, positionals } = parseArgs({
  options: { seconds: { type: 'string', default: '300' }, from: { type: 'string' } },
  allowPositionals: true,
});
const seeds = positionals.length > 0 ? positionals.map((path) => [path, new Uint8Array(readFileSync(path))]) : SEEDS;
const first = Number(values.from ?? Math.floor(Math.random() * 2 ** 30));
const end = Date.now() + Number(values.seconds) * 1000;
const [decoded, refused] = [new Map(), new Map()];
const tally = (counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1);
let [count, failures] = [0, 0];

console.log(`${seeds.length} seeds, from case ${first}`);
do {
  try {
    const outcome = runCase(seeds, first + count);
    if (outcome instanceof DecodeError) tally(refused, outcome.code);
    else tally(decoded, outcome);
  } catch (error) {
    failures++;
    console.error([error.message, ...(error.cause.stack.match(/^ +at .*/gm) ?? []).slice(0, 5)].join('\n'));
  }
  count++;
} while (Date.now() < end && failures < MAX_FAILURES);

for (const [title, counts] of Object.entries({ 'decoded and drawn': decoded, refused })) {
  const total = [...counts.values()].reduce((sum, number) => sum + number, 0);
  console.log(
    `${total} ${title}: ${[...counts]
      .sort()
      .map(([key, number]) => `${key} ${number}`)
      .join(', ')}`,
  );
}
console.log(`${count} inputs, each on both kinds of kernel; ${failures} failed`);
process.exitCode = failures > 0 ? 1 : 0;
