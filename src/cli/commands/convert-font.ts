import type { Command } from 'commander';
import { type CodeRange, encodeFont } from '../../convert/font.js';
import type { Point } from '../../firmware/text/options.js';
import { findFormat, writableFormats } from '../../formats/table.js';
import type { Encoded } from '../../model/decoded.js';
import type { Font } from '../../model/font.js';
import type { Settings } from '../../scene/settings.js';
import type { OutputFlags } from '../flags/output.js';
import * as parse from '../flags/parse.js';
import { naming } from '../io/errors.js';
import { warnUnused } from '../io/messages.js';
import { C_SOURCE, chooseFormat } from '../io/output-format.js';

export interface FontFlags extends OutputFlags, Pick<Settings, 'color'> {
  readonly depth?: number;
  readonly range?: CodeRange[];
  readonly chars?: string;
  readonly toEncoding?: string;
  readonly rle?: boolean;
  readonly smooth?: boolean;
  readonly shadow?: Point | true;
  readonly shadowColor?: string;
}

export const FONT_FLAGS = ['range', 'chars', 'toEncoding', 'rle', 'smooth', 'shadow', 'shadowColor', 'color', 'depth'];

/** A bare .c or .h holds the font in its own format if that is a device's, and else in the first such. */
function formatToEmbed(font: Font): string | undefined {
  return [findFormat(font.format), ...writableFormats('font')].find((format) => format?.device)?.name;
}

export function convertFont(font: Font, output: string, flags: FontFlags): Encoded {
  const inner = output.replace(C_SOURCE, '');
  const embedded = inner !== output && !/\.\w+$/.test(inner) ? formatToEmbed(font) : undefined;
  const { name, writeOptions } = chooseFormat(
    'font',
    inner,
    flags.to ?? embedded,
    (format) => format.name === font.format,
  );
  const { range: ranges, chars, toEncoding: encoding, rle, smooth, color, shadowColor } = flags;
  const shadow = flags.shadow === true ? { x: 1, y: 1 } : flags.shadow;
  if (writeOptions?.includes('shadow') && !shadow && font.shadowColor === undefined)
    warnUnused(flags, { shadowColor }, 'the font has no shadow, and --shadow makes one');
  return naming(output, () =>
    encodeFont(font, name, {
      ranges,
      chars,
      encoding,
      rle,
      color,
      shadow,
      shadowColor,
      depth: flags.depth as 8 | 16,
      smooth: smooth ? undefined : false,
    }),
  );
}

export function addFontFlags(command: Command): Command {
  return command
    .optionsGroup('Fonts:')
    .option('--range <ranges>', 'keep these codes, in hex: 20-7e,a0-ff', parse.ranges)
    .option('--chars <text>', 'keep these characters')
    .option('--to-encoding <name>', "the character set to write (default: the format's own)")
    .option('--depth <bits>', "OKF: 8 or 16; for a picture, the screen's bits a pixel", parse.integer)
    .option('--rle', 'OKF: run-length encode (the default, unless the input is a raw OKF)')
    .option('--no-rle', 'OKF: store raw pixels')
    .option('--color <color>', "OKF: the ink (default: the font's own, or white)")
    .option('--no-smooth', 'OKF: drop the alpha mask')
    .option('--shadow [x,y]', 'OKF: make a soft shadow at this offset, or at 1,1', parse.point)
    .option('--shadow-color <color>', 'OKF: of that shadow (default: black)');
}
