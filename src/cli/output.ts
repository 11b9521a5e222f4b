// Where a picture goes: to a file of the kind that its name says, to a terminal, or down a pipe.

import { type Command, Option } from 'commander';
import { type EncodePictureOptions, encodePicture } from '../convert/picture.js';
import { vramOf } from '../devices/dump.js';
import type { Encoded } from '../model/decoded.js';
import { isSameFile, writeWhole } from '../node/files.js';
import { LOOKS } from '../view/look.js';
import { naming, printLines, warn } from './messages.js';
import { choosePictureFormat } from './output-format.js';
import * as parse from './parse.js';
import { preview } from './preview.js';
import { asText, develop, isZoomed, type Shot, type ViewFlags } from './shot.js';

export interface OutputFlags extends ViewFlags, Pick<EncodePictureOptions, 'slot'> {
  readonly output?: string;
  readonly to?: string;
  readonly meta?: Record<string, string>;
}

export function addOutputFlags(command: Command): Command {
  return addWriterFlags(
    command
      .optionsGroup('Output:')
      .option(
        '-o, --output <file>',
        '.png, .txt text art, .bin video memory, or any picture format (default: the terminal)',
        parse.path,
      )
      .option('--scale <n>', 'whole-number zoom', parse.integer)
      .addOption(
        new Option('--look <look>', 'lcd adds panel colours and pixel gaps, at --scale 3 unless given').choices(LOOKS),
      )
      .option('--crop', 'trim to what was drawn'),
  );
}

export function addWriterFlags(command: Command): Command {
  return command
    .option('--to <format>', 'a name from `fbsim formats`, or "dump" (default: by extension)')
    .option('--slot <slot>', '.g1m: PICT1 to PICT20, or CAPT1 to CAPT20')
    .option('--meta <key=value>', 'OGF: author, name, location or a key of your own; may be repeated', parse.pair);
}

/** For a picture that goes to no file. */
export function refuseWriterFlags({ to, slot, meta }: OutputFlags): void {
  if (to ?? slot ?? meta) throw new Error('--to, --slot and --meta need an output file: -o FILE');
}

export function isDump(output: string, to: string | undefined): boolean {
  return to === undefined ? /\.bin$/i.test(output) : to === 'bin' || to === 'dump';
}

export function refuseOverwrite(output: string | undefined, ...inputs: (string | undefined)[]): void {
  if (output !== undefined && inputs.some((input) => input !== undefined && isSameFile(input, output))) {
    throw new Error(`${output}: that is an input, and will not be overwritten`);
  }
}

/** `-` is standard output. */
export function save(path: string, { bytes, warnings }: Encoded): void {
  for (const warning of warnings) warn(`${path}: ${warning}`);
  if (path !== '-') naming(path, () => writeWhole(path, bytes));
  else if (process.stdout.isTTY) throw new Error('a file will not be written to a terminal; redirect standard output');
  else process.stdout.write(bytes);
}

function saveText(path: string, text: string): void {
  save(path, { bytes: new TextEncoder().encode(text), warnings: [] });
}

export function deliver(shot: Shot, flags: OutputFlags, dither?: EncodePictureOptions['dither']): void {
  const { output, to, slot, meta: metadata } = flags;
  const { device, charRom } = shot;
  if (output === undefined) {
    refuseWriterFlags(flags);
    process.stdout.write(preview(shot, flags));
    return;
  }
  const isArt = to === undefined ? /\.txt$/i.test(output) : to === 'txt' || to === 'text-art';
  if ((isArt || isDump(output, to)) && (slot ?? metadata))
    throw new Error(`${output}: --slot is for .g1m and --meta for .ogf`);
  if (isDump(output, to)) {
    if (!device) throw new Error(`${output}: only the screen of one named device has video memory to write`);
    if (flags.crop || isZoomed(flags)) throw new Error('--crop, --scale and --look do not apply to video memory');
    save(output, { bytes: vramOf(device), warnings: [] });
  } else if (isArt) saveText(output, asText(shot, flags));
  else {
    const { name } = choosePictureFormat(output, to, shot.picture);
    const picture = develop(shot, flags);
    save(
      output,
      naming(output, () => encodePicture(picture, name, { slot, metadata, charRom, dither })),
    );
  }
}

export function deliverProgram(text: string, output: string | undefined): void {
  if (output === undefined) printLines(text.split('\n'));
  else if (output === '-' || /\.txt$/i.test(output)) saveText(output, `${text}\n`);
  else throw new Error(`${output}: that item is a program, which is written as .txt`);
}
