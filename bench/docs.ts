// Writes a run's figures into docs/benchmarks.md, its chart and the README.

import { readFileSync, writeFileSync } from 'node:fs';
import { arch, cpus, type } from 'node:os';
import { packagePath } from '../src/node/package-root.js';
import { formatFigure } from '../src/timing/statistics.js';
import { drawChart } from './chart.js';
import { misses, spread, times } from './report.js';
import type { Result, Row } from './row.js';
import { GROUPS } from './rows.js';

/** The README shows these, and any other whole job that fbsim loses. */
const HEADLINES = ['frame-16', 'frame-8', 'okf-plain', 'okf-smooth', 'okf-first-plain', 'golden-gp32', 'golden-oc'];

type Measured = Row & Result;
type Column = readonly [title: string, cell: (row: Measured) => string];

const withUnit = (value: number | null, { unit }: Measured): string => `${formatFigure(Number(value))} ${unit}`;
const loses = ({ ratio }: Measured): boolean => Number(ratio) < 1;
const noteMiss = (row: Measured): string => (misses(row) ? ' **missed**' : '');

const ID: Column = ['Row', ({ id }) => `\`${id}\``];
const WORK: Column = ['Work', ({ work }) => work];
const OURS: Column = ['fbsim', (row) => withUnit(row.ours, row)];
const PEER: Column = ['Fastest peer', (row) => `${row.peerName}: ${formatFigure(Number(row.peer))}`];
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
  const [jobs, loops, twins, limits] = [GROUPS.jobs, GROUPS.loops, GROUPS.twins, GROUPS.limits].map(measured);
  const machine = `${cpus()[0].model.trim()} with ${cpus().length} cores, ${type()} ${arch()}, Node ${process.versions.node}`;
  const sections = [
    `From one run of \`npm run bench\` on ${machine}.`,
    '### Whole jobs',
    '![The ratios of the table below, as bars](images/benchmarks.svg)',
    table(jobs, [ID, WORK, OURS, PEER, RATIO, TARGET]),
    '### Bare loops',
    table(loops, [ID, WORK, OURS, PEER, RATIO, TARGET]),
    '### SIMD beside typed arrays',
    table(twins, [ID, WORK, ['SIMD', OURS[1]], ['Typed arrays', (row) => withUnit(row.peer, row)], RATIO, TARGET]),
    '### Against fixed limits',
    table(limits, [ID, WORK, OURS, ['Limit', (row) => withUnit(row.peer, row) + noteMiss(row)]]),
  ];
  replaceFigures('docs/benchmarks.md', sections.join('\n\n'));
  writeFileSync(packagePath('docs', 'images', 'benchmarks.svg'), drawChart(jobs));
  const headlines = jobs.filter((row) => HEADLINES.includes(row.id) || loses(row));
  replaceFigures(
    'README.md',
    table(headlines, [
      WORK,
      ['Fastest peer', (row) => row.peerName],
      ["fbsim's speed over the peer's", (row) => times(row.ratio) + (loses(row) ? ', **slower**' : '')],
    ]),
  );
}
