import type { Rect } from '../../hw/raster/clip.js';
import { toFrame } from '../convert/picture.js';
import type { AnyDevice } from '../devices/table.js';
import type { Font } from '../model/font.js';
import { cropPicture, type Picture, pixelPicture } from '../model/picture.js';
import { applyLook, type LookOptions } from '../view/look.js';
import { previewCells } from '../view/terminal.js';
import { artRows, markerFor } from '../view/text-art.js';
import { warnUnused } from './messages.js';

export interface ViewFlags extends LookOptions {
  readonly crop?: boolean;
}

/** A picture to put out, and what is known of the screen that it came from. */
export interface Shot {
  readonly picture: Picture;
  readonly device?: AnyDevice;
  readonly charRom?: Font;
  /** What was drawn, in pixels. */
  drawn?(): Rect;
}

export function isZoomed({ scale = 1, look }: ViewFlags): boolean {
  return scale !== 1 || look === 'lcd';
}

function framesOf(picture: Picture, convert: (frame: Picture) => Picture): Picture {
  return picture.frames
    ? ({ ...convert(picture), frames: picture.frames.map(convert), frameTime: picture.frameTime } as Picture)
    : convert(picture);
}

/** The picture after --crop, --scale and --look. */
export function develop({ picture, device, charRom, drawn }: Shot, flags: ViewFlags): Picture {
  const area = flags.crop ? drawn?.() : undefined;
  const isEmpty = !area?.width || !area.height;
  if (area && isEmpty) warnUnused({ '--crop': true }, 'nothing was drawn');
  return framesOf(picture, (frame) => {
    const cropped = isEmpty ? frame : cropPicture(frame, area);
    return isZoomed(flags)
      ? pixelPicture('frame', applyLook(toFrame(cropped, charRom), flags, device?.shades))
      : cropped;
  });
}

/** Text art for pixels, and the characters themselves for cells. */
export function asText(shot: Shot, flags: ViewFlags): string {
  const picture = develop(shot, flags);
  if (picture.kind === 'cells') return previewCells(picture, { columns: picture.columns, depth: 1 });
  const shades = flags.look === 'lcd' ? undefined : shot.device?.shades;
  return `${artRows(picture, markerFor(picture, shades)).join('\n')}\n`;
}
