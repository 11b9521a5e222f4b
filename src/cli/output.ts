// Where a picture goes: to a file of the kind that its name says, to a terminal, or down a pipe.

import { type Command, Option } from 'commander';
import type { Rgb } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { boundsOf, intersect, type Rect } from '../../hw/raster/clip.js';
import { type EncodePictureOptions, encodePicture, toFrame } from '../convert/picture.js';
import { vramOf } from '../devices/dump.js';
import type { AnyDevice } from '../devices/table.js';
import type { Format } from '../formats/format.js';
import { checkFormat, writableFormats } from '../formats/table.js';
import type { Encoded } from '../model/errors.js';
import type { Font } from '../model/font.js';
import { cropFrame } from '../model/frame-tools.js';
import { cropPicture, type Picture, pixelPicture } from '../model/picture.js';
import { isSameFile, writeWhole } from '../node/files.js';
import { applyLook, LOOKS, type LookOptions } from '../view/look.js';
import { changedArea } from '../view/paper.js';
import { previewCells, previewFrame, type Terminal } from '../view/terminal.js';
import { artRows, markerFor } from '../view/text-art.js';
import { naming, warn } from './messages.js';
import * as parse from './parse.js';

export interface OutputFlags extends LookOptions, Pick<EncodePictureOptions, 'slot'> {
  readonly output?: string;
  readonly to?: string;
  readonly crop?: boolean;
  readonly meta?: Record<string, string>;
}

/** A picture to put out, and what is known of the screen that it came from. */
export interface Shot {
  readonly picture: Picture;
  readonly device?: AnyDevice;
  readonly charRom?: Font;
  /** What was drawn, in pixels. */
  drawn?(): Rect;
}

export function addOutputFlags(command: Command): Command {
  return addWriterFlags(
    command
      .optionsGroup('Output:')
      .option(
        '-o, --output <file>',
        '.png, .txt text art, .bin video memory, or any picture format (default: the terminal)',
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
    .option('--to <format>', 'the format to write (default: by extension)')
    .option('--slot <slot>', '.g1m: PICT1 to PICT20, or CAPT1 to CAPT20')
    .option('--meta <key=value>', 'OGF: author, name, location or a key of your own; may be repeated', parse.pair);
}

/** The format that --to or a file's extension names. Where several share an extension, `preferred` decides. */
export function chooseFormat(
  kind: Format['kind'],
  path: string,
  to: string | undefined,
  preferred: (format: Format) => boolean,
): Format {
  const choices = writableFormats(kind);
  if (to !== undefined) return checkFormat(to, choices);
  const matching = choices.filter(({ extensions }) =>
    extensions.some((extension) => path.toLowerCase().endsWith(extension)),
  );
  if (matching.length > 0) return matching.find(preferred) ?? matching[0];
  const extensions = [...new Set(choices.map((format) => format.extensions[0]))];
  throw new Error(
    `${path}: cannot tell which ${kind} format to write; end the name in ${extensions.join(', ')}, or give --to`,
  );
}

/** Psion's bitmaps and MineOS's cells share .pic, so the picture decides between them. */
export function choosePictureFormat(path: string, to: string | undefined, { format, kind }: Picture): Format {
  return chooseFormat('picture', path, to, ({ name }) => name === format || (name === 'ocif' && kind === 'cells'));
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

export function terminal(): Terminal | undefined {
  const { stdout, env } = process;
  return stdout.isTTY ? { columns: stdout.columns || 80, depth: env.NO_COLOR ? 1 : stdout.getColorDepth() } : undefined;
}

function framesOf(picture: Picture, convert: (frame: Picture) => Picture): Picture {
  return picture.frames
    ? ({ ...convert(picture), frames: picture.frames.map(convert), frameTime: picture.frameTime } as Picture)
    : convert(picture);
}

/** The picture after --crop, --scale and --look. */
export function develop({ picture, device, charRom, drawn }: Shot, flags: OutputFlags): Picture {
  const area = flags.crop ? drawn?.() : undefined;
  const zoomed = (flags.scale ?? 1) !== 1 || flags.look === 'lcd';
  return framesOf(picture, (frame) => {
    const cropped = area?.width && area.height ? cropPicture(frame, area) : frame;
    return zoomed ? pixelPicture('frame', applyLook(toFrame(cropped, charRom), flags, device?.shades)) : cropped;
  });
}

/** Text art for pixels, and the characters themselves for cells. */
export function asText(picture: Picture, shades: readonly Rgb[] | undefined): string {
  if (picture.kind === 'cells') return previewCells(picture, { columns: picture.columns, depth: 1 });
  return `${artRows(picture, markerFor(picture, shades)).join('\n')}\n`;
}

/** Shrinking blurs text, so first the plain margins at the right and the bottom go. */
function trimMargins(frame: Frame, columns: number): Frame {
  if (frame.width <= columns) return frame;
  const plain = { ...frame, data: new Uint8ClampedArray(frame.data.length) };
  pixelWords(plain).fill(pixelWords(frame).at(-1) as number);
  const { x, y, width, height } = changedArea(frame, plain);
  return cropFrame(
    frame,
    intersect({ x: 0, y: 0, width: Math.max(columns, x + width), height: y + height + 2 }, boundsOf(frame)),
  );
}

/** For standard output. */
export function preview(shot: Shot, flags: OutputFlags, trim = true): string {
  const [picture, screen] = [develop(shot, flags), terminal()];
  if (!screen) return asText(picture, flags.look === 'lcd' ? undefined : shot.device?.shades);
  return picture.kind === 'cells'
    ? previewCells(picture, screen)
    : previewFrame(trim ? trimMargins(picture, screen.columns) : picture, screen);
}

export function deliver(shot: Shot, flags: OutputFlags, dither?: EncodePictureOptions['dither']): void {
  const { output, to, slot, meta: metadata } = flags;
  const { device, charRom } = shot;
  if (output === undefined) {
    if (to ?? slot ?? metadata) throw new Error('--to, --slot and --meta need an output file: -o FILE');
    process.stdout.write(preview(shot, flags));
    return;
  }
  const is = (kind: string): boolean => (to === undefined ? output.toLowerCase().endsWith(`.${kind}`) : to === kind);
  if (is('bin') || to === 'dump') {
    if (!device) throw new Error(`${output}: video memory belongs to one device; give --device`);
    if (flags.crop || (flags.scale ?? 1) !== 1 || flags.look === 'lcd')
      throw new Error('--crop, --scale and --look do not apply to video memory');
    save(output, { bytes: vramOf(device), warnings: [] });
    return;
  }
  const picture = develop(shot, flags);
  if (is('txt')) {
    save(output, {
      bytes: new TextEncoder().encode(asText(picture, flags.look === 'lcd' ? undefined : device?.shades)),
      warnings: [],
    });
    return;
  }
  const { name } = choosePictureFormat(output, to, shot.picture);
  save(
    output,
    naming(output, () => encodePicture(picture, name, { slot, metadata, charRom, dither })),
  );
}
