// A palette of up to 256 colours for a picture whose pixels are each opaque or clear.

import {
  blueOf,
  fromPixelWord,
  type Gamut,
  greenOf,
  nearestIndex,
  type Rgb,
  redOf,
  rgb,
  squaredDistance,
} from '../../../hw/color.js';
import { bytesOf, type Frame, pixelWords } from '../../../hw/display.js';
import { CLEAR, type Dither, quantize } from '../../model/quantize.js';
import onDemand from '../../support/on-demand.cjs';

export const PALETTE_SIZE = 256;

export interface Indexed {
  /** An index for each pixel, or CLEAR. */
  readonly values: Int32Array;
  /** If there are clear pixels, this leaves an index free for them. */
  readonly palette: readonly Rgb[];
  readonly hasClear: boolean;
  /** No colour had to change. */
  readonly exact: boolean;
}

/** The picture's own colours in the order that they appear, if there are few enough. */
export function indexExactly(frame: Frame): Indexed | undefined {
  const pixels = pixelWords(frame);
  const hasClear = pixels.includes(0);
  const places = new Map<number, number>();
  const values = new Int32Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) {
    const word = pixels[at];
    if (word === 0) values[at] = CLEAR;
    else if (word === pixels[at - 1]) values[at] = values[at - 1];
    else {
      if (!places.has(word)) places.set(word, places.size);
      if (places.size + Number(hasClear) > PALETTE_SIZE) return undefined;
      values[at] = places.get(word) as number;
    }
  }
  return { values, palette: Array.from(places.keys(), fromPixelWord), hasClear, exact: true };
}

/** Colours that suit a picture which has more than `count`. */
export function chooseColors(frame: Frame, count: number): Rgb[] {
  const opaque = bytesOf(pixelWords(frame).filter((word) => word !== 0));
  return onDemand
    .gifenc()
    .quantize(opaque, count)
    .map(([red, green, blue]) => rgb(red, green, blue));
}

export function paletteGamut(palette: readonly Rgb[]): Gamut {
  const places = new Map(palette.map((color, index) => [color, index]));
  // Colours that share their six highest bits share an answer, which is kept plus one.
  const answers = new Uint16Array(1 << 18);
  const gapAt = (color: Rgb): number =>
    Math.sqrt(
      Math.min(255 ** 2, ...palette.filter((other) => other !== color).map((other) => squaredDistance(color, other))),
    );
  return {
    step: palette.reduce((sum, color) => sum + gapAt(color), 0) / palette.length,
    colorOf: (index) => palette[index],
    nearest(color: Rgb): number {
      const slot = ((redOf(color) >> 2) << 12) | ((greenOf(color) >> 2) << 6) | (blueOf(color) >> 2);
      answers[slot] ||= nearestIndex(palette, (color & 0xfcfcfc) | 0x020202) + 1;
      return places.get(color) ?? answers[slot] - 1;
    },
  };
}

export function indexColors(frame: Frame, dither: Dither): Indexed {
  const exact = indexExactly(frame);
  if (exact) return exact;
  const palette = chooseColors(frame, PALETTE_SIZE - 1);
  const values = quantize(frame, paletteGamut(palette), dither);
  return { values, palette, hasClear: values.includes(CLEAR), exact: false };
}
