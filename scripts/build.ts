// Builds dist/: the library's three entry points with their types, the command, and the playground.

import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build } from 'esbuild';
import { buildTypes } from './build-types.js';
import { buildWeb } from './build-web.js';
import { joinNotices, libraryNotices } from './notices.js';
import { standIns } from './stand-ins.js';

const ENTRY_POINTS = ['src/index.ts', 'src/node.ts', 'src/vitest.ts'];

/** Libraries are bundled, so that installing fetches nothing and the command starts from one file. */
const SHARED: BuildOptions = {
  bundle: true,
  target: 'node20',
  metafile: true,
  logLevel: 'warning',
  external: ['canvas', 'vitest', 'node:*'],
};

rmSync('dist', { recursive: true, force: true });
const library = await build({
  ...SHARED,
  entryPoints: ENTRY_POINTS,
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
  outfile: 'dist/command.cjs',
  format: 'cjs',
  platform: 'node',
  mainFields: ['module', 'main'],
  minify: true,
  plugins: [standIns],
  define: { 'import.meta.url': 'moduleUrl' },
  banner: {
    js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;",
  },
});
await build({
  ...SHARED,
  entryPoints: ['src/cli/launch.ts'],
  outfile: 'dist/cli.cjs',
  format: 'cjs',
  platform: 'node',
  banner: { js: '#!/usr/bin/env node' },
});
chmodSync('dist/cli.cjs', 0o755);
const SAVE_CACHE = "process.on('exit', require('./dist/cli.cjs').saveCodeCache)";
execFileSync(process.execPath, ['-e', SAVE_CACHE, 'text', 'Hello', '--to', 'png', '-o', '-']);
writeFileSync('dist/THIRD-PARTY.txt', joinNotices(libraryNotices([library.metafile, command.metafile])));
await buildWeb('dist/web');
buildTypes(ENTRY_POINTS);
