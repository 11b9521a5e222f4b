// What was drawn, as it is to be seen: cropped, zoomed and with its look.

import { toFrame } from '../convert/picture.js';
import { cropPicture, type Picture, pixelPicture } from '../model/picture.js';
import type { Warn } from '../support/warnings.js';
import { applyLook } from '../view/look.js';
import { previewCells } from '../view/terminal.js';
import { artRows, markerFor } from '../view/text-art.js';
import type { Drawn } from './scene.js';
import type { Settings } from './settings.js';

export type View = Pick<Settings, 'crop' | 'scale' | 'look'>;

/** A picture, and what is known of the screen that it came from. */
export type Presentable = Pick<Drawn, 'picture'> & Partial<Drawn>;

export function isZoomed({ scale = 1, look }: View): boolean {
  return scale !== 1 || look === 'lcd';
}

function mapFrames(picture: Picture, convert: (frame: Picture) => Picture): Picture {
  return picture.frames
    ? ({ ...convert(picture), frames: picture.frames.map(convert), frameTime: picture.frameTime } as Picture)
    : convert(picture);
}

export function present({ picture, device, charRom, area }: Presentable, view: View, warn: Warn): Picture {
  const kept = view.crop ? area?.() : undefined;
  const isEmpty = !kept?.width || !kept.height;
  if (kept && isEmpty) warn('no-effect', '`crop` has no effect: nothing was drawn');
  return mapFrames(picture, (frame) => {
    const cropped = isEmpty ? frame : cropPicture(frame, kept);
    return isZoomed(view) ? pixelPicture('frame', applyLook(toFrame(cropped, charRom), view, device)) : cropped;
  });
}

/** Text art for pixels, and the characters themselves for cells. */
export function presentAsText(drawn: Presentable, view: View, warn: Warn): string {
  const picture = present(drawn, view, warn);
  if (picture.kind === 'cells') return previewCells(picture, { columns: picture.columns, depth: 1 });
  const shades = view.look === 'lcd' ? undefined : drawn.device?.shades;
  return `${artRows(picture, markerFor(picture, shades)).join('\n')}\n`;
}
