// Runs the built command as a user does, in a folder of its own.

import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { decodePicture, toFrame } from '../../src/index.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMAND = join(ROOT, 'dist/cli.cjs');
/** Vitest's own time limit cannot interrupt a command that hangs. */
const RUN_OPTIONS = { encoding: 'utf8', maxBuffer: 1 << 26, timeout: 120_000 } as const;

/** A folder that lasts for one test. Its name has a space and an accent, as users' folders do. */
export function workspace(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'fbsim tést '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string) => join(folder, name);
  const read = (name: string) => new Uint8Array(readFileSync(path(name)));
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  const pipe = (input: string | Uint8Array, ...args: string[]) =>
    spawnSync(process.execPath, [COMMAND, ...args], { ...RUN_OPTIONS, cwd: folder, input });
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    folder,
    path,
    read,
    write,
    pipe,
    fbsim: (...args: string[]) => pipe('', ...args),
    has: (name: string) => existsSync(path(name)),
    list: (name = '.') => readdirSync(path(name)).sort(),
    frame: (name: string) => toFrame(decodePicture(read(name))),
  };
}
