// Builds dist/: the library's three entry points with their types, the command, and the playground.
// `--no-types` leaves the declarations as they are, so that code with a type error can still be run and tested.

import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { buildTypes } from './build-types.js';
import { buildWeb } from './build-web.js';

const ENTRY_POINTS = ['src/index.ts', 'src/node.ts', 'src/vitest.ts'];
/** Started by path, in a thread of its own. */
const WORKERS = ['src/node/decoder-worker.ts'];
const ON_DEMAND = 'src/support/on-demand.cts';

/** It stays a file of its own, as `require` does not exist in a module. */
const keepOnDemandApart: Plugin = {
  name: 'on-demand',
  setup({ onResolve }): void {
    onResolve({ filter: /\/on-demand\.cjs$/ }, () => ({ path: './on-demand.cjs', external: true, sideEffects: false }));
  },
};

/** Our own files are joined, because Node loads a few files much sooner than hundreds. Libraries are left out. */
const SHARED: BuildOptions = {
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  plugins: [keepOnDemandApart],
};

/**
 * A user's bundler drops unused files more surely than unused code. Making each module that index.ts exports from an
 * entry point cuts the library into chunks along those lines. Only the chunks are kept.
 */
async function buildLibrary(): Promise<void> {
  const exported = readFileSync('src/index.ts', 'utf8').matchAll(/^export \{[^}]*\} from '(.*)\.js';$/gm);
  const parts = new Set(Array.from(exported, ([, path]) => join('src', `${path}.ts`)));
  const { outputFiles = [] } = await build({
    ...SHARED,
    entryPoints: [...ENTRY_POINTS, ...WORKERS, ...parts].map((path, index) => ({
      in: path,
      out: parts.has(path) ? `part-${index}` : basename(path, '.ts'),
    })),
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    write: false,
  });
  const imported = (name: string): boolean => outputFiles.some(({ text }) => text.includes(`"./${name}"`));
  for (const { path, contents } of outputFiles) {
    if (!basename(path).startsWith('part-') || imported(basename(path))) writeFileSync(path, contents);
  }
}

/** CommonJS and minified, because Node starts that soonest. */
async function buildCommand(): Promise<void> {
  await build({
    ...SHARED,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.cjs',
    format: 'cjs',
    minify: true,
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: "#!/usr/bin/env node\n'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;",
    },
  });
  chmodSync('dist/cli.cjs', 0o755);
}

async function buildOnDemand(): Promise<void> {
  await build({ entryPoints: [ON_DEMAND], outfile: 'dist/on-demand.cjs', format: 'cjs', target: 'node20' });
  const tables = readdirSync('src/support').filter((name) => name.endsWith('.json'));
  for (const name of tables) copyFileSync(join('src/support', name), join('dist', name));
}

const withTypes = !process.argv.includes('--no-types');
for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (withTypes || name !== 'types') rmSync(join('dist', name), { recursive: true });
}
mkdirSync('dist', { recursive: true });
await Promise.all([buildLibrary(), buildCommand(), buildOnDemand(), buildWeb('dist/web')]);
if (withTypes) buildTypes(ENTRY_POINTS);
