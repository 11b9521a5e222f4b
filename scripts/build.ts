// Builds dist/: the library's three entry points with their types, the command, and the playground.

import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';

/** Libraries are bundled, so that installing fetches nothing and the command starts from one file. */
const SHARED: BuildOptions = {
  bundle: true,
  target: 'node20',
  metafile: true,
  logLevel: 'warning',
  external: ['canvas', 'vitest', 'node:*'],
};

function notices(metafiles: readonly (Metafile | undefined)[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : license}\n`;
  });
  return ['These libraries are bundled in this folder.\n', ...texts].join(`\n${'-'.repeat(80)}\n`);
}

rmSync('dist', { recursive: true, force: true });
const library = await build({
  ...SHARED,
  entryPoints: ['src/index.ts', 'src/node.ts', 'src/vitest.ts'],
  outdir: 'dist',
  format: 'esm',
  splitting: true,
  platform: 'neutral',
  mainFields: ['module', 'main'],
});
// CommonJS, because Node starts it sooner than a module.
const command = await build({
  ...SHARED,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/cli.cjs',
  format: 'cjs',
  platform: 'node',
  mainFields: ['module', 'main'],
  define: { 'import.meta.url': 'moduleUrl' },
  banner: {
    js: "#!/usr/bin/env node\n'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;",
  },
});
chmodSync('dist/cli.cjs', 0o755);
writeFileSync('dist/THIRD-PARTY.txt', notices([library.metafile, command.metafile]));
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json'], {
  stdio: 'inherit',
});
