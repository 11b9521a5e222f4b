// Where a picture goes: to a file of the kind that its name says, to a terminal, or down a pipe.

import { encodePicture } from '../../convert/picture.js';
import { vramOf } from '../../devices/dump.js';
import type { Dither } from '../../firmware/picture/quantize.js';
import { findFormat } from '../../formats/table.js';
import type { Encoded } from '../../model/decoded.js';
import { isSameFile, writeWhole } from '../../node/files.js';
import { isZoomed, type Presentable, present, presentAsText } from '../../scene/present.js';
import { warningsOf } from '../../support/warnings.js';
import type { OutputFlags } from '../flags/output.js';
import type { Flags } from '../flags/settings.js';
import { naming } from './errors.js';
import { printLines, warner, warnOf } from './messages.js';
import { choosePictureFormat } from './output-format.js';
import { preview } from './preview.js';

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
export function save(path: string, encoded: Encoded, flags: Flags): void {
  warnOf(flags, warningsOf(encoded), path);
  if (path !== '-') naming(path, () => writeWhole(path, encoded.bytes));
  else if (process.stdout.isTTY) throw new Error('a file will not be written to a terminal; redirect standard output');
  else process.stdout.write(encoded.bytes);
}

function saveText(path: string, text: string): void {
  save(path, { bytes: new TextEncoder().encode(text), warnings: [] }, {});
}

function isArt(output: string, to: string | undefined): boolean {
  return to === undefined ? /\.txt$/i.test(output) : to === 'txt' || Boolean(findFormat(to)?.holdsMarks);
}

/** `dither` is for a picture that went through no screen. */
export function deliver(drawn: Presentable, flags: OutputFlags, dither?: Dither): void {
  const { output, to, slot, meta: metadata } = flags;
  const { device, charRom } = drawn;
  if (output === undefined) {
    refuseWriterFlags(flags);
    process.stdout.write(preview(drawn, flags));
    return;
  }
  if ((isArt(output, to) || isDump(output, to)) && (slot ?? metadata))
    throw new Error(`${output}: --slot is for .g1m and --meta for .ogf`);
  if (isDump(output, to)) {
    if (!device) throw new Error(`${output}: only the screen of one named device has video memory to write`);
    if (flags.crop || isZoomed(flags)) throw new Error('--crop, --scale and --look do not apply to video memory');
    save(output, { bytes: vramOf(device), warnings: [] }, flags);
  } else if (isArt(output, to)) saveText(output, presentAsText(drawn, flags, warner(flags)));
  else {
    const { name } = choosePictureFormat(output, to, drawn.picture);
    const picture = present(drawn, flags, warner(flags));
    const encoded = naming(output, () => encodePicture(picture, name, { slot, metadata, charRom, dither }));
    save(output, encoded, flags);
  }
}

export function deliverProgram(text: string, output: string | undefined): void {
  if (output === undefined) printLines(text.split('\n'));
  else if (output === '-' || /\.txt$/i.test(output)) saveText(output, `${text}\n`);
  else throw new Error(`${output}: that item is a program, which is written as .txt`);
}
