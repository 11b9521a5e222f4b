// Compares a folder of goldens with a folder of new pictures or dumps.

import { mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { warnOfFrames } from '../../convert/losses.js';
import { findFormat } from '../../formats/table.js';
import { unwrappedName } from '../../formats/unwrap.js';
import { markDifferences } from '../../golden/diff-picture.js';
import { type ReportEntry, writeReport } from '../../golden/report.js';
import { pixelPicture } from '../../model/picture.js';
import { readLimited, writeWhole } from '../../node/files.js';
import { naming } from '../io/errors.js';
import { inspect } from '../io/input.js';
import { DIFFERENT, printJson, printLines, tabulate, warner } from '../io/messages.js';
import { deliver, refuseOverwrite } from '../io/output.js';
import { compareFiles } from './diff-files.js';
import { endingOf, listScreens, stemOf } from './diff-list.js';
import { type Difference, type DiffFlags, openSide, type Side } from './diff-pair.js';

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

/** Files pair by name, or failing that by name without extension: menu.png goes with menu.bin. */
function pairUp(goldenFolder: string, actualFolder: string, flags: FolderFlags): Result[] {
  const goldens = new Set(listScreens(goldenFolder, flags));
  const actuals = listScreens(actualFolder, flags);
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

/** A name may leave the format open, as .h and .pic do, so the content says it. */
function writtenFormatOf(path: string, flags: FolderFlags): string | undefined {
  const content = inspect(path, flags);
  if (content.kind === 'dump') return 'dump';
  return findFormat(content.format)?.writer && content.format;
}

function rewrite(side: Side, output: string, to: string | undefined, { strict }: FolderFlags): void {
  const isView = /\.(png|txt)$/i.test(unwrappedName(output));
  if (isView) warnOfFrames(side.picture.frames?.length ?? 1, warner({ strict }, output));
  deliver(isView ? { ...side, picture: pixelPicture('frame', side.frame) } : side, { output, to, strict });
}

/** A golden keeps its format. A new one is a PNG, which people can look at, unless that would hold only a part. */
function accept({ name, expected, actual }: Result, goldenFolder: string, flags: FolderFlags): void {
  const source = actual as string;
  const side = openSide(source, flags);
  const hasMore = side.picture.frames || (side.picture.items?.length ?? 0) > 1;
  const target = expected ?? join(goldenFolder, hasMore ? name : `${stemOf(name)}.png`);
  mkdirSync(dirname(target), { recursive: true });
  if (endingOf(source).toLowerCase() === endingOf(target).toLowerCase()) writeWhole(target, readLimited(source));
  else rewrite(side, target, expected === null ? undefined : writtenFormatOf(expected, flags), flags);
}

/** With --report, a pair that is not equal also gives its pictures. */
function comparePair(pair: Result, flags: FolderFlags): { result: Result; entry?: ReportEntry } {
  const [golden, fresh] = [pair.expected, pair.actual].map((path) =>
    path === null ? undefined : openSide(path, flags),
  );
  const finding = golden && fresh && naming(pair.name, () => compareFiles(golden, fresh, flags));
  const { expected = golden, actual = fresh, difference } = finding ?? {};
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
  const pairs = pairUp(goldenFolder, actualFolder, flags);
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
