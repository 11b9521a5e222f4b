// Brings fonts that were opened on their own into step with the font whose gaps they fill.

import type { Font } from '../model/font.js';
import { glyphsOf } from '../model/lazy-glyphs.js';
import { canRedraw, type Rendering, redraw } from '../model/redraw.js';
import { codeTableFor } from './font.js';
import { mergeFonts } from './merge.js';
import { withSpace } from './prepare.js';

function has(font: Font, character: string): boolean {
  const code = codeTableFor(font.encoding).codeOf(character);
  return code !== undefined && glyphsOf(font).has(code);
}

function chooseNeeded(font: Font, fallbacks: readonly Font[], text: string): Font[] {
  const characters = new Set((text + text.normalize('NFC')).replace(/\p{Cc}/gu, ''));
  const main = withSpace(font);
  const lacking = [...characters].filter((character) => !has(main, character));
  const needed = new Set(lacking.map((character) => fallbacks.find((fallback) => has(fallback, character))));
  return fallbacks.filter((fallback) => needed.has(fallback));
}

/**
 * Outlines are drawn as `rendering` says, by default at the size of the main font or of its line. Given the `text` that
 * is wanted, a font that adds nothing to it is left out, and so does not make the line taller.
 */
export function withFallbacks(font: Font, fallbacks: readonly Font[], rendering: Rendering, text?: string): Font {
  if (fallbacks.length === 0) return font;
  const size = rendering.size ?? (canRedraw(font) ? Number(font.header.size) : font.height);
  const needed = text === undefined ? fallbacks : chooseNeeded(font, fallbacks, text);
  return mergeFonts(font, ...needed.map((fallback) => redraw(fallback, { ...rendering, size, orNearest: true })));
}
