// Writes a run's figures into docs/benchmarks.md, its chart and the README.

import { readFileSync, writeFileSync } from 'node:fs';
import { arch, cpus, type } from 'node:os';
import { packagePath } from '../src/node/package-root.js';
import { formatFigure } from '../src/timing/statistics.js';
import { drawChart } from './chart.js';
import { misses, spread, times } from './report.js';
import type { Result, Row } from './row.js';
import { GROUPS } from './rows.js';

const HEADLINES = ['rle-okf', 'rle-pcx', 'rle-pcx-rgba', 'blit-key', 'scan-gp32', 'text-gp32', 'font-bdf'];

type Measured = Row & Result;
type Column = readonly [title: string, cell: (row: Measured) => string];

const withUnit = (value: number | null, { unit }: Measured): string => `${formatFigure(Number(value))} ${unit}`;
const noteMiss = (row: Measured): string => (misses(row) ? ' **missed**' : '');

const ID: Column = ['Row', ({ id }) => `\`${id}\``];
const WORK: Column = ['Work', ({ work }) => work];
const OURS: Column = ['fbsim', (row) => withUnit(row.ours, row)];
const RATIO: Column = ['Ratio', (row) => `${times(row.ratio)} ${spread(row)}`];
const TARGET: Column = ['Target', (row) => (times(row.target) || 'none') + noteMiss(row)];

function table(rows: readonly Measured[], columns: readonly Column[]): string {
  const lines = [
    columns.map(([title]) => title),
    columns.map(() => '---'),
    ...rows.map((row) => columns.map(([, cell]) => cell(row))),
  ];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function replaceFigures(file: string, text: string): void {
  const path = packagePath(file);
  const marked = /(<!-- figures -->\n)[\s\S]*?(<!-- \/figures -->)/;
  const page = readFileSync(path, 'utf8');
  if (!marked.test(page)) throw new Error(`${file} has no <!-- figures --> and <!-- /figures --> to write between`);
  writeFileSync(
    path,
    page.replace(marked, (_, start, end) => `${start}\n${text}\n\n${end}`),
  );
}

export function writeDocs(results: readonly Result[]): void {
  const measured = (rows: readonly Row[]): Measured[] =>
    rows.map((row) => ({ ...row, ...(results.find(({ id }) => id === row.id) as Result) }));
  const [peers, twins, limits] = [GROUPS.peers, GROUPS.twins, GROUPS.limits].map(measured);
  const machine = `${cpus()[0].model.trim()} with ${cpus().length} cores, ${type()} ${arch()}, Node ${process.versions.node}`;
  const sections = [
    `From one run of \`npm run bench\` on ${machine}.`,
    '![The ratios of the first table, as bars](images/benchmarks.svg)',
    '### Beside the peers',
    table(peers, [
      ID,
      WORK,
      OURS,
      ['Peer', (row) => `${row.peerName}: ${formatFigure(Number(row.peer))}`],
      RATIO,
      TARGET,
    ]),
    '### SIMD beside typed arrays',
    table(twins, [ID, WORK, ['SIMD', OURS[1]], ['Typed arrays', (row) => withUnit(row.peer, row)], RATIO, TARGET]),
    '### Against fixed limits',
    table(limits, [ID, WORK, OURS, ['Limit', (row) => withUnit(row.peer, row) + noteMiss(row)]]),
  ];
  replaceFigures('docs/benchmarks.md', sections.join('\n\n'));
  writeFileSync(
    packagePath('docs', 'images', 'benchmarks.svg'),
    drawChart(peers.filter(({ target }) => target !== null)),
  );
  const headlines = peers.filter(({ id }) => HEADLINES.includes(id));
  replaceFigures(
    'README.md',
    table(headlines, [
      WORK,
      ['Peer', (row) => row.peerName],
      ["fbsim's speed over the peer's", (row) => times(row.ratio)],
    ]),
  );
}
