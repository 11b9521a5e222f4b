// The LCD look is an impression, for previews. No panel was measured.

import { checkChoice, checkInteger } from '../../hw/check.js';
import { BLACK, blendRgb, fromPixelWord, lumaOf, type Rgb, toPixelWord } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { createLimitedFrame } from '../model/frame-tools.js';

export const LOOKS = ['raw', 'lcd'] as const;
export type Look = (typeof LOOKS)[number];

export interface LookOptions {
  /** Whole-number zoom. Default: 1, or 3 with the `lcd` look, which needs room for its gaps. */
  readonly scale?: number;
  readonly look?: Look;
}

/** What a device knows of its screen. */
export interface Panel {
  /** Those of a reflective LCD, whose gaps are clear. The gaps of a lit screen are dark. */
  readonly shades?: readonly Rgb[];
  /** Where the frames are black on white, and the glass is not. */
  readonly glass?: { readonly paper: Rgb; readonly ink: Rgb };
}

const LCD_GAP = 90;
const LIT_GAP = 70;
const MAX_SCALE = 64;

export function applyLook(frame: Frame, options: LookOptions, { shades, glass }: Panel = {}): Frame {
  const lcd = checkChoice('look', options.look ?? 'raw', LOOKS) === 'lcd';
  const scale = checkInteger('scale', options.scale ?? (lcd ? 3 : 1), 1, MAX_SCALE);
  if (scale === 1 && !lcd) return frame;
  const tint = (color: Rgb): Rgb => (lcd && glass ? blendRgb(glass.paper, glass.ink, lumaOf(color)) : color);
  const gapColor = shades ? blendRgb(0xffffff, tint(shades[0]), 40) : BLACK;
  // At a zoom of 2 the gaps cover three quarters of the picture, and at full strength would wash it out.
  const gapStrength = (shades ? LCD_GAP : LIT_GAP) >> Number(scale === 2);
  const { width, height } = frame;
  const scaled = createLimitedFrame(width * scale, height * scale, 'the picture');
  const source = pixelWords(frame);
  const target = pixelWords(scaled);
  const gaps = lcd && scale > 1;
  for (let y = 0; y < height; y++) {
    const first = y * scale * scaled.width;
    const last = first + (scale - 1) * scaled.width;
    for (let x = 0; x < width; x++) {
      const word = source[y * width + x];
      const color = tint(fromPixelWord(word));
      const face = toPixelWord(color, word >>> 24);
      const gap = gaps ? toPixelWord(blendRgb(gapColor, color, gapStrength), word >>> 24) : face;
      for (let to = x * scale, end = to + scale; to < end; to++) {
        target[first + to] = to === end - 1 ? gap : face;
        target[last + to] = gap;
      }
    }
    for (let row = first + scaled.width; row < last; row += scaled.width)
      target.copyWithin(row, first, first + scaled.width);
  }
  return scaled;
}
