// The Psion's text styles, as transforms of a glyph's cell. The order of the steps is the ROM's, and it shows.

import { checkChoice } from '../../../hw/check.js';
import { union } from '../../../hw/raster/clip.js';
import { boxOf, type Font, type Glyph, INK, monoWidthOf, reframe } from '../../model/font.js';
import { STYLES, type TextStyle } from './options.js';

export const [BOLD, UNDERLINE, INVERSE, DOUBLE, MONO, ITALIC] = STYLES.map((_, bit) => 1 << bit);

export function styleBits(styles: readonly TextStyle[] | undefined): number {
  if (styles === undefined) return 0;
  if (!Array.isArray(styles)) throw new TypeError(`style must be a list of ${STYLES.join(', ')}`);
  return styles.reduce((bits, style) => bits | (1 << STYLES.indexOf(checkChoice('style', style, STYLES))), 0);
}

/** A glyph whose every pixel is worked out from its old value and its left neighbour's. `x` and `y` count from the pen and the top of the line. */
function repaint(glyph: Glyph, paint: (value: number, left: number, x: number, y: number) => number): Glyph {
  const { coverage, width } = glyph;
  return {
    ...glyph,
    coverage: coverage.map((value, at) =>
      paint(value, at % width ? coverage[at - 1] : 0, glyph.left + (at % width), glyph.top + Math.floor(at / width)),
    ),
  };
}

/** Pads a glyph so that it covers its whole cell, as a Psion's glyphs do. */
function fillCell(glyph: Glyph, height: number): Glyph {
  const cell = { x: 0, y: 0, width: Math.max(0, glyph.advance), height };
  return reframe(glyph, glyph.width * glyph.height > 0 ? union(cell, boxOf(glyph)) : cell);
}

function monospace(glyph: Glyph, width: number): Glyph {
  const moved = { ...glyph, left: glyph.left + Math.max(0, Math.ceil((width - glyph.advance) / 2)), advance: width };
  return reframe(moved, { ...boxOf(moved), x: 0, width });
}

function embolden(glyph: Glyph): Glyph {
  const wider = reframe({ ...glyph, advance: glyph.advance + 1 }, { ...boxOf(glyph), width: glyph.width + 1 });
  return repaint(wider, (value, left) => Math.max(value, left));
}

function doubleHeight(glyph: Glyph): Glyph {
  const { width, height, top, coverage } = glyph;
  const doubled = new Uint8Array(coverage.length * 2).map(
    (_, at) => coverage[(Math.floor(at / width) >> 1) * width + (at % width)],
  );
  return { ...glyph, top: top * 2, height: height * 2, coverage: doubled };
}

/** The font's spacing becomes part of the cell, so that underlines and inverse have no gaps. */
export function styleGlyph({ left, top, width, height, coverage, advance }: Glyph, font: Font, style: number): Glyph {
  let glyph = fillCell({ left, top, width, height, coverage, advance: advance + font.spacing }, font.height);
  if (style & MONO) glyph = monospace(glyph, monoWidthOf(font));
  if (style & BOLD) glyph = embolden(glyph);
  if (style & ITALIC)
    glyph = repaint(glyph, (value, neighbour, _, y) => (y < Math.ceil(font.height / 2) ? neighbour : value));
  const inCell = (x: number, y: number): boolean => x >= 0 && x < glyph.advance && y >= 0 && y < font.height;
  const underlineRow = font.underlineRow ?? Math.min(font.ascent, font.height - 1);
  if (style & UNDERLINE) glyph = repaint(glyph, (value, _, x, y) => (y === underlineRow && inCell(x, y) ? INK : value));
  if (style & INVERSE) glyph = repaint(glyph, (value, _, x, y) => (inCell(x, y) ? INK - value : value));
  return style & DOUBLE ? doubleHeight(glyph) : glyph;
}
