import type { Command } from 'commander';
import { checkInteger } from '../../hw/check.js';
import { getKernels } from '../../hw/simd/core.js';
import { BUNDLED_FONTS } from '../devices/bundled-fonts.js';
import { nativeDevice } from '../devices/show.js';
import type { DeviceName } from '../devices/table.js';
import { expectPicture } from '../formats/decode.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { readLimited } from '../node/files.js';
import { decodeFrom, resolveBundled } from '../node/load.js';
import { formatFigure, formatMargin } from '../timing/statistics.js';
import { type FileRates, type Kernels, timeFile } from '../timing/time-file.js';
import type { Rate } from '../timing/timer.js';
import { checkDeviceName, prepareDevice } from './device-flags.js';
import { addInputFlags, decodeOptions, type InputFlags } from './input.js';
import { BAD_INPUT, examples, naming, note, printError, printJson, printLines, tabulate, warn } from './messages.js';
import * as parse from './parse.js';

interface Flags extends InputFlags {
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

function measure(file: string, flags: Flags, chosen: DeviceName | undefined, paths: readonly Kernels[]): Report[] {
  const path = resolveBundled(file);
  const [bytes, options] = [readLimited(path), decodeOptions(flags)];
  const decode = (): Font | Picture => {
    const content = decodeFrom(path, bytes, options);
    return content.kind === 'font' ? content : expectPicture(content);
  };
  const content = decode();
  for (const warning of content.warnings) warn(`${file}: ${warning}`);
  const device = chosen ?? nativeDevice(content) ?? 'gp32';
  const rates = timeFile(decode, prepareDevice(device, flags), paths, flags.time);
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
function run(given: string[], flags: Flags, command: Command): void {
  checkInteger('--time', flags.time, 1, MAX_TIME);
  const device = flags.device === undefined ? undefined : checkDeviceName(flags.device);
  const files = given.length > 0 ? given : BUNDLED_FONTS.map(({ name }) => name);
  const paths = choosePaths(command.optsWithGlobals().kernels);
  const reports = files.flatMap((file, index) => {
    note(`${index + 1}/${files.length} ${file}`);
    try {
      return naming(file, () => measure(file, flags, device, paths));
    } catch (error) {
      printError(error);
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
    .option('-d, --device <name>', "a name from `fbsim devices` (default: the file's own, else gp32)")
    .option('--time <ms>', 'milliseconds for each measurement', parse.integer, 100)
    .option('--json', 'print a list with an object for each file and kind of kernel');
  addInputFlags(command, ['font', 'picture'])
    .addHelpText('after', examples('bench', 'bench font.okf title.pcx --time 500 --json'))
    .action(run);
}
