import type { Glyph } from '../../../model/font.js';
import { describeCodes } from '../../../model/glyph-names.js';
import type { Warn } from '../../../support/warnings.js';

/** On the fx-9860G, gint's topti_split takes a glyph's row in one word. fxconv does not check that it fits. */
const MAX_DRAWN_WIDTH = 32;

export function warnOfWideGlyphs(cells: ReadonlyMap<number, Glyph>, warn: Warn): void {
  const wide = [...cells].filter(([, { width }]) => width > MAX_DRAWN_WIDTH).map(([code]) => code);
  if (wide.length === 0) return;
  const names = describeCodes({ encoding: 'unicode' }, wide);
  warn('differs-from-original', `on the fx-9860G, gint garbles glyphs over ${MAX_DRAWN_WIDTH} pixels wide: ${names}`);
}
