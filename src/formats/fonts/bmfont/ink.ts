// What the channels of a BMFont's page mean. The facts are from BMFont's manual, its pixel shader and its source.

import { fromPixelWord, lumaOf, type Rgb, rgb, WHITE } from '../../../../hw/color.js';
import { type Frame, pixelWords } from '../../../../hw/display.js';
import { INK } from '../../../model/font.js';
import type { Tag } from './descriptor.js';

type Channel = (word: number) => number;

/** How a pixel of a page becomes a pixel of a glyph. */
export interface Ink {
  readonly coverage: Channel;
  readonly color: (word: number) => Rgb;
}

/** What the descriptor says of every page. */
export interface Recipe {
  readonly common: Tag['fields'];
  readonly outlined: boolean;
  /** In a distance field: how many pixels the values from 0 to 255 span. */
  readonly distanceRange: number | undefined;
}

/** Where each channel lies in a frame's word, and its bit in a glyph's `chnl`. */
const RED = { key: 'redChnl', shift: 0, bit: 4 };
const GREEN = { key: 'greenChnl', shift: 8, bit: 2 };
const BLUE = { key: 'blueChnl', shift: 16, bit: 1 };
const ALPHA = { key: 'alphaChnl', shift: 24, bit: 8 };
const COLORS = [RED, GREEN, BLUE];
type Place = typeof RED;

/** What a channel can be said to hold. The outline's channel also covers the glyph. */
const GLYPH = 0;
const OUTLINE = 1;
const GLYPH_AND_OUTLINE = 2;
const HALF = 128;

const grey = (level: number): Rgb => rgb(level, level, level);
const levelIn = (word: number, { shift }: Place): number => (word >>> shift) & 0xff;
const plain = (coverage: Channel): Ink => ({ coverage, color: () => WHITE });

/** The lower half of the values is a black outline's opacity, and the upper half is the glyph over it. */
const outlineAndGlyph = (level: Channel): Ink => ({
  coverage: (word) => Math.min(INK, Math.round((level(word) * INK) / (HALF - 1))),
  color: (word) => grey(Math.max(0, 2 * level(word) - INK)),
});

/** The edge lies where the middle one of the three colours is at a half. */
function distanceField(range: number): Ink {
  return plain((word) => {
    const [, middle] = COLORS.map((place) => levelIn(word, place)).sort((a, b) => a - b);
    return Math.round(INK * Math.min(1, Math.max(0, (middle / INK - 0.5) * range + 0.5)));
  });
}

/** A page, and the ink for each value of a glyph's `chnl`. */
export class Page {
  private readonly words: Int32Array;
  /** The bits that are not the same in every pixel. */
  private readonly varying: number;
  private readonly inks = new Map<Place | undefined, Ink>();

  /** `background` is the word of a pixel that no glyph uses, if there is one. */
  constructor(
    readonly frame: Frame,
    private readonly recipe: Recipe,
    private readonly background: number | undefined,
  ) {
    this.words = pixelWords(frame);
    this.varying = this.words.reduce((bits, word) => bits | (word ^ this.words[0]), 0);
  }

  inkFor(chnl: number): Ink {
    const packedIn = [...COLORS, ALPHA].find(({ bit }) => bit === chnl);
    // In a packed font, and in a page of 8 bits, the alpha channel's meaning holds for all.
    const ink = this.inks.get(packedIn) ?? (packedIn ? this.single(packedIn, ALPHA) : this.whole());
    this.inks.set(packedIn, ink);
    return ink;
  }

  private holds({ key }: Place): number {
    return Number(this.recipe.common[key]);
  }

  private varies(place: Place): boolean {
    return levelIn(this.varying, place) !== 0;
  }

  /** BMFont can invert a channel, as for black text on white, and does not say so in the descriptor. */
  private channel(place: Place): Channel {
    const level: Channel = (word) => levelIn(word, place);
    const full = (word: number): boolean => level(word) === INK;
    const inverted = full(this.background ?? 0) && this.varies(place) && this.mostly(full);
    return inverted ? (word) => INK - level(word) : level;
  }

  private mostly(test: (word: number) => boolean): boolean {
    return this.words.reduce((count, word) => count + Number(test(word)), 0) * 2 > this.words.length;
  }

  /** Without an outline, a channel for both holds the plain glyph. */
  private single(place: Place, meaningOf = place): Ink {
    const level = this.channel(place);
    return this.recipe.outlined && this.holds(meaningOf) === GLYPH_AND_OUTLINE ? outlineAndGlyph(level) : plain(level);
  }

  private whole(): Ink {
    const { common, distanceRange, outlined } = this.recipe;
    const asItLooks: Ink = { coverage: (word) => levelIn(word, ALPHA), color: fromPixelWord };
    if (distanceRange) return distanceField(distanceRange);
    // In a packed font, what takes every channel is an imported picture.
    if (Number(common.packed) && this.varies(ALPHA)) return asItLooks;
    const used = [ALPHA, ...COLORS].filter((place) => this.varies(place));
    const holding = (meaning: number): Place | undefined => used.find((place) => this.holds(place) === meaning);
    const both = holding(GLYPH_AND_OUTLINE);
    const glyph = holding(GLYPH);
    const outline = holding(OUTLINE);
    const colorsAlike = COLORS.every((place) => Object.is(this.holds(place), this.holds(RED)));
    const usualOutline = outline === ALPHA && colorsAlike;
    if (outlined && glyph && outline && !usualOutline) {
      const face = this.channel(glyph);
      return { coverage: this.channel(outline), color: (word) => grey(face(word)) };
    }
    if (outlined && both) return this.single(both);
    const isClear = (word: number): boolean => levelIn(word, ALPHA) < INK && levelIn(word, ALPHA) > 0;
    if (this.varies(ALPHA) || isClear(this.words[0]))
      return used.length > 1 ? asItLooks : { ...asItLooks, coverage: this.channel(ALPHA) };
    const stated = glyph ?? both ?? outline;
    return stated && !colorsAlike ? this.single(stated) : this.withoutAlpha();
  }

  /** A grey page is coverage. In one of colours, the background's is the key. */
  private withoutAlpha(): Ink {
    const { background } = this;
    if (this.words.every((word) => fromPixelWord(word) === grey(levelIn(word, RED)))) return this.single(RED, ALPHA);
    if (background === undefined) return plain((word) => lumaOf(fromPixelWord(word)));
    return { coverage: (word) => (word === background ? 0 : INK), color: fromPixelWord };
  }
}
