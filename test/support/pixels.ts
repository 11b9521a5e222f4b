import type { Font, Frame, Glyph } from '../../src/index.js';
import { createFont } from '../../src/model/font.js';

export function pixelAt({ width, data }: Frame, x: number, y: number) {
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4)];
}

/** As 0xRRGGBB. */
export function colorAt(frame: Frame, x: number, y: number) {
  const [red, green, blue] = pixelAt(frame, x, y);
  return (red << 16) | (green << 8) | blue;
}

/** `colorOf` returns 0xRRGGBB. */
export function paintFrame(width: number, height: number, colorOf: (x: number, y: number) => number, alpha = 255) {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let at = 0; at < width * height; at++) {
    const color = colorOf(at % width, Math.floor(at / width));
    data.set([color >> 16, (color >> 8) & 255, color & 255, alpha], 4 * at);
  }
  return { width, height, data };
}

export function countColor(frame: Frame, color: number) {
  const { data } = frame;
  let count = 0;
  for (let at = 0; at < data.length; at += 4)
    if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === color) count++;
  return count;
}

/** Rows are split by `/`. `#` is ink, and `+` is half covered. */
export function glyphOf(art: string, fields: Partial<Glyph> = {}): Glyph {
  const rows = art.split('/');
  const coverage = Uint8Array.from(rows.join(''), (mark) => ({ '#': 255, '+': 128 })[mark] ?? 0);
  return { left: 0, top: 0, width: rows[0].length, height: rows.length, advance: rows[0].length, coverage, ...fields };
}

/** Four rows high, three of them above the baseline. */
export function fontOf(glyphs: Record<string, string | Glyph>, fields: Partial<Font> = {}) {
  const entries = Object.entries(glyphs).map(
    ([character, glyph]) =>
      [character.codePointAt(0) as number, typeof glyph === 'string' ? glyphOf(glyph) : glyph] as const,
  );
  return createFont({ format: 'bdf', height: 4, ascent: 3, glyphs: new Map(entries), ...fields });
}
