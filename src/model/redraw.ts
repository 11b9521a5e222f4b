// A font that came from outlines can be drawn again, at another size or for one bit of ink. The means is hidden on its
// glyphs, so the font stays plain data, and a copy with other glyphs or one sent to a worker is simply a bitmap font.

import type { Font, Glyph } from './font.js';
import { glyphsOf, kerningOf, type LazyGlyphs, withChanges } from './lazy-glyphs.js';

export const HINTINGS = ['font', 'auto', 'none'] as const;

export interface Rendering {
  /** Pixels to the em. */
  readonly size?: number;
  /** A font that has only bitmaps then takes its nearest size, and does not refuse. */
  readonly orNearest?: boolean;
  readonly smooth?: boolean;
  readonly hinting?: (typeof HINTINGS)[number];
}

type Redraw = (changes: Rendering) => Font;

const REDRAW = Symbol('redraw');

/** Each rendering is made once. */
export function withRedraw<Source>(glyphs: LazyGlyphs<Source, Glyph>, redraw: Redraw): Font['glyphs'] {
  const made = new Map<string, Font>();
  glyphs.hide(REDRAW, (changes: Rendering): Font => {
    const key = JSON.stringify(changes);
    if (!made.has(key)) made.set(key, redraw(changes));
    return made.get(key) as Font;
  });
  return glyphs;
}

function redrawOf(font: Font): Redraw | undefined {
  return (glyphsOf(font) as { [REDRAW]?: Redraw })[REDRAW];
}

export function canRedraw(font: Font): boolean {
  return redrawOf(font) !== undefined;
}

/** A bitmap font is given back as it is. */
export function redraw(font: Font, changes: Rendering): Font {
  const drawn = redrawOf(font)?.(changes);
  if (!drawn) return font;
  const { smooth, header, height, ascent, fallback } = drawn;
  const metrics = changes.size === undefined ? {} : { header, height, ascent, fallback, kerning: kerningOf(drawn) };
  return withChanges(font, { glyphs: glyphsOf(drawn), smooth, ...metrics });
}

/** The font for one bit of ink. Outlines are hinted for it, because cutting smooth glyphs at a half loses their stems. */
export function forOneBit(font: Font): Font {
  return font.smooth ? redraw(font, { smooth: false }) : font;
}
