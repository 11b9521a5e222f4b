// Fits glyphs with bearings and overhangs to formats that store plain cells. A cell grows; ink is never cropped.

import { type Font, type Glyph, inkBox, reframe } from '../../model/font.js';
import { describeCodes } from '../../model/glyph-names.js';
import { inkCoverage } from '../../model/monochrome.js';
import type { Warn } from '../../support/warnings.js';

/** The rows that hold both the line and all the ink. `top` is 0 or less. */
export interface Rows {
  readonly top: number;
  readonly height: number;
}

export function rowsOfInk(font: Font, warn: Warn): Rows {
  let top = 0;
  let bottom = Math.max(1, font.height);
  const outside: number[] = [];
  for (const [code, glyph] of font.glyphs) {
    const ink = inkBox(glyph);
    if (ink.y < 0 || ink.y + ink.height > font.height) outside.push(code);
    top = Math.min(top, ink.y);
    bottom = Math.max(bottom, ink.y + ink.height);
  }
  if (outside.length > 0)
    warn(
      'metrics-changed',
      `the cell grew from ${font.height} to ${bottom - top} rows to hold ${describeCodes(font, outside)}`,
    );
  return { top, height: bottom - top };
}

/** Each glyph as one-colour ink in a cell as wide as its advance plus `spacing`. */
export function inkCells(font: Font, rows: Rows, spacing: number, warn: Warn): Map<number, Glyph> {
  const inkOf = inkCoverage(font);
  const cells = new Map<number, Glyph>();
  const widened: number[] = [];
  for (const [code, glyph] of font.glyphs) {
    const plain = { ...glyph, coverage: inkOf(glyph), colors: undefined };
    const ink = inkBox(plain);
    const left = Math.min(0, ink.x);
    const width = Math.max(glyph.advance + spacing, ink.x + ink.width, 0) - left;
    if (ink.width > 0 && width !== glyph.advance + spacing) widened.push(code);
    cells.set(code, reframe(plain, { x: left, y: rows.top, width, height: rows.height }));
  }
  if (widened.length > 0)
    warn(
      'metrics-changed',
      `the format has no negative bearings or overhang, so these became wider: ${describeCodes(font, widened)}`,
    );
  return cells;
}

/** Lays equally tall bitmaps side by side. */
export function joinStrip<T extends Uint8Array | Uint16Array>(parts: readonly T[], height: number, strip: T): T {
  const stride = strip.length / height;
  let x = 0;
  for (const part of parts) {
    const width = part.length / height;
    for (let y = 0; y < height; y++) strip.set(part.subarray(y * width, (y + 1) * width), y * stride + x);
    x += width;
  }
  return strip;
}

/** Warns of what a format cannot keep, given what it can. */
export function warnOfLosses(
  font: Font,
  keeps: { smoothing?: boolean; color?: boolean; uncoded?: boolean; lineGap?: boolean; kerning?: boolean },
  warn: Warn,
): void {
  if (font.smooth && !keeps.smoothing)
    warn('smoothing-lost', 'the format has no smoothing, so coverage was cut at a half');
  if (font.colored && !keeps.color) warn('colors-lost', 'the format has no colour, so the glyphs became plain ink');
  if (font.shadowColor !== undefined && !keeps.color)
    warn('shadow-lost', 'the format has no shadows, so they were left out');
  if (font.lineGap !== 0 && !keeps.lineGap)
    warn('metrics-changed', `the format has no gap between lines, so that of ${font.lineGap} was left out`);
  if (font.kerning?.size && !keeps.kerning) warn('metrics-changed', 'the format has no kerning, so it was left out');
  if (font.uncoded.length > 0 && !keeps.uncoded)
    warn('glyphs-lost', `glyphs without a code were left out: ${font.uncoded.length}`);
}

/** Throws if some glyphs are beyond what a format holds, and names them. */
export function refuseGlyphs(
  font: Font,
  glyphs: ReadonlyMap<number, Glyph>,
  limit: string,
  isBeyond: (glyph: Glyph, code: number) => boolean,
): void {
  const beyond = [...glyphs].filter(([code, glyph]) => isBeyond(glyph, code)).map(([code]) => code);
  if (beyond.length > 0) throw new RangeError(`${limit}, which rules out ${describeCodes(font, beyond)}`);
}
