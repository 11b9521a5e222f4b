// Skips a step of the build when neither what it reads nor what it wrote has changed.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMPS = 'node_modules/.cache/fbsim';

/** The files among `paths` and below them, in a fixed order. */
export function filesIn(...paths: string[]): string[] {
  return paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) return stats ? [path] : [];
    const names = readdirSync(path).sort();
    return filesIn(...names.map((name) => join(path, name)));
  });
}

/** Of contents, because git and `cp` make the times of files meaningless. */
function fingerprint(paths: readonly string[]): string {
  const hash = createHash('sha1');
  for (const file of filesIn(...paths)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

/** Runs `step` unless `paths`, which name its inputs and its outputs, are as it last left them. */
export async function ifChanged(name: string, paths: readonly string[], step: () => unknown): Promise<void> {
  const stamp = join(STAMPS, name);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(paths)) return;
  rmSync(stamp, { force: true });
  await step();
  mkdirSync(STAMPS, { recursive: true });
  writeFileSync(stamp, fingerprint(paths));
}

/** Leaves a file alone if it already holds `content`, so that watchers stay quiet. */
export function writeIfDifferent(path: string, content: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8') !== content) writeFileSync(path, content);
}
