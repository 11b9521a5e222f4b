import type { Command } from 'commander';
import { checkInteger } from '../../../hw/check.js';
import { getKernels } from '../../../hw/simd/core.js';
import { BUNDLED_FONTS } from '../../devices/bundled-fonts.js';
import { DEFAULT_DEVICE, type DeviceName, findDevice } from '../../devices/table.js';
import { expectPicture } from '../../formats/decode.js';
import type { Font } from '../../model/font.js';
import type { Picture } from '../../model/picture.js';
import { readLimited } from '../../node/files.js';
import { decodeFrom, resolveBundled } from '../../node/load.js';
import { warningsOf } from '../../support/warnings.js';
import { changesIn, type SavedRow } from '../../timing/baseline.js';
import { homeDevice, screenfulOf } from '../../timing/screenful.js';
import { type FileRates, type Kernels, timeFile } from '../../timing/time-file.js';
import * as parse from '../flags/parse.js';
import { addReadingFlags } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { decodeOptions, openSettings } from '../io/input.js';
import {
  BAD_INPUT,
  examples,
  note,
  printError,
  printJson,
  printLines,
  tabulate,
  warner,
  warnOf,
} from '../io/messages.js';
import { benchDecoder } from './bench-decoder.js';
import {
  type BenchFlags,
  type Compared,
  describeChanges,
  formatRate,
  formatTime,
  nameOf,
  openBaseline,
} from './bench-report.js';

interface Report extends FileRates, Compared {
  readonly file: string;
  readonly format: string;
  readonly device: DeviceName;
}

const MAX_TIME = 60_000;
const DECODING = ['megabytes', 'files', 'load'];
const DRAWING = ['glyphs', 'frames', 'firstDraw', 'steadyDraw'];
/** The other two figures are multiples of these. */
const CHANGE_TITLES = { files: 'decoding', glyphs: 'glyphs', frames: 'frames', load: 'load', firstDraw: 'first draw' };

/** Both kinds of kernel, unless one is forced or SIMD cannot be had. */
function choosePaths(forced = process.env.FBSIM_KERNELS): Kernels[] {
  if (forced && forced !== 'auto') return [getKernels()];
  if (getKernels() === 'simd') return ['simd', 'typed'];
  note('WebAssembly SIMD cannot be had here, so only typed arrays are timed.');
  return ['typed'];
}

function measure(file: string, flags: BenchFlags, chosen: DeviceName | undefined, paths: readonly Kernels[]): Report[] {
  const path = resolveBundled(file);
  const bytes = readLimited(path);
  const options = decodeOptions(flags);
  const decode = (): Font | Picture => {
    const content = decodeFrom(path, bytes, options);
    return content.kind === 'font' ? content : expectPicture(content);
  };
  const content = decode();
  warnOf(flags, warningsOf(content), file);
  const device = chosen ?? homeDevice(content) ?? DEFAULT_DEVICE;
  const settings = openSettings(flags);
  const rates = timeFile(decode, (loaded) => screenfulOf(loaded, device, settings), paths, flags.time);
  return rates.map((rate) => ({ file, format: content.format, device, ...rate }));
}

/** A row of the same path and device is the best match. On another device only the decoding can be compared. */
function compare(report: Report, baseline: readonly SavedRow[], flags: BenchFlags): Report {
  const likeness = ({ file, device }: SavedRow): number =>
    2 * Number(file === report.file) + Number(device === report.device);
  const [earlier] = baseline
    .filter(({ file, kernels }) => kernels === report.kernels && nameOf(file) === nameOf(report.file))
    .sort((a, b) => likeness(b) - likeness(a));
  const warn = warner(flags, flags.baseline);
  if (!earlier) {
    warn('skipped', `it has no ${report.kernels} row for ${report.file}`);
    return { ...report, baseline: null };
  }
  const sameDevice = earlier.device === report.device;
  if (!sameDevice)
    warn('skipped', `its ${report.kernels} row drew ${report.file} on ${earlier.device}, so drawing is not compared`);
  return { ...report, baseline: changesIn(earlier, report, sameDevice ? [...DECODING, ...DRAWING] : DECODING) };
}

function describe(reports: readonly Report[]): string[] {
  const table = (titles: readonly string[], cellsOf: (report: Report) => string[]): string[] =>
    tabulate([
      ['file', 'device', 'kernels', ...titles],
      ...reports.map((report) => [report.file, report.device, report.kernels, ...cellsOf(report)]),
    ]);
  return [
    ...table(['decoded MB/s', 'files/s', 'glyphs/s', 'frames/s'], ({ megabytes, files, glyphs, frames }) =>
      [megabytes, files, glyphs, frames].map(formatRate),
    ),
    '',
    ...table(['load', 'first draw', 'steady draw'], ({ load, firstDraw, steadyDraw }) =>
      [load, firstDraw, steadyDraw].map(formatTime),
    ),
    ...describeChanges(reports, ['file', 'kernels'], CHANGE_TITLES),
  ];
}

/** A bad file is reported, and the others are still timed. */
async function run(given: string[], flags: BenchFlags, command: Command): Promise<void> {
  checkInteger('--time', flags.time, 1, MAX_TIME);
  const device = flags.device === undefined ? undefined : findDevice(flags.device).name;
  const baseline = openBaseline(flags.baseline);
  const paths = choosePaths(command.optsWithGlobals().kernels);
  if (flags.decoder !== undefined) return benchDecoder(flags.decoder, given, flags, paths, baseline);
  const files = given.length > 0 ? given : BUNDLED_FONTS.map(({ name }) => name);
  const reports = files.flatMap((file, index) => {
    note(`${index + 1}/${files.length} ${file}`);
    try {
      const rows = naming(file, () => measure(file, flags, device, paths));
      return baseline ? rows.map((row) => compare(row, baseline, flags)) : rows;
    } catch (error) {
      printError(error, flags);
      process.exitCode = BAD_INPUT;
      return [];
    }
  });
  if (flags.json) printJson(reports);
  else if (reports.length > 0) printLines(describe(reports));
}

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .summary('time decoding and drawing')
    .description('Time the decoding and drawing of fonts and pictures, on SIMD and on typed arrays.')
    .argument('[file...]', 'fonts and pictures (default: the bundled fonts)')
    .option('-d, --device <name>', `a name from \`fbsim devices\` (default: the file's own, else ${DEFAULT_DEVICE})`)
    .option('--time <ms>', 'milliseconds for each measurement', parse.integer, 100)
    .option('--decoder <file>', 'check and time your own run-length decoder, a .wasm or .js file, beside ours')
    .option('--baseline <file>', 'show the change since the run whose --json this file holds')
    .option('--json', 'print a list with an object for each file and kind of kernel');
  addReadingFlags(command, ['font', 'picture'])
    .addHelpText(
      'after',
      examples(
        'bench',
        'bench font.okf title.pcx --time 500 --json > before.json',
        'bench font.okf title.pcx --time 500 --baseline before.json',
        'bench *.okf --decoder mine.wasm',
      ),
    )
    .action(run);
}
