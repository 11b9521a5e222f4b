// What was drawn, as it is to be seen: cropped, zoomed and with its look.

import { fromPixelWord, toPixelWord } from '../../hw/color.js';
import { createFrame, pixelWords } from '../../hw/display.js';
import { toFrame } from '../convert/picture.js';
import { nativeDevice } from '../devices/show.js';
import { createDevice } from '../devices/table.js';
import { findFormat } from '../formats/table.js';
import { greyOfMark, MARKS } from '../model/marks.js';
import { cropPicture, type Picture, pixelPicture } from '../model/picture.js';
import type { Warn } from '../support/warnings.js';
import { applyLook } from '../view/look.js';
import { previewCells } from '../view/terminal.js';
import { artOf, type Ground } from '../view/text-art.js';
import type { Drawn } from './scene.js';
import type { Settings } from './settings.js';

export type View = Pick<Settings, 'crop' | 'scale' | 'look'>;

/** A picture, and what is known of the screen that it came from. */
export type Presentable = Pick<Drawn, 'picture'> & Partial<Drawn>;

export function isZoomed({ scale = 1, look }: View): boolean {
  return scale !== 1 || look === 'lcd';
}

/** Gives the function that does it to any frame. */
export function presenter({ device, charRom, area }: Presentable, view: View, warn: Warn): (frame: Picture) => Picture {
  const kept = view.crop ? area?.() : undefined;
  const isEmpty = !kept?.width || !kept.height;
  if (kept && isEmpty) warn('no-effect', '`crop` has no effect: nothing was drawn');
  return (frame) => {
    const cropped = isEmpty ? frame : cropPicture(frame, kept);
    return isZoomed(view) ? pixelPicture('frame', applyLook(toFrame(cropped, charRom), view, device)) : cropped;
  };
}

export function present(drawn: Presentable, view: View, warn: Warn): Picture {
  return presenter(drawn, view, warn)(drawn.picture);
}

/** Text art for pixels, and the characters themselves for cells. */
export function presentAsText(drawn: Presentable, view: View, warn: Warn): string {
  const picture = present(drawn, view, warn);
  if (picture.kind === 'cells') return previewCells(picture, { columns: picture.columns, depth: 1 });
  return `${artOf(picture, groundOf(drawn, view)).join('\n')}\n`;
}

/** What is known of the screen that a picture is from, or was made for. */
export function groundOf({ picture, device, paper }: Presentable, { look }: View): Ground {
  if (!device) {
    const own = nativeDevice(picture);
    return {
      shades: findFormat(picture.format)?.holdsMarks ? Array.from(MARKS, greyOfMark) : own && createDevice(own).shades,
    };
  }
  const color = device.shades?.[0] ?? paper?.();
  if (color === undefined) return {};
  // A look may tint the paper.
  const dot = createFrame(1, 1);
  pixelWords(dot)[0] = toPixelWord(color);
  return { shades: device.shades, paper: fromPixelWord(pixelWords(applyLook(dot, { look, scale: 1 }, device))[0]) };
}
