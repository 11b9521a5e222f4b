// Makes plain what a font's own format left unsaid, before its glyphs go to another format or font.

import { findFormat } from '../formats/table.js';
import { blankGlyph, type Font, measureAscent } from '../model/font.js';
import { glyphsOf, withChanges } from '../model/lazy-glyphs.js';

export const SPACE = 32;

/** OKF has no glyph for a space, and draws one as it draws any missing character. Other formats need a real one. */
export function withSpace(font: Font): Font {
  const spaceIsFallback = font.trimsLines && font.fallback.advance + font.spacing > 0;
  if (!spaceIsFallback || glyphsOf(font).has(SPACE)) return font;
  return withChanges(font, { glyphs: new Map([[SPACE, blankGlyph(font.fallback.advance)], ...font.glyphs]) });
}

/** A format that stores no baseline is read as if it lay under the last row. The letters show where it really is. */
export function withTrueBaseline(font: Font): Font {
  if (!findFormat(font.format)?.lacksBaseline || font.ascent !== font.height) return font;
  return withChanges(font, { ascent: measureAscent(glyphsOf(font), font.height) });
}
