// Writes the declarations of the entry points, and of nothing that they do not lead to.

import { execFileSync } from 'node:child_process';
import { readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { resolve } from 'node:path';

const FOLDER = 'dist/types';
const TSC = 'node_modules/typescript/bin/tsc';

export function buildTypes(entryPoints: readonly string[]): void {
  execFileSync(process.execPath, [TSC, '--project', 'tsconfig.types.json'], { stdio: 'inherit' });
  // The compiler declares every module. Those of the inner ones would name what @internal has stripped.
  const roots = entryPoints.map((entry) => `${FOLDER}/${entry.replace(/\.ts$/, '.d.ts')}`);
  const listing = execFileSync(process.execPath, [TSC, '--ignoreConfig', '--listFilesOnly', ...roots], {
    encoding: 'utf8',
  });
  const reached = new Set(listing.split(/\r?\n/).map((path) => resolve(path)));
  // Backwards, so that a folder comes after its contents.
  for (const entry of readdirSync(FOLDER, { recursive: true, encoding: 'utf8' }).sort().reverse()) {
    const path = resolve(FOLDER, entry);
    if (statSync(path).isDirectory()) {
      if (readdirSync(path).length === 0) rmdirSync(path);
    } else if (!reached.has(path)) rmSync(path);
  }
}
