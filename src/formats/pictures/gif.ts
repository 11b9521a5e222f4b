import { blueOf, fromPixelWord, greenOf, redOf } from '../../../hw/color.js';
import { type Frame, pixelWords } from '../../../hw/display.js';
import { createLimitedFrame, pasteFrame } from '../../model/frame-tools.js';
import type { PixelPicture } from '../../model/picture.js';
import onDemand from '../../support/on-demand.cjs';
import type { Warn } from '../../support/warnings.js';

const MAX_COLORS = 256;
const DEFAULT_FRAME_TIME = 1000;
const RESTORE_BACKGROUND = 2;

/** Exact where the frame has few enough colours. Entry 0 is kept for clear pixels, if there are any. */
function indexColors(frame: Frame): { indices: Uint8Array; palette: number[][]; transparent: boolean; exact: boolean } {
  const colors = pixelWords(frame).map((word) => (word < 0 ? fromPixelWord(word) : -1));
  const distinct = [...new Set(colors)].sort((a, b) => a - b);
  const transparent = distinct[0] < 0;
  if (distinct.length <= MAX_COLORS) {
    const places = new Map(distinct.map((color, index) => [color, index]));
    const palette = distinct.map((color) => [redOf(color), greenOf(color), blueOf(color)]);
    return {
      indices: Uint8Array.from(colors, (color) => places.get(color) as number),
      palette,
      transparent,
      exact: true,
    };
  }
  const { applyPalette, quantize } = onDemand.gifenc();
  const reduced = quantize(frame.data, MAX_COLORS - 1);
  const indices = applyPalette(frame.data, reduced).map((index, at) => (colors[at] < 0 ? 0 : index + 1));
  return { indices, palette: [[0, 0, 0], ...reduced], transparent, exact: false };
}

export function encodeGif(picture: PixelPicture, warn: Warn): Uint8Array {
  const frames = picture.frames ?? [picture];
  const width = Math.max(...frames.map((frame) => frame.width));
  const height = Math.max(...frames.map((frame) => frame.height));
  if (Math.max(width, height) > 0xffff)
    throw new RangeError(`GIF holds at most 65535 pixels a side, not ${width}x${height}`);
  const gif = onDemand.gifenc().GIFEncoder();
  let allExact = true;
  for (const frame of frames) {
    const page = createLimitedFrame(width, height, 'the GIF');
    pasteFrame(page, frame, 0, 0);
    const { indices, palette, transparent, exact } = indexColors(page);
    allExact &&= exact;
    gif.writeFrame(indices, width, height, {
      palette,
      transparent,
      delay: Math.min(655350, picture.frameTime ?? DEFAULT_FRAME_TIME),
      dispose: RESTORE_BACKGROUND,
    });
  }
  if (!allExact) warn('colors-lost', 'GIF holds 256 colours a frame, so some were merged');
  if (frames.some((frame) => pixelWords(frame).some((word) => word >>> 24 !== 0 && word >>> 24 !== 0xff)))
    warn('transparency-lost', 'GIF has no partial transparency, so it was cut at a half');
  gif.finish();
  return gif.bytes();
}
