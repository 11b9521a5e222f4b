import { type Rect, union } from '../../hw/raster/clip.js';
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

/** Draws a picture, or each frame of an animation over the one before, and after each gives the area covered so far. */
export function* showFrames(device: AnyDevice, picture: Picture, options: PictureOptions): Generator<Rect, undefined> {
  const [first, ...rest] = (picture.frameTime !== undefined && picture.frames) || [picture];
  let covered = showPicture(device, first, options);
  yield covered;
  for (const frame of rest) {
    covered = union(covered, device.drawPicture(frame, options));
    yield covered;
  }
}

/** Milliseconds to wait between frames. Past the longest, a timer overflows and fires at once. */
export function frameDelay(frameTime: number): number {
  return Math.max(20, Math.min(2 ** 31 - 1, frameTime));
}
