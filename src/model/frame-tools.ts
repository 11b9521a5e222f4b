import { blendRgb, fromPixelWord, toPixelWord } from '../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { boundsOf, Overlap, type Rect, type Size } from '../../hw/raster/clip.js';
import { LIMITS } from '../support/limits.js';

/** A new frame, if it is within the limits. */
export function createLimitedFrame(width: number, height: number, what: string): Frame {
  if (width * height > LIMITS.pixels) {
    throw new RangeError(`${what} would be ${width}x${height}, over the limit of ${LIMITS.pixels} pixels`);
  }
  return createFrame(width, height);
}

export function pasteFrame(target: Frame, source: Frame, x: number, y: number): void {
  const shown = new Overlap();
  if (!shown.clip(x, y, source.width, source.height, boundsOf(target))) return;
  for (let row = 0; row < shown.height; row++) {
    const from = ((shown.skipY + row) * source.width + shown.skipX) * 4;
    target.data.set(source.data.subarray(from, from + shown.width * 4), ((shown.y + row) * target.width + shown.x) * 4);
  }
}

/** Draws one frame over another, by the transparency of both. */
export function layFrame(target: Frame, source: Frame, x: number, y: number): void {
  const shown = new Overlap();
  shown.clip(x, y, source.width, source.height, boundsOf(target));
  const top = pixelWords(source);
  const bottom = pixelWords(target);
  for (let row = 0; row < shown.height; row++) {
    let from = (shown.skipY + row) * source.width + shown.skipX;
    for (let to = (shown.y + row) * target.width + shown.x, end = to + shown.width; to < end; to++, from++) {
      const alpha = top[from] >>> 24;
      if (alpha === 255) bottom[to] = top[from];
      else if (alpha > 0) {
        const both = alpha + ((bottom[to] >>> 24) * (255 - alpha)) / 255;
        const color = blendRgb(fromPixelWord(top[from]), fromPixelWord(bottom[to]), (255 * alpha) / both);
        bottom[to] = toPixelWord(color, Math.round(both));
      }
    }
  }
}

/** From least to most: every pixel is opaque; some are wholly clear; some lie between. */
export const TRANSPARENCIES = ['none', 'on-off', 'partial'] as const;
export type Transparency = (typeof TRANSPARENCIES)[number];

/** Of the opacities that lie `step` apart, and end the list. */
export function transparencyIn(values: ArrayLike<number>, step = 1): Transparency {
  let found: Transparency = 'none';
  for (let at = step - 1; at < values.length; at += step) {
    if (values[at] === 255) continue;
    if (values[at] > 0) return 'partial';
    found = 'on-off';
  }
  return found;
}

export function transparencyOf({ data }: Frame): Transparency {
  return transparencyIn(data, 4);
}

export function cropFrame(frame: Frame, { x, y, width, height }: Rect): Frame {
  const cropped = createFrame(width, height);
  pasteFrame(cropped, frame, -x, -y);
  return cropped;
}

/** The largest size of the same shape that fits. */
export function fitSize({ width, height }: Size, room: Size): Size {
  const scale = Math.min(room.width / width, room.height / height);
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** Each new pixel is the mean of the old ones under it, so shrinking is smooth and enlarging keeps pixels crisp. */
export function resizeFrame(frame: Frame, { width, height }: Size): Frame {
  const resized = createLimitedFrame(width, height, 'the picture');
  const { data } = frame;
  const source = pixelWords(frame);
  const target = pixelWords(resized);
  for (let y = 0, to = 0; y < height; y++) {
    const top = Math.floor((y * frame.height) / height);
    const bottom = Math.max(top + 1, Math.floor(((y + 1) * frame.height) / height));
    for (let x = 0; x < width; x++, to++) {
      const left = Math.floor((x * frame.width) / width);
      const right = Math.max(left + 1, Math.floor(((x + 1) * frame.width) / width));
      if (right - left === 1 && bottom - top === 1) {
        target[to] = source[top * frame.width + left];
        continue;
      }
      let red = 0;
      let green = 0;
      let blue = 0;
      let alpha = 0;
      for (let row = top; row < bottom; row++) {
        for (let at = (row * frame.width + left) * 4, end = at + (right - left) * 4; at < end; at += 4) {
          red += data[at] * data[at + 3];
          green += data[at + 1] * data[at + 3];
          blue += data[at + 2] * data[at + 3];
          alpha += data[at + 3];
        }
      }
      resized.data[to * 4] = red / alpha;
      resized.data[to * 4 + 1] = green / alpha;
      resized.data[to * 4 + 2] = blue / alpha;
      resized.data[to * 4 + 3] = alpha / ((right - left) * (bottom - top));
    }
  }
  return resized;
}
