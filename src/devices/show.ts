import type { Rect } from '../../hw/raster/clip.js';
import type { PictureOptions } from '../firmware/device.js';
import { findFormat } from '../formats/table.js';
import type { Decoded } from '../model/decoded.js';
import type { Picture } from '../model/picture.js';
import type { AnyDevice, DeviceName } from './table.js';

/** The device that a file was made for. */
export function nativeDevice({ format: name, header }: Decoded): DeviceName | undefined {
  const format = findFormat(name);
  return (format?.deviceFor?.(header) ?? format?.device) as DeviceName | undefined;
}

/** Draws a picture as the machine's own viewer would. */
export function showPicture(device: AnyDevice, picture: Picture, options: PictureOptions): Rect {
  device.adaptTo(picture, options);
  return device.drawPicture(picture, options);
}

/** Milliseconds to wait between frames. Past the longest, a timer overflows and fires at once. */
export function frameDelay(frameTime: number): number {
  return Math.max(20, Math.min(2 ** 31 - 1, frameTime));
}
