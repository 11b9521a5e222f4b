// `fbsim bench --decoder`: a user's run-length decoder beside ours.

import { readLimited } from '../../node/files.js';
import { decodeFrom, resolveBundled } from '../../node/load.js';
import { runDecoder } from '../../node/run-decoder.js';
import { warningsOf } from '../../support/warnings.js';
import { changesIn, type SavedRow } from '../../timing/baseline.js';
import type { FileStream, SchemeRates } from '../../timing/race-decoder.js';
import { findStreams } from '../../timing/run-streams.js';
import { formatFigure } from '../../timing/statistics.js';
import type { Kernels } from '../../timing/time-file.js';
import { naming } from '../io/errors.js';
import { decodeOptions } from '../io/input.js';
import {
  BAD_INPUT,
  DIFFERENT,
  note,
  printJson,
  printLines,
  tabulate,
  warner,
  warnOf,
  warnUnused,
} from '../io/messages.js';
import { type BenchFlags, type Compared, describeChanges, formatRate, nameOf } from './bench-report.js';

type Report = SchemeRates & Compared;

const TITLES = { yours: 'yours', ours: 'fbsim' };

function streamsOf(file: string, flags: BenchFlags): FileStream[] {
  const path = resolveBundled(file);
  const streams = findStreams((onRuns) =>
    warnOf(flags, warningsOf(decodeFrom(path, readLimited(path), { ...decodeOptions(flags), onRuns })), file),
  );
  if (streams.length === 0) warner(flags, file)('skipped', 'it has no run-length data, and was left out');
  return streams.map((stream) => ({ ...stream, file }));
}

/** Figures from other files would say nothing about the decoder. */
function compare(rates: SchemeRates, baseline: readonly SavedRow[], flags: BenchFlags): Report {
  const namesOf = (files: unknown): string => [files].flat().map(nameOf).sort().join('/');
  const earlier = baseline.find(
    ({ scheme, kernels, files }) =>
      scheme === rates.scheme && kernels === rates.kernels && namesOf(files) === namesOf(rates.files),
  );
  if (!earlier)
    warner(flags, flags.baseline)('skipped', `it has no ${rates.kernels} row for ${rates.scheme} on these files`);
  return { ...rates, baseline: earlier ? changesIn(earlier, rates, Object.keys(TITLES)) : null };
}

function describe(reports: readonly Report[]): string[] {
  const rows = reports.map(({ scheme, files, kernels, ours, yours, ratio }) => [
    scheme,
    files.length,
    kernels,
    formatRate(yours),
    formatRate(ours),
    `${formatFigure(ratio)}x`,
  ]);
  return [
    ...tabulate([['scheme', 'files', 'kernels', 'yours MB/s', 'fbsim MB/s', 'yours over fbsim'], ...rows]),
    ...describeChanges(reports, ['scheme', 'kernels'], TITLES),
  ];
}

export async function benchDecoder(
  decoder: string,
  files: readonly string[],
  flags: BenchFlags,
  paths: readonly Kernels[],
  baseline?: readonly SavedRow[],
): Promise<void> {
  warnUnused(flags, { device: flags.device }, 'a decoder draws nothing');
  const streams = files.flatMap((file) => naming(file, () => streamsOf(file, flags)));
  if (streams.length === 0) throw new Error('--decoder needs files with run-length data: OKF, PCX or OGF');
  const outcome = await runDecoder(decoder, { streams, paths, milliseconds: flags.time });
  if (outcome.kind !== 'done') {
    note(`fbsim: ${decoder}: ${outcome.message}`);
    process.exitCode = outcome.kind === 'differs' ? DIFFERENT : BAD_INPUT;
    return;
  }
  const reports = outcome.rates.map((rates) => (baseline ? compare(rates, baseline, flags) : rates));
  if (flags.json) printJson(reports);
  else printLines(describe(reports));
}
