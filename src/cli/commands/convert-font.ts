import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { withFallbacks } from '../../convert/fallback.js';
import { type CodeRange, encodeFont } from '../../convert/font.js';
import type { Point } from '../../firmware/text/options.js';
import type { Format } from '../../formats/format.js';
import { findFormat, writableFormats } from '../../formats/table.js';
import type { Encoded, EncodedFiles } from '../../model/decoded.js';
import type { Font } from '../../model/font.js';
import { writeTogether } from '../../node/files.js';
import { folderAround } from '../../node/folder.js';
import { FALLBACK_SETTINGS, fallbackRendering, type Settings } from '../../scene/settings.js';
import { warningsOf } from '../../support/warnings.js';
import { listSome } from '../../support/wording.js';
import type { OutputFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { addSettings } from '../flags/settings.js';
import { isGlyphError, naming } from '../io/errors.js';
import { openSettings, readTextFile } from '../io/input.js';
import { note, warnOf, warnUnused } from '../io/messages.js';
import { refuseOverwrite } from '../io/output.js';
import { chooseFormat } from '../io/output-format.js';
import { formatAskedFor, splitOutputName } from '../io/output-name.js';

export interface FontFlags extends OutputFlags, Pick<Settings, 'color'> {
  readonly depth?: number;
  readonly range?: CodeRange[];
  readonly chars?: string;
  readonly charsFrom?: string[];
  readonly inputEncoding?: string;
  readonly toEncoding?: string;
  readonly rle?: boolean;
  readonly smooth?: boolean;
  readonly shadow?: Point | true;
  readonly shadowColor?: string;
}

export const FONT_FLAGS = [
  ...['range', 'chars', 'charsFrom', 'inputEncoding', 'fallback', 'fallbackSize', 'toEncoding'],
  ...['rle', 'smooth', 'shadow', 'shadowColor', 'color', 'depth'],
];

const isSeveralFiles = ({ writeOptions }: Format): boolean => writeOptions?.includes('fileName') ?? false;

/** Whether the name or --to asks for a font, so that a sheet of glyphs is meant as one. */
export function isFontOutput(output: string, to: string | undefined): boolean {
  const name = splitOutputName(to === undefined ? output : `${output}.${to}`).inner.toLowerCase();
  const endings = writableFormats('font').flatMap((format) => [`.${format.name}`, ...format.extensions]);
  return endings.some((ending) => name.endsWith(ending));
}

/** A bare .c or .h holds the font in its own format if that is a device's, and else in the first such. */
function formatToEmbed(font: Font): string | undefined {
  return [findFormat(font.format), ...writableFormats('font')].find(
    (format) => format?.device && !isSeveralFiles(format),
  )?.name;
}

function chooseFontFormat(font: Font, output: string, to: string | undefined): Format {
  const asked = formatAskedFor(output, to, formatToEmbed(font));
  const format = chooseFormat('font', output, asked, ({ name }) => name === font.format);
  if (isSeveralFiles(format) && (output === '-' || splitOutputName(output).inner !== output))
    throw new Error(
      `${format.name} is several files, so it goes neither to standard output nor into a C array or gzip`,
    );
  return format;
}

function wantedCharacters(flags: FontFlags): string | undefined {
  const { chars, charsFrom, inputEncoding } = flags;
  if (!charsFrom) {
    warnUnused(flags, { inputEncoding }, 'it is for --chars-from');
    return chars;
  }
  const texts = charsFrom.map((path) => readTextFile(path, inputEncoding));
  if (!chars && !flags.range && !texts.some((text) => /\S/.test(text)))
    throw new Error(`${charsFrom.join(', ')}: there are no characters in it to keep`);
  // A file's tabs, line ends and joiners are not drawn.
  return [chars, ...texts.map((text) => text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, '\n'))].join('\n');
}

export function convertFont(source: Font, output: string, flags: FontFlags): Encoded {
  const format = chooseFontFormat(source, output, flags.to);
  const { range: ranges, toEncoding: encoding, rle, smooth, color, shadowColor } = flags;
  const chars = wantedCharacters(flags);
  const settings = openSettings(flags);
  if (!settings.fallback) warnUnused(flags, { fallbackSize: flags.fallbackSize }, 'there is no fallback');
  const font = withFallbacks(source, settings.fallback ?? [], fallbackRendering(settings), ranges ? undefined : chars);
  const shadow = flags.shadow === true ? { x: 1, y: 1 } : flags.shadow;
  if (format.writeOptions?.includes('shadow') && !shadow && font.shadowColor === undefined)
    warnUnused(flags, { shadowColor }, 'the font has no shadow, and --shadow makes one');
  const encode = (): Encoded =>
    encodeFont(font, format.name, {
      ranges,
      chars,
      encoding,
      rle,
      color,
      shadow,
      shadowColor,
      depth: flags.depth as 8 | 16,
      smooth: smooth ? undefined : false,
      ...(isSeveralFiles(format) && folderAround(output)),
    });
  return naming(output, encode, isGlyphError);
}

/** Writes a font of several files, whole or not at all, and says which unless it is plain from the output's name. */
export function saveFiles(
  output: string,
  encoded: Encoded & EncodedFiles,
  inputs: readonly (string | undefined)[],
  flags: FontFlags,
): void {
  const folder = dirname(output);
  const { files, obsolete = [] } = encoded;
  const paths = [...files.map(({ name }) => name), ...obsolete].map((name) => join(folder, name));
  for (const path of paths) refuseOverwrite(path, ...inputs);
  const own = dirname(paths[0]);
  if (inputs.some((input) => input !== undefined && resolve(input) === resolve(own)))
    throw new Error(`${own}: that is an input, and will not be overwritten`);
  warnOf(flags, warningsOf(encoded), output);
  naming(output, () => writeTogether(folder, encoded));
  if (resolve(paths[0]) !== resolve(output)) note(`${output}: written as ${listSome(paths.slice(0, files.length), 4)}`);
  if (obsolete.length > 0) note(`${output}: removed the old ${listSome(paths.slice(files.length), 4)}`);
}

export function addFontFlags(command: Command): Command {
  return addSettings(command, 'Fonts:', FALLBACK_SETTINGS)
    .option('--range <ranges>', 'keep these codes, in hex: 20-7e,a0-ff', parse.ranges)
    .option('--chars <text>', 'keep these characters')
    .option('--chars-from <file>', 'keep the characters of this text file; may be repeated', parse.paths)
    .option('--input-encoding <name>', 'the code page of that file, if it is not UTF-8 or UTF-16')
    .option('--to-encoding <name>', "the character set to write (default: the format's own)")
    .option('--depth <bits>', "OKF: 8 or 16; for a picture, the screen's bits a pixel", parse.integer)
    .option('--rle', 'OKF: run-length encode (the default, unless the input is a raw OKF)')
    .option('--no-rle', 'OKF: store raw pixels')
    .option('--color <color>', "OKF: the ink (default: the font's own, or white)")
    .option('--no-smooth', 'OKF: drop the alpha mask')
    .option('--shadow [x,y]', 'OKF: make a soft shadow at this offset, or at 1,1', parse.point)
    .option('--shadow-color <color>', 'OKF: of that shadow (default: black)');
}
