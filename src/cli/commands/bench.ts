import type { Command } from 'commander';
import { checkInteger } from '../../../hw/check.js';
import { getKernels } from '../../../hw/simd/core.js';
import { BUNDLED_FONTS } from '../../devices/bundled-fonts.js';
import { nativeDevice } from '../../devices/show.js';
import { DEFAULT_DEVICE, type DeviceName, findDevice } from '../../devices/table.js';
import { expectPicture } from '../../formats/decode.js';
import type { Font } from '../../model/font.js';
import type { Picture } from '../../model/picture.js';
import { readLimited } from '../../node/files.js';
import { decodeFrom, resolveBundled } from '../../node/load.js';
import { prepareDevice } from '../../scene/scene.js';
import { warningsOf } from '../../support/warnings.js';
import { formatFigure, formatMargin } from '../../timing/statistics.js';
import { type FileRates, type Kernels, timeFile } from '../../timing/time-file.js';
import type { Rate } from '../../timing/timer.js';
import * as parse from '../flags/parse.js';
import { addReadingFlags, type Flags } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { decodeOptions, openSettings } from '../io/input.js';
import { BAD_INPUT, examples, note, printError, printJson, printLines, tabulate, warnOf } from '../io/messages.js';

interface BenchFlags extends Flags {
  readonly json?: boolean;
  readonly time: number;
}

interface Report extends FileRates {
  readonly file: string;
  readonly format: string;
  readonly device: DeviceName;
}

const MAX_TIME = 60_000;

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
  const device = chosen ?? nativeDevice(content) ?? DEFAULT_DEVICE;
  const rates = timeFile(decode, prepareDevice(device, openSettings(flags)).device, paths, flags.time);
  return rates.map((rate) => ({ file, format: content.format, device, ...rate }));
}

function describe(reports: readonly Report[]): string[] {
  const cell = (rate: Rate | null): string =>
    rate ? `${formatFigure(rate.perSecond)} ${formatMargin(rate.margin)}` : '-';
  return tabulate([
    ['file', 'device', 'kernels', 'decoded MB/s', 'files/s', 'glyphs/s', 'frames/s'],
    ...reports.map(({ file, device, kernels, megabytes, files, glyphs, frames }) => [
      file,
      device,
      kernels,
      ...[megabytes, files, glyphs, frames].map(cell),
    ]),
  ]);
}

/** A bad file is reported, and the others are still timed. */
function run(given: string[], flags: BenchFlags, command: Command): void {
  checkInteger('--time', flags.time, 1, MAX_TIME);
  const device = flags.device === undefined ? undefined : findDevice(flags.device).name;
  const files = given.length > 0 ? given : BUNDLED_FONTS.map(({ name }) => name);
  const paths = choosePaths(command.optsWithGlobals().kernels);
  const reports = files.flatMap((file, index) => {
    note(`${index + 1}/${files.length} ${file}`);
    try {
      return naming(file, () => measure(file, flags, device, paths));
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
    .option('--json', 'print a list with an object for each file and kind of kernel');
  addReadingFlags(command, ['font', 'picture'])
    .addHelpText('after', examples('bench', 'bench font.okf title.pcx --time 500 --json'))
    .action(run);
}
