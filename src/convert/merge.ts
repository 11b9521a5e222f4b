// One font from several: each later one fills in the characters that those before it lack.

import { WHITE } from '../../hw/color.js';
import { type Bitmap, checkFont, createFont, type Font, type Glyph, sortedCodes } from '../model/font.js';
import { glyphsOf, kerningOf, LazyGlyphs } from '../model/lazy-glyphs.js';
import { inkCoverage } from '../model/monochrome.js';
import { canRedraw, redraw, withRedraw } from '../model/redraw.js';
import { warned, warningsOf } from '../support/warnings.js';
import { codeTableFor } from './font.js';
import { withSpace, withTrueBaseline } from './prepare.js';

/** Credits that must travel with the glyphs. */
const NOTICES = ['COPYRIGHT', 'NOTICE'];

interface Part {
  readonly font: Font;
  /** The font's own code for each code point that it supplies. */
  readonly codes: ReadonlyMap<number, number>;
}

function chooseParts(fonts: readonly Font[]): Part[] {
  const taken = new Set<number>();
  return fonts.map((font) => {
    const table = codeTableFor(font.encoding);
    const codes = new Map<number, number>();
    for (const code of sortedCodes(font)) {
      const [character, another] = table.textOf(code) ?? '';
      const point = character?.codePointAt(0);
      if (point === undefined || another || taken.has(point)) continue;
      taken.add(point);
      codes.set(point, code);
    }
    return { font, codes };
  });
}

/** Brings a part's glyphs to the merged font's baseline, spacing and kind of ink. */
function adapter({ font }: Part, main: Font, ascent: number): (glyph: Glyph) => Glyph {
  const lower = <T extends Bitmap>(bitmap: T): T => ({ ...bitmap, top: bitmap.top + ascent - font.ascent });
  const inkOf = font.colored && !main.colored ? inkCoverage(font) : undefined;
  return (glyph) => ({
    ...lower(glyph),
    advance: glyph.advance + font.spacing - main.spacing,
    coverage: inkOf?.(glyph) ?? glyph.coverage,
    colors: main.colored ? (glyph.colors ?? new Uint32Array(glyph.coverage.length).fill(WHITE)) : undefined,
    shadow: main.shadowColor !== undefined && glyph.shadow ? lower(glyph.shadow) : undefined,
  });
}

/** Only two glyphs from the same font are kerned. */
function mergeKerning(parts: readonly Part[]): Font['kerning'] {
  const rows = new Map<number, () => Map<number, number>>();
  for (const { font, codes } of parts) {
    const kerning = kerningOf(font);
    if (!kerning) continue;
    const points = new Map(Array.from(codes, ([point, code]) => [code, point]));
    for (const [point, code] of codes) {
      rows.set(point, () => {
        const pairs = [...(kerning.get(code) ?? [])].filter(([second]) => points.has(second));
        return new Map(pairs.map(([second, amount]) => [points.get(second) as number, amount]));
      });
    }
  }
  return rows.size > 0 ? new LazyGlyphs(rows, (makeRow) => makeRow()) : undefined;
}

function mergeNotices(fonts: readonly Font[]): Font['header'] {
  const joined = NOTICES.map((key) => [key, [...new Set(fonts.flatMap(({ header }) => header[key] ?? []))].join('; ')]);
  return Object.fromEntries(joined.filter(([, text]) => text));
}

function merge(sources: readonly Font[]): Font {
  const parts = chooseParts(sources.map((font) => withSpace(withTrueBaseline(font))));
  const fonts = parts.map(({ font }) => font);
  const [main] = fonts;
  const ascent = Math.max(...fonts.map((font) => font.ascent));
  const descent = Math.max(...fonts.map((font) => font.height - font.ascent));
  const adapters = parts.map((part) => adapter(part, main, ascent));
  const [adaptMain] = adapters;
  const fallback = adaptMain(main.fallback);

  const owners = new Map(
    parts.flatMap(({ codes }, index) => Array.from(codes, ([point, code]) => [point, { index, code }] as const)),
  );
  const glyphs = new LazyGlyphs(owners, ({ index, code }) => {
    const glyph = glyphsOf(fonts[index]).get(code) as Glyph;
    // BDF names its default character by finding this very glyph.
    return glyph === main.fallback ? fallback : adapters[index](glyph);
  });
  const supplied = new Set(parts[0].codes.values());
  const notInUnicode = sortedCodes(main).filter((code) => !supplied.has(code));
  const { name, lineGap, spacing, colored, colorKey, shadowColor, trimsLines, monoWidth, newlineCode, endCode } = main;
  return createFont({
    ...{ name, lineGap, spacing, colored, colorKey, shadowColor, trimsLines, monoWidth, newlineCode, endCode },
    format: 'merged',
    header: mergeNotices(fonts),
    ...warned(fonts.flatMap(warningsOf)),
    glyphs: sources.some(canRedraw)
      ? withRedraw(glyphs, (changes) => merge(sources.map((font) => redraw(font, changes))))
      : glyphs,
    uncoded: [...main.uncoded, ...notInUnicode.map((code) => glyphsOf(main).get(code) as Glyph)].map(adaptMain),
    height: ascent + descent,
    ascent,
    fallback,
    smooth: fonts.some((font) => font.smooth),
    underlineRow: main.underlineRow === undefined ? undefined : main.underlineRow + ascent - main.ascent,
    kerning: mergeKerning(parts),
  });
}

/**
 * A Unicode font with the first one's spacing and colours. All glyphs stand on one baseline, in a line that has room for
 * each font's.
 */
export function mergeFonts(font: Font, ...fallbacks: readonly Font[]): Font {
  for (const each of [font, ...fallbacks]) checkFont('each font', each);
  return fallbacks.length === 0 ? font : merge([font, ...fallbacks]);
}
