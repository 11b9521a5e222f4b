// What `fbsim` runs. Compiling the bundled command is a quarter of a short run, so the build keeps V8's result.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command.cjs');
/** V8 does not fully check that a cache is its own, so another Node must not find this one. It compiles as usual. */
const cache = join(__dirname, `command.${process.version}-${process.platform}-${process.arch}.cache`);

const script = new Script(`(function (require, __filename) {${readFileSync(filename, 'utf8')}\n})`, {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
script.runInThisContext()(require, filename);

/** For the build, after a run: the cache holds the functions that have been called. */
export function saveCodeCache(): void {
  writeFileSync(cache, script.createCachedData());
}
