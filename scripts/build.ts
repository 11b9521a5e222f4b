// Builds dist/: the library's three entry points with their types, the command, and the playground.

import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { buildTypes } from './build-types.js';
import { buildWeb } from './build-web.js';
import { joinNotices, libraryNotices } from './notices.js';

const ENTRY_POINTS = ['src/index.ts', 'src/node.ts', 'src/vitest.ts'];

/** Libraries are bundled, so that installing fetches nothing and the command starts from one file. */
const SHARED: BuildOptions = {
  bundle: true,
  target: 'node20',
  metafile: true,
  logLevel: 'warning',
  external: ['canvas', 'vitest', 'node:*'],
};

/** Commander loads node:child_process, and with it Node's streams and sockets, for a feature that fbsim does not use. */
const LAZY_CHILD_PROCESS: Plugin = {
  name: 'lazy-child-process',
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'lazy' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: `exports.spawn = (...args) => require('${path}').spawn(...args);`,
    }));
  },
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
  outfile: 'dist/cli.cjs',
  format: 'cjs',
  platform: 'node',
  mainFields: ['module', 'main'],
  minify: true,
  // Its Node build differs only in loading worker threads.
  alias: { fflate: 'fflate/browser' },
  plugins: [LAZY_CHILD_PROCESS],
  define: { 'import.meta.url': 'moduleUrl' },
  banner: {
    js: "#!/usr/bin/env node\n'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;",
  },
});
chmodSync('dist/cli.cjs', 0o755);
writeFileSync('dist/THIRD-PARTY.txt', joinNotices(libraryNotices([library.metafile, command.metafile])));
await buildWeb('dist/web');
buildTypes(ENTRY_POINTS);
