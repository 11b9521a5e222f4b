// Brings any picture to the colours that a screen has. Every machine uses this.

import {
  blendRgb,
  blueOf,
  fromPixelWord,
  type Gamut,
  greenOf,
  type Rgb,
  redOf,
  rgb,
  toPixelWord,
} from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import type { Rect } from '../../hw/raster/clip.js';
import { cropFrame } from './frame-tools.js';

export const DITHERS = ['none', 'ordered', 'floyd-steinberg'] as const;
export type Dither = (typeof DITHERS)[number];

/** Marks a pixel that is clear, and so is left alone. */
export const CLEAR = -1;

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const clamp = (value: number): number => Math.max(0, Math.min(255, Math.round(value)));

export function isShownBy(gamut: Gamut, color: Rgb, value: number): boolean {
  return gamut.colorOf(value) === color || gamut.standsFor?.(color, value) === true;
}

/** One pixel value for each pixel, or CLEAR. */
export function quantize(frame: Frame, gamut: Gamut, dither: Dither): Int32Array {
  const { width, height, data } = frame;
  const values = new Int32Array(width * height);
  // Errors for this row and the next, with a spare pixel at each end.
  const errors = new Float32Array((width + 2) * 3);
  const below = new Float32Array(errors.length);
  const spread = (at: number, error: number): void => {
    errors[at + 3] += (error * 7) / 16;
    below[at - 3] += (error * 3) / 16;
    below[at] += (error * 5) / 16;
    below[at + 3] += error / 16;
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0, slot = 3; x < width; x++, at++, slot += 3) {
      const own = rgb(data[at * 4], data[at * 4 + 1], data[at * 4 + 2]);
      const simple = gamut.simplify?.(own) ?? own;
      values[at] = data[at * 4 + 3] === 0 ? CLEAR : gamut.nearest(simple);
      // A colour that the screen has stays plain, and takes up no error from its neighbours.
      if (dither === 'none' || values[at] === CLEAR || isShownBy(gamut, own, values[at])) continue;
      const bias = dither === 'ordered' ? ((BAYER[(y & 3) * 4 + (x & 3)] + 0.5) / 16 - 0.5) * gamut.step : 0;
      const wanted = rgb(
        clamp(redOf(simple) + errors[slot] + bias),
        clamp(greenOf(simple) + errors[slot + 1] + bias),
        clamp(blueOf(simple) + errors[slot + 2] + bias),
      );
      values[at] = gamut.nearest(wanted);
      if (dither === 'ordered') continue;
      const shown = gamut.colorOf(values[at]);
      spread(slot, redOf(wanted) - redOf(shown));
      spread(slot + 1, greenOf(wanted) - greenOf(shown));
      spread(slot + 2, blueOf(wanted) - blueOf(shown));
    }
    errors.set(below);
    below.fill(0);
  }
  return values;
}

/** The part of a picture at (x, y) that falls in `visible`, with half-clear pixels blended over the screen's. Clear ones stay clear. */
export function flatten(
  picture: Frame,
  { x, y }: { x: number; y: number },
  visible: Rect,
  colorUnder: (x: number, y: number) => Rgb,
): Frame {
  const part = cropFrame(picture, { ...visible, x: visible.x - x, y: visible.y - y });
  const pixels = pixelWords(part);
  for (let at = 0; at < pixels.length; at++) {
    const alpha = pixels[at] >>> 24;
    if (alpha === 0 || alpha === 255) continue;
    const under = colorUnder(visible.x + (at % part.width), visible.y + Math.floor(at / part.width));
    pixels[at] = toPixelWord(blendRgb(fromPixelWord(pixels[at]), under, alpha));
  }
  return part;
}
