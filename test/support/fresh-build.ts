// Tests read generated modules and run dist/, so both are brought up to date before each run.

import { execFileSync } from 'node:child_process';
import type { TestProject } from 'vitest/node';
import { ifChanged } from '../../scripts/changes.js';

const BUILD_FILES = ['hw', 'src', 'roms', 'scripts', 'package.json', 'package-lock.json', 'dist'];

function runScript(...args: string[]): void {
  execFileSync(process.execPath, ['--import', 'tsx', ...args], { stdio: 'inherit' });
}

function refresh(): Promise<void> {
  return ifChanged('dist', BUILD_FILES, () => {
    runScript('scripts/generate.ts');
    runScript('scripts/build.ts', '--no-types');
  });
}

export async function setup(project: TestProject): Promise<void> {
  await refresh();
  project.onTestsRerun(refresh);
}
