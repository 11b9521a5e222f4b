// The views, for a device or a frame alike. A device also says which shades it has.

import { checkOptions } from '../../hw/check.js';
import type { Rgb } from '../../hw/color.js';
import type { Frame } from '../../hw/display.js';
import { partOf, type Rect } from '../../hw/raster/clip.js';
import type { Device } from '../firmware/device.js';
import { asPicture } from '../model/picture.js';
import { applyLook, type LookOptions } from '../view/look.js';
import { artRows, markerFor } from '../view/text-art.js';

/** Something to look at: a device, its pixels, or what has a device as its screen, as a running computer does. */
export type Screen = Device | Frame | { readonly screen: Device };

/** @internal The pixels of a screen, and what else a device knows. */
export function readScreen(screen: Screen): { frame: Frame; device?: Device; shades?: readonly Rgb[] } {
  if (typeof screen !== 'object' || screen === null) throw new TypeError('expected a device or a Frame');
  if ('scanOut' in screen) return { frame: screen.scanOut(), device: screen, shades: screen.shades };
  if ('screen' in screen) return readScreen(screen.screen);
  const picture = asPicture(screen);
  if (picture.kind === 'cells') throw new TypeError('expected a device or a Frame; toFrame makes one from cells');
  return { frame: picture };
}

/** Zooms a screen, and gives it the LCD look on request. */
export function renderScreen(screen: Screen, options: LookOptions = {}): Frame {
  const { frame, device } = readScreen(screen);
  return applyLook(frame, checkOptions('renderScreen', options, ['scale', 'look']), device);
}

/** A line for each row of pixels: `.` is the paper, `#` is ink, and `+` and `-` lie between. */
export function toTextArt(screen: Screen, region?: Rect): string {
  const { frame, shades } = readScreen(screen);
  const part = partOf(frame, 'region', region);
  if (part.width * part.height === 0)
    throw new RangeError(`the region has no pixel on the ${frame.width}x${frame.height} screen`);
  return artRows(frame, markerFor(frame, shades), part).join('\n');
}
