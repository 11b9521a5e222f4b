// Puts a picture or a dump on a device, for show, convert and diff.

import { type Command, Option } from 'commander';
import { boundsOf, intersect } from '../../hw/raster/clip.js';
import { type Dump, loadDump } from '../devices/dump.js';
import { nativeDevice, showFrames } from '../devices/show.js';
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

export function shootPicture(source: Picture, flags: PictureFlags): Shot {
  const { at, color, dither, fit, keepPalette } = flags;
  const name = checkDeviceName(flags.device ?? nativeDevice(source) ?? 'gp32');
  checkDeviceFlags(flags, [name]);
  requireMachine('--keep-palette', keepPalette, ['oc'], [name]);
  if (color !== undefined && source.kind === 'cells')
    throw new Error('--color tints pictures of pixels, and this one is of cells');
  const picture =
    color !== undefined && source.kind === 'pixels' ? tintPicture(source, toRgb('--color', color)) : source;
  const charRom = chooseCharRom(flags.charRom, source);
  const device = prepareDevice(name, flags, charRom);
  let covered = boundsOf(device);
  const frames = Array.from(showFrames(device, picture, { ...at, dither, fit, keepPalette }), (area) => {
    covered = area;
    finishDevice(device, flags);
    return device.capture();
  });
  for (const warning of pictureWarnings(covered, device)) warn(warning);
  const sequence = (frames.length > 1 ? { ...frames[0], frames, frameTime: source.frameTime } : frames[0]) as Picture;
  return { picture: sequence, device, charRom, drawn: () => intersect(covered, boundsOf(device)) };
}
