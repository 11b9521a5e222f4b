// The GP32's colour word: five bits each of red, green and blue from the top, then an intensity bit.
// The S3C24xx manual makes that bit a sixth, lowest bit of all three channels.

import { blueOf, greenOf, nearestIndex, type Rgb, redOf, rgb } from '../color.js';

export const INTENSITY = 1;
/** The greatest channel value, and full opacity. */
export const FULL = 31;

export const colorWord = (red: number, green: number, blue: number): number => (red << 11) | (green << 6) | (blue << 1);
export const wordRed = (word: number): number => word >> 11;
export const wordGreen = (word: number): number => (word >> 6) & FULL;
export const wordBlue = (word: number): number => (word >> 1) & FULL;

/** How a five-bit channel becomes eight bits. Emulators disagree, and the panel was never measured. */
const EXPANSIONS = {
  'six-bit': (channel: number, word: number): number => (channel << 3) | ((word & INTENSITY) << 2) | (channel >> 3),
  mame: (channel: number, word: number): number => (channel << 3) | ((word & 2) << 1),
  scummvm: (channel: number): number => channel << 3,
};

export type Gp32ColorModel = keyof typeof EXPANSIONS;
export const COLOR_MODELS = Object.keys(EXPANSIONS) as Gp32ColorModel[];

export function wordToRgb(word: number, model: Gp32ColorModel = 'six-bit'): Rgb {
  const expand = EXPANSIONS[model];
  return rgb(expand(wordRed(word), word), expand(wordGreen(word), word), expand(wordBlue(word), word));
}

/** Truncates each channel. Intensity goes by the majority of their sixth bits, which exactly undoes wordToRgb. */
export function rgbToWord(color: Rgb): number {
  const red = redOf(color);
  const green = greenOf(color);
  const blue = blueOf(color);
  return (
    colorWord(red >> 3, green >> 3, blue >> 3) | ((((red & green) | (red & blue) | (green & blue)) >> 2) & INTENSITY)
  );
}

const RED_GREEN_LEVELS = [0, 51, 84, 102, 127, 168, 204, 255];
const BLUE_LEVELS = [0, 84, 168, 255];

/** The palette that the firmware starts with, indexed as RRRGGGBB. */
export const SYSTEM_PALETTE: Uint16Array = Uint16Array.from({ length: 256 }, (_, index) =>
  colorWord(RED_GREEN_LEVELS[index >> 5] >> 3, RED_GREEN_LEVELS[(index >> 2) & 7] >> 3, BLUE_LEVELS[index & 3] >> 3),
);

/** Finds the nearest entry of a palette, and remembers each answer. */
export class PaletteMatcher {
  readonly words: Uint16Array;
  private readonly colors: Rgb[];
  /** For each colour word, its entry plus one. */
  private readonly answers = new Uint16Array(0x10000);

  constructor(palette: Uint16Array) {
    this.words = palette.slice();
    this.colors = Array.from(palette, (word) => wordToRgb(word));
  }

  matches(palette: Uint16Array): boolean {
    const { words } = this;
    let same = 0;
    while (same < words.length && palette[same] === words[same]) same++;
    return same === words.length && same === palette.length;
  }

  nearest(word: number): number {
    this.answers[word] ||= nearestIndex(this.colors, wordToRgb(word)) + 1;
    return this.answers[word] - 1;
  }
}
