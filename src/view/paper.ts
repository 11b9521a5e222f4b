import { blueOf, fromPixelWord, greenOf, type Rgb, redOf } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import type { Rect } from '../../hw/raster/clip.js';
import { inkBox } from '../model/font.js';

/** The commonest colour. */
export function paperOf(frame: Frame): Rgb {
  const counts = new Map<number, number>();
  const pixels = pixelWords(frame);
  let paper = pixels[0];
  let most = 0;
  for (let at = 0, end = 0; at < pixels.length; at = end) {
    while (pixels[end] === pixels[at]) end++;
    const count = (counts.get(pixels[at]) ?? 0) + end - at;
    counts.set(pixels[at], count);
    if (count <= most) continue;
    paper = pixels[at];
    most = count;
  }
  return fromPixelWord(paper);
}

/** The largest difference in any one channel. */
export function channelStep(a: Rgb, b: Rgb): number {
  return Math.max(Math.abs(redOf(a) - redOf(b)), Math.abs(greenOf(a) - greenOf(b)), Math.abs(blueOf(a) - blueOf(b)));
}

/** The box around the pixels that differ from those of another frame of the same size. */
export function changedArea(frame: Frame, before: Frame): Rect {
  const pixels = pixelWords(frame);
  const old = pixelWords(before);
  const coverage = new Uint8Array(pixels.length).map((_, at) => Number(pixels[at] !== old[at]));
  return inkBox({ left: 0, top: 0, width: frame.width, height: frame.height, coverage });
}

/** A change in a channel that is too faint to see. */
const FAINT = 8;

export function looksAlike(frame: Frame, other: Frame): boolean {
  const pixels = pixelWords(frame);
  const others = pixelWords(other);
  for (let at = 0; at < pixels.length; at++)
    if (pixels[at] !== others[at] && channelStep(pixels[at], others[at]) > FAINT) return false;
  return true;
}
