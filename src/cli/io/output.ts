// Where a picture goes: to a file of the kind that its name says, to a terminal, or down a pipe.

import { warnOfBacking, warnOfFrames } from '../../convert/losses.js';
import type { EncodePictureOptions } from '../../convert/picture.js';
import { vramOf } from '../../devices/dump.js';
import { machineOf } from '../../devices/table.js';
import type { Format } from '../../formats/format.js';
import type { Encoded } from '../../model/decoded.js';
import type { Dither } from '../../model/quantize.js';
import { isSameFile, writeWhole } from '../../node/files.js';
import { encodeDrawn } from '../../scene/encode.js';
import { isZoomed, type Presentable, presentAsText } from '../../scene/present.js';
import { type Warn, warningsOf } from '../../support/warnings.js';
import { flagOf } from '../../support/wording.js';
import { type OutputFlags, WRITER_FLAGS } from '../flags/output.js';
import type { Flags } from '../flags/settings.js';
import { naming } from './errors.js';
import { printLines, warner, warnOf } from './messages.js';
import { choosePictureTarget, type PictureTarget } from './output-format.js';
import { splitOutputName, wrapAsNamed } from './output-name.js';
import { preview } from './preview.js';

/** For a picture that goes to no file. */
export function refuseWriterFlags(flags: OutputFlags): void {
  const given = ['to', ...WRITER_FLAGS].find((name) => flags[name] !== undefined);
  if (given) throw new Error(`${flagOf(given, flags[given])} needs an output file: -o FILE`);
}

export function refuseOverwrite(output: string | undefined, ...inputs: (string | undefined)[]): void {
  if (output !== undefined && inputs.some((input) => input !== undefined && isSameFile(input, output))) {
    throw new Error(`${output}: that is an input, and will not be overwritten`);
  }
}

/** `-` is standard output. */
export function save(path: string, encoded: Encoded, flags: Flags): void {
  warnOf(flags, warningsOf(encoded), path);
  const bytes = wrapAsNamed(path, encoded);
  if (path !== '-') naming(path, () => writeWhole(path, bytes));
  else if (process.stdout.isTTY) throw new Error('a file will not be written to a terminal; redirect standard output');
  else process.stdout.write(bytes);
}

export function saveText(path: string, text: string): void {
  save(path, { bytes: new TextEncoder().encode(text), warnings: [] }, {});
}

/** The screen's depth is the file's too, where the format has a choice. */
export function writeOptions(format: Format, output: string, flags: OutputFlags): EncodePictureOptions {
  const { slot, meta: metadata, keyColor, pad: padding } = flags;
  const ofDevice = format.deviceFor?.({ depth: 8 }) === flags.device ? 8 : undefined;
  const depth = format.writeOptions?.includes('depth') ? ((flags.depth ?? ofDevice) as 8 | 16 | undefined) : undefined;
  const { isSource } = splitOutputName(output);
  if (flags.palette === 'own' && !isSource) throw new Error('only C source has room for a palette; end the name in .h');
  return {
    slot,
    metadata,
    keyColor,
    padding,
    depth,
    palette: flags.palette ?? (depth === 8 && isSource ? 'own' : undefined),
  };
}

function warnOfOneScreen({ picture, source = picture, frames }: Presentable, isDump: boolean, warn: Warn): void {
  // Video memory is as the last frame leaves it, where each is drawn over the one before.
  warnOfFrames(source.frames?.length ?? 1, warn, isDump && frames && source.kind === 'cells' ? 'last' : 'first');
}

export interface Delivery {
  /** The file stands for the picture itself, and not for a view of a screen. So does one in a machine's own format. */
  readonly converts?: boolean;
  /** Default: as the flags say. */
  readonly target?: PictureTarget;
}

export function deliver(drawn: Presentable, flags: OutputFlags, { converts, target: chosen }: Delivery = {}): void {
  const { output } = flags;
  const { picture, source, device } = drawn;
  if (output === undefined) {
    refuseWriterFlags(flags);
    warnOfOneScreen(drawn, false, warner(flags));
    process.stdout.write(preview(drawn, flags));
    return;
  }
  const whole = !flags.crop && !isZoomed(flags);
  const target =
    chosen ?? choosePictureTarget(output, flags.to, picture, { machine: device && machineOf(device), whole });
  const warn = warner(flags, output);
  const hasBacking = (flags.background ?? flags.vramIn) !== undefined;
  if (source && !hasBacking && (converts || (typeof target === 'object' && target.device)))
    warnOfBacking(
      source,
      'a screen has no transparency, so the clear parts took its colour; `background` chooses that',
      warn,
    );
  if (typeof target === 'object') {
    // A picture that went through a screen was dithered there.
    const dither = source ? undefined : (flags.dither as Dither | undefined);
    const encode = (): Encoded =>
      encodeDrawn(drawn, flags, target.name, { ...writeOptions(target, output, flags), dither }, warner(flags));
    save(output, naming(output, encode), flags);
    return;
  }
  const stray = WRITER_FLAGS.find((name) => flags[name] !== undefined);
  if (stray)
    throw new Error(
      `${output}: ${flagOf(stray, flags[stray])} does not apply to ${target === 'art' ? 'text art' : 'video memory'}`,
    );
  warnOfOneScreen(drawn, target === 'dump', warn);
  if (target === 'art') {
    if (converts && !source) warnOfBacking(picture, 'text art has no mark for transparency', warn);
    saveText(output, presentAsText(drawn, flags, warner(flags)));
    return;
  }
  if (!device) throw new Error(`${output}: only the screen of one named device has video memory to write`);
  if (!whole) throw new Error('--crop, --scale and --look do not apply to video memory');
  save(output, { bytes: vramOf(device), warnings: [] }, flags);
}

export function deliverProgram(text: string, output: string | undefined): void {
  if (output === undefined) printLines(text.split('\n'));
  else if (output === '-' || /\.txt$/i.test(splitOutputName(output).inner)) saveText(output, `${text}\n`);
  else throw new Error(`${output}: that item is a program, which is written as .txt`);
}
