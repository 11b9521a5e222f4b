// Puts a picture or a dump on a device, for show, convert and diff.

import { type Command, Option } from 'commander';
import { boundsOf, intersect, type Rect, union } from '../../hw/raster/clip.js';
import { type Dump, loadDump } from '../devices/dump.js';
import { nativeDevice, showPicture } from '../devices/show.js';
import { pictureWarnings } from '../devices/warnings.js';
import type { PictureOptions } from '../firmware/device.js';
import { DITHERS } from '../firmware/picture/quantize.js';
import { toRgb } from '../model/color.js';
import { type Picture, tintPicture } from '../model/picture.js';
import { changedArea } from '../view/paper.js';
import {
  checkDeviceFlags,
  checkDeviceName,
  type DeviceFlags,
  finishDevice,
  prepareDevice,
  requireMachine,
} from './device-flags.js';
import { chooseCharRom } from './input.js';
import { naming, warn } from './messages.js';
import type { Shot } from './shot.js';

export interface PictureFlags extends DeviceFlags, Pick<PictureOptions, 'dither' | 'fit' | 'keepPalette'> {
  readonly color?: string;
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

export function shootDump(path: string, { bytes, device: name = 'gp32' }: Dump, flags: PictureFlags): Shot {
  if (flags.at || flags.fit || flags.dither || flags.keepPalette || flags.color || flags.background || flags.vramIn)
    throw new Error('a dump is the whole screen, so --at, --fit, --dither, --vram-in and colours do not apply');
  checkDeviceFlags(flags, [name]);
  const device = prepareDevice(name, flags);
  const blank = device.scanOut();
  naming(path, () => loadDump(device, bytes));
  finishDevice(device, flags);
  return { picture: device.capture(), device, drawn: () => changedArea(device.scanOut(), blank) };
}

/** Each frame of an animation is drawn over the one before. */
export function shootPicture(source: Picture, flags: PictureFlags): Shot {
  const name = checkDeviceName(flags.device ?? nativeDevice(source) ?? 'gp32');
  checkDeviceFlags(flags, [name]);
  requireMachine('--keep-palette', flags.keepPalette, ['oc'], [name]);
  if (flags.color !== undefined && source.kind === 'cells')
    throw new Error('--color tints pictures of pixels, and this one is of cells');
  const tint = (frame: Picture): Picture =>
    flags.color !== undefined && frame.kind === 'pixels' ? tintPicture(frame, toRgb('--color', flags.color)) : frame;
  const charRom = chooseCharRom(flags.charRom, source);
  const device = prepareDevice(name, flags, charRom);
  const { frameTime } = source;
  let covered: Rect = { x: 0, y: 0, width: 0, height: 0 };
  const frames = (frameTime !== undefined && source.frames ? source.frames : [source]).map(tint).map((frame, index) => {
    const options = { ...flags.at, dither: flags.dither, fit: flags.fit, keepPalette: flags.keepPalette };
    covered = union(covered, index === 0 ? showPicture(device, frame, options) : device.drawPicture(frame, options));
    finishDevice(device, flags);
    return device.capture();
  });
  for (const warning of pictureWarnings(covered, device)) warn(warning);
  const sequence = (frames.length > 1 ? { ...frames[0], frames, frameTime } : frames[0]) as Picture;
  return { picture: sequence, device, charRom, drawn: () => intersect(covered, boundsOf(device)) };
}
