import { execFileSync } from 'node:child_process';
import { ifChanged } from './changes.js';

const BUILD_FILES = ['hw', 'src', 'roms', 'scripts', 'package.json', 'package-lock.json', 'dist'];

function runScript(...args: string[]): void {
  execFileSync(process.execPath, ['--import', 'tsx', ...args], { stdio: 'inherit' });
}

/** Brings the generated modules and the code in dist/ up to date with the source. */
export function refreshBuild(): Promise<void> {
  return ifChanged('dist', BUILD_FILES, () => {
    runScript('scripts/generate.ts');
    runScript('scripts/build.ts', '--no-types');
  });
}
