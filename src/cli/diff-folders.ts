// Compares a folder of goldens with a folder of new pictures or dumps.

import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { detectFormat, FORMATS } from '../formats/table.js';
import { markDifferences } from '../golden/diff-picture.js';
import { type ReportEntry, writeReport } from '../golden/report.js';
import { pixelPicture } from '../model/picture.js';
import { readLimited, writeWhole } from '../node/files.js';
import { alike, compareSides, type Difference, type DiffFlags, openSide } from './diff-pair.js';
import { DIFFERENT, printJson, printLines, tabulate } from './messages.js';
import { deliver } from './output.js';

export interface FolderFlags extends DiffFlags {
  readonly json?: boolean;
  readonly update?: boolean;
  readonly prune?: boolean;
  readonly report?: string;
}

const STATUSES = ['equal', 'different', 'new', 'unmatched'] as const;

interface Result extends Partial<Difference> {
  readonly name: string;
  /** `new` has no golden, and `unmatched` is a golden that nothing matches. */
  readonly status: (typeof STATUSES)[number];
  readonly expected: string | null;
  readonly actual: string | null;
}

const EXTENSIONS = [
  '.raw',
  '.vram',
  '.fb16',
  ...FORMATS.filter(({ kind }) => kind === 'picture').flatMap(({ extensions }) => extensions),
];
const stemOf = (name: string): string => name.slice(0, -extname(name).length);

function listPictures(folder: string): string[] {
  const names = statSync(folder, { throwIfNoEntry: false })
    ? readdirSync(folder, { recursive: true, encoding: 'utf8' })
    : [];
  return (
    names
      .filter((name) => EXTENSIONS.includes(extname(name).toLowerCase()) && statSync(join(folder, name)).isFile())
      // Most text files are notes.
      .filter((name) => !/\.txt$/i.test(name) || detectFormat(readLimited(join(folder, name)))?.kind === 'picture')
      .sort()
  );
}

/** Files pair by name, or failing that by name without extension: menu.png goes with menu.bin. */
function pairUp(goldenFolder: string, actualFolder: string): Result[] {
  const [goldens, actuals] = [new Set(listPictures(goldenFolder)), listPictures(actualFolder)];
  const byStem = new Map(
    [...goldens]
      .sort((a, b) => Number(a.endsWith('.png')) - Number(b.endsWith('.png')))
      .map((name) => [stemOf(name), name]),
  );
  const unmatched = new Set(goldens);
  const pairs = actuals.map((name): Result => {
    const golden = goldens.has(name) ? name : byStem.get(stemOf(name));
    unmatched.delete(golden as string);
    return {
      name,
      status: 'new',
      expected: golden === undefined ? null : join(goldenFolder, golden),
      actual: join(actualFolder, name),
    };
  });
  return [
    ...pairs,
    ...Array.from(
      unmatched,
      (name): Result => ({ name, status: 'unmatched', expected: join(goldenFolder, name), actual: null }),
    ),
  ];
}

/** A golden keeps its format. A new one is a PNG, which people can look at. */
function accept({ name, expected, actual }: Result, goldenFolder: string, flags: FolderFlags): void {
  const [source, target] = [actual as string, expected ?? join(goldenFolder, `${stemOf(name)}.png`)];
  const side = openSide(source, flags);
  mkdirSync(dirname(target), { recursive: true });
  if (extname(source).toLowerCase() === extname(target).toLowerCase()) writeWhole(target, readLimited(source));
  else
    deliver(/\.(png|txt)$/i.test(target) ? { ...side, picture: pixelPicture('frame', side.frame) } : side, {
      output: target,
    });
}

export function diffFolders(goldenFolder: string, actualFolder: string, flags: FolderFlags): void {
  const entries: ReportEntry[] = [];
  const results = pairUp(goldenFolder, actualFolder).map((pair): Result => {
    const [golden, shot] = [pair.expected, pair.actual].map((path) =>
      path === null ? undefined : openSide(path, flags),
    );
    const [expected, actual] = golden && shot ? alike(golden, shot, flags) : [golden, shot];
    const difference = expected && actual && compareSides(expected, actual, flags);
    const result = { ...pair, ...difference, status: difference ? STATUSES[difference.equal ? 0 : 1] : pair.status };
    if (flags.report !== undefined && !difference?.equal) {
      const marked =
        expected && actual && difference?.bounds ? markDifferences(actual.frame, expected.frame, flags) : undefined;
      entries.push({
        ...result,
        message: result.message ?? '',
        frames: { expected: expected?.frame, actual: actual?.frame, difference: marked },
      });
    }
    return result;
  });
  if (!results.some(({ actual }) => actual !== null))
    throw new Error(`${actualFolder}: no picture or dump is there to compare`);
  const withStatus = (status: Result['status']): Result[] => results.filter((result) => result.status === status);
  const summary = STATUSES.map((status) => `${withStatus(status).length} ${status}`).join(', ');
  if (flags.report !== undefined) writeWhole(flags.report, writeReport(summary, entries));
  for (const result of flags.update ? [...withStatus('different'), ...withStatus('new')] : [])
    accept(result, goldenFolder, flags);
  for (const { expected } of flags.prune ? withStatus('unmatched') : []) rmSync(expected as string);

  const equal = results.every(({ status }) => status === 'equal');
  const remark = ({ status, message = '' }: Result): string => {
    if (status === 'unmatched') return flags.prune ? 'deleted' : 'nothing matches this golden; --prune deletes it';
    return flags.update
      ? 'golden written'
      : status === 'new'
        ? 'it has no golden; --update writes one'
        : message.split('\n')[0];
  };
  if (flags.json) printJson({ equal, files: results });
  else
    printLines([
      ...tabulate(
        results
          .filter(({ status }) => status !== 'equal')
          .map((result) => [result.status, result.name, remark(result)]),
      ),
      summary,
    ]);
  const settled = ({ status }: Result): boolean =>
    status === 'equal' || Boolean(flags.update) || (status === 'unmatched' && Boolean(flags.prune));
  if (!results.every(settled)) process.exitCode = DIFFERENT;
}
