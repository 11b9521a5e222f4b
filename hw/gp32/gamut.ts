// The colours that the GP32 can show in each of its modes.

import { type Gamut, type Rgb, rgb } from '../color.js';
import {
  type Gp32ColorModel,
  type PaletteMatcher,
  rgbToWord,
  wordBlue,
  wordGreen,
  wordRed,
  wordToRgb,
} from './color.js';
import type { Gp32Depth } from './lcd-controller.js';

/** About how far apart neighbouring colours are at each depth, with the palettes that they start with. */
const COLOR_STEPS = { 1: 255, 2: 85, 4: 17, 8: 48, 16: 8 };
const FIVE_BITS = 0xf8f8f8;

const stretch = (channel: number): number => (channel << 3) | (channel >> 2);

/** `palette` is undefined in the 16-bit mode. */
export function gp32Gamut(depth: Gp32Depth, palette?: PaletteMatcher, model?: Gp32ColorModel): Gamut {
  const wordOf = (value: number): number => (palette ? palette.words[value] : value);
  return {
    step: COLOR_STEPS[depth],
    nearest: palette ? (color) => palette.nearest(rgbToWord(color)) : rgbToWord,
    colorOf: (value) => wordToRgb(wordOf(value)),
    standsFor(color: Rgb, value: number): boolean {
      const word = wordOf(value);
      // A palette is designed in eight bits a channel, and cut to five.
      if (depth === 8) return (color & FIVE_BITS) === wordToRgb(word, 'scummvm');
      // Paint programs stretch five bits to the full range, so that the reddest word is pure red.
      const stretched = rgb(stretch(wordRed(word)), stretch(wordGreen(word)), stretch(wordBlue(word)));
      return color === stretched || color === wordToRgb(word, model);
    },
  };
}
