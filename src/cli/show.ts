import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { boundsOf, intersect, type Rect, union } from '../../hw/raster/clip.js';
import { deviceOfDump, loadDump } from '../devices/dump.js';
import { nativeDevice, showPicture } from '../devices/show.js';
import { pictureWarnings } from '../devices/warnings.js';
import type { PictureOptions } from '../firmware/device.js';
import { DITHERS } from '../firmware/picture/quantize.js';
import { expectPicture } from '../formats/decode.js';
import { toRgb } from '../model/color.js';
import { type Picture, tintPicture } from '../model/picture.js';
import { changedArea } from '../view/paper.js';
import {
  addDeviceFlags,
  checkDeviceFlags,
  checkDeviceName,
  type DeviceFlags,
  finishDevice,
  prepareDevice,
  requireMachine,
} from './device-flags.js';
import { addInputFlags, chooseCharRom, type Dump, open } from './input.js';
import { examples, naming, printLines, warn } from './messages.js';
import {
  addOutputFlags,
  deliver,
  type OutputFlags,
  preview,
  refuseOverwrite,
  type Shot,
  save,
  terminal,
} from './output.js';

export interface ShowFlags extends DeviceFlags, OutputFlags, Pick<PictureOptions, 'dither' | 'fit' | 'keepPalette'> {
  readonly color?: string;
  readonly loop?: boolean;
}

const MIN_FRAME_TIME = 20;

export function shootDump(path: string, { bytes }: Dump, flags: ShowFlags): Shot {
  if (flags.at || flags.fit || flags.dither || flags.color || flags.background)
    throw new Error('a dump is the whole screen, so --at, --fit, --dither and colours do not apply');
  const name = checkDeviceName(flags.device ?? deviceOfDump(bytes.length) ?? 'gp32');
  checkDeviceFlags(flags, [name]);
  const device = prepareDevice(name, flags);
  const blank = device.scanOut();
  naming(path, () => loadDump(device, bytes));
  finishDevice(device, flags);
  return { picture: device.capture(), device, drawn: () => changedArea(device.scanOut(), blank) };
}

/** Each frame of an animation is drawn over the one before. */
export function shootPicture(source: Picture, flags: ShowFlags): Shot {
  const name = checkDeviceName(flags.device ?? nativeDevice(source) ?? 'gp32');
  checkDeviceFlags(flags, [name]);
  requireMachine('--keep-palette', flags.keepPalette, ['oc'], [name]);
  if (flags.color !== undefined && source.kind === 'cells')
    throw new Error('--color tints pictures of pixels, and this one is of cells');
  const picture =
    flags.color !== undefined && source.kind === 'pixels' ? tintPicture(source, toRgb('--color', flags.color)) : source;
  const charRom = chooseCharRom(flags.charRom, source);
  const device = prepareDevice(name, flags, charRom);
  const { frameTime } = source;
  let covered: Rect = { x: 0, y: 0, width: 0, height: 0 };
  const frames = (frameTime !== undefined && source.frames ? source.frames : [picture]).map((frame, index) => {
    const options = { ...flags.at, dither: flags.dither, fit: flags.fit, keepPalette: flags.keepPalette };
    covered = union(covered, index === 0 ? showPicture(device, frame, options) : device.drawPicture(frame, options));
    finishDevice(device, flags);
    return device.capture();
  });
  for (const warning of pictureWarnings(covered, device)) warn(warning);
  const sequence = (frames.length > 1 ? { ...frames[0], frames, frameTime } : frames[0]) as Picture;
  return { picture: sequence, device, charRom, drawn: () => intersect(covered, boundsOf(device)) };
}

async function play(shot: Shot, flags: ShowFlags): Promise<void> {
  const { frames = [], frameTime = 0 } = shot.picture;
  const screens = frames.map((picture) => preview({ ...shot, picture }, flags, false));
  let rows = 0;
  do {
    for (const screen of screens) {
      if (rows > 0) await sleep(Math.min(2 ** 31 - 1, Math.max(MIN_FRAME_TIME, frameTime)));
      // Back to the top of the last frame, clearing it.
      process.stdout.write(`${rows > 0 ? `\x1b[${rows}A\x1b[J` : ''}${screen}`);
      rows = screen.split('\n').length - 1;
    }
  } while (flags.loop);
}

export function deliverProgram(text: string, output: string | undefined): void {
  if (output === undefined) printLines(text.split('\n'));
  else if (output === '-' || /\.txt$/i.test(output))
    save(output, { bytes: new TextEncoder().encode(`${text}\n`), warnings: [] });
  else throw new Error(`${output}: that item is a program, which is written as .txt`);
}

async function run(path: string, flags: ShowFlags): Promise<void> {
  refuseOverwrite(flags.output, path, flags.set, flags.charRom);
  const content = open(path, flags);
  if (content.kind === 'archive' && content.text !== undefined) return deliverProgram(content.text, flags.output);
  const shot =
    content.kind === 'dump'
      ? shootDump(path, content, flags)
      : shootPicture(
          naming(path, () => expectPicture(content)),
          flags,
        );
  return shot.picture.frames && flags.output === undefined && terminal() ? play(shot, flags) : deliver(shot, flags);
}

export function addPictureFlags(command: Command): Command {
  return command
    .option('--fit', 'scale the picture to fit the screen')
    .addOption(
      new Option('--dither <method>', 'for colours that the screen lacks; none and threshold take the nearest').choices(
        [...DITHERS, 'threshold'],
      ),
    )
    .option('--keep-palette', 'OpenComputers: do not edit the 16 palette colours')
    .hook('preAction', (self) => {
      if (self.opts().dither === 'threshold') self.setOptionValue('dither', 'none');
    });
}

export function addShow(program: Command): void {
  const command = program
    .command('show')
    .summary('put a picture or a memory dump on a device')
    .description(
      'Put a picture or a dump of video memory on a device. A program in a CASIO archive is printed as text.',
    )
    .argument('<file>')
    .option('--color <color>', "draw the picture's dark parts in this colour, and leave its light ones clear")
    .option('--loop', 'repeat an animation until interrupted');
  addDeviceFlags(addPictureFlags(command), "a name from `fbsim devices` (default: the file's own, else gp32)");
  addInputFlags(addOutputFlags(command), ['picture'])
    .addHelpText(
      'after',
      examples('show photo.png -d psion --fit --dither floyd-steinberg -o screen.png', 'show dump.g2r --item PICT4'),
    )
    .action(run);
}
