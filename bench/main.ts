// npm run bench -- [--json] [--write-docs] [ID...]

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Command } from 'commander';
import { buildSync } from 'esbuild';
import { refreshBuild } from '../scripts/fresh.js';
import { note, printJson, printLines, tabulate } from '../src/cli/io/messages.js';
import { packagePath } from '../src/node/package-root.js';
import { writeDocs } from './docs.js';
import { BUILD, CORPUS, HAS_CORPUS } from './paths.js';
import { tableRows } from './report.js';
import type { Figures, Result, Row } from './row.js';
import { ROWS } from './rows.js';

const RUNNER = join(BUILD, 'run-row.mjs');

/** The rows are bundled as the package is: tsx wraps every closure, which would be timed too. */
function buildRunner(): void {
  buildSync({
    entryPoints: [packagePath('bench', 'run-row.ts')],
    outfile: RUNNER,
    bundle: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    packages: 'external',
    // For the libraries that load on demand.
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  });
}

/** Each row has a process of its own, so that none inherits another's compiled code or garbage. */
function measure({ id, unit, target }: Row): Result {
  const output = execFileSync(process.execPath, ['--expose-gc', RUNNER, id], { stdio: ['ignore', 'pipe', 'inherit'] });
  const { ours, peer, peerName, ratio, margin, install }: Figures = JSON.parse(output.toString());
  return { id, unit, ours, peer, peerName, ratio, target, margin, install };
}

const command = new Command('npm run bench --')
  .description('Measure fbsim beside its peers.')
  .argument('[id...]', `run only the rows whose ids start so: ${ROWS.map(({ id }) => id).join(', ')}`)
  .option('--json', 'print a list with an object for each row')
  .option('--write-docs', 'rewrite the figures in docs/benchmarks.md, its chart and the README')
  .parse();
const { args: ids } = command;
const flags = command.opts<{ json?: boolean; writeDocs?: boolean }>();
const unknown = ids.find((id) => !ROWS.some((row) => row.id.startsWith(id)));
if (unknown !== undefined) command.error(`no row is called ${unknown}; --help lists them`, { exitCode: 2 });
if (flags.writeDocs && (ids.length > 0 || !HAS_CORPUS))
  command.error('--write-docs needs every row, and the corpus', { exitCode: 2 });

if (!HAS_CORPUS) note(`There is no corpus at ${CORPUS}, so the bundled fonts and generated pictures are used.`);
await refreshBuild();
buildRunner();
const rows = ROWS.filter((row) => ids.length === 0 || ids.some((id) => row.id.startsWith(id)));
const results = rows.map((row, index) => {
  note(`${index + 1}/${rows.length} ${row.id}`);
  return measure(row);
});
if (flags.json) printJson(results);
else printLines(tabulate(tableRows(results)));
if (flags.writeDocs) {
  const missing = results.find(({ install }) => install);
  if (missing) command.error(`--write-docs needs every peer: ${missing.install}`, { exitCode: 2 });
  writeDocs(results);
}
