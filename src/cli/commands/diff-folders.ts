// Compares a folder of goldens with a folder of new pictures or dumps.

import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { detectFormat, FORMATS } from '../../formats/table.js';
import { markDifferences } from '../../golden/diff-picture.js';
import { type ReportEntry, writeReport } from '../../golden/report.js';
import { pixelPicture } from '../../model/picture.js';
import { readLimited, writeWhole } from '../../node/files.js';
import { naming } from '../io/errors.js';
import { DIFFERENT, printJson, printLines, tabulate } from '../io/messages.js';
import { deliver, refuseOverwrite } from '../io/output.js';
import { alike, compareSides, type Difference, type DiffFlags, openSide } from './diff-pair.js';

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
  const goldens = new Set(listPictures(goldenFolder));
  const actuals = listPictures(actualFolder);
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
  const source = actual as string;
  const target = expected ?? join(goldenFolder, `${stemOf(name)}.png`);
  const side = openSide(source, flags);
  mkdirSync(dirname(target), { recursive: true });
  if (extname(source).toLowerCase() === extname(target).toLowerCase()) writeWhole(target, readLimited(source));
  else
    deliver(/\.(png|txt)$/i.test(target) ? { ...side, picture: pixelPicture('frame', side.frame) } : side, {
      output: target,
      strict: flags.strict,
    });
}

/** With --report, a pair that is not equal also gives its pictures. */
function comparePair(pair: Result, flags: FolderFlags): { result: Result; entry?: ReportEntry } {
  const [golden, fresh] = [pair.expected, pair.actual].map((path) =>
    path === null ? undefined : openSide(path, flags),
  );
  const [expected, actual] = golden && fresh ? alike(golden, fresh, flags) : [golden, fresh];
  const difference = expected && actual && naming(pair.name, () => compareSides(expected, actual, flags));
  const result: Result = difference
    ? { ...pair, ...difference, status: difference.equal ? 'equal' : 'different' }
    : pair;
  if (flags.report === undefined || difference?.equal) return { result };
  const marked =
    expected && actual && difference?.bounds ? markDifferences(actual.frame, expected.frame, flags) : undefined;
  const frames = { expected: expected?.frame, actual: actual?.frame, difference: marked };
  return { result, entry: { ...result, message: result.message ?? '', frames } };
}

function remarkOn({ status, message = '' }: Result, { update, prune }: FolderFlags): string {
  if (status === 'unmatched') return prune ? 'deleted' : 'nothing matches this golden; --prune deletes it';
  if (update) return 'golden written';
  return status === 'new' ? 'it has no golden; --update writes one' : message.split('\n')[0];
}

export function diffFolders(goldenFolder: string, actualFolder: string, flags: FolderFlags): void {
  const pairs = pairUp(goldenFolder, actualFolder);
  if (!pairs.some(({ actual }) => actual !== null))
    throw new Error(`${actualFolder}: no picture or dump is there to compare`);
  for (const { expected, actual } of pairs) refuseOverwrite(flags.report, expected ?? undefined, actual ?? undefined);
  const compared = pairs.map((pair) => comparePair(pair, flags));
  const results = compared.map(({ result }) => result);
  const faults = results.filter(({ status }) => status !== 'equal');
  const summary = STATUSES.map(
    (status) => `${results.filter((result) => result.status === status).length} ${status}`,
  ).join(', ');

  if (flags.report !== undefined)
    writeWhole(
      flags.report,
      writeReport(
        summary,
        compared.flatMap(({ entry }) => entry ?? []),
      ),
    );
  for (const fault of faults) {
    if (fault.status !== 'unmatched' && flags.update) accept(fault, goldenFolder, flags);
    else if (fault.status === 'unmatched' && flags.prune) rmSync(fault.expected as string);
    // After an update, a golden that nothing matches is listed but is no failure.
    else if (!flags.update) process.exitCode = DIFFERENT;
  }
  if (flags.json) printJson({ equal: faults.length === 0, files: results });
  else printLines([...tabulate(faults.map((fault) => [fault.status, fault.name, remarkOn(fault, flags)])), summary]);
}
