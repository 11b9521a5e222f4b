// Brings any font to what OKF stores: coloured glyphs of one height, with an alpha mask, a shadow mask, or neither.

import { checkInteger } from '../../../../hw/check.js';
import { BLACK, WHITE } from '../../../../hw/color.js';
import { optionalRgb } from '../../../model/color.js';
import { type Bitmap, type Font, type Glyph, INK, inkBox, reframe } from '../../../model/font.js';
import { describeCodes } from '../../../model/glyph-names.js';
import { inkCoverage } from '../../../model/monochrome.js';
import type { Warn } from '../../../support/warnings.js';
import { rowsOfInk } from '../../fonts/cell-fit.js';
import type { OkfOptions } from '../../format.js';
import { FIRST_CODE } from './header.js';

const SPACE = 32;
/** A binomial blur, one pixel each way. Its weights add up to 16. */
const BLUR = [1, 2, 1];
/** Thin strokes would cast next to nothing, so the blurred shadow is strengthened. */
const SHADOW_GAIN = 1.5;

const threshold = (coverage: number): number => (coverage & 0x80 ? INK : 0);

function castShadow({ left, top, width, height, coverage }: Bitmap, offset: { x: number; y: number }): Bitmap {
  const stride = width + 2;
  const sums = new Uint16Array(stride * (height + 2));
  coverage.forEach((value, at) => {
    const corner = Math.floor(at / width) * stride + (at % width);
    for (let tap = 0; tap < 9; tap++)
      sums[corner + Math.floor(tap / 3) * stride + (tap % 3)] += value * BLUR[Math.floor(tap / 3)] * BLUR[tap % 3];
  });
  const blurred = Uint8Array.from(sums, (sum) => Math.min(INK, (sum / 16) * SHADOW_GAIN));
  const place = {
    left: left - 1 + checkInteger('shadow x', offset.x, -100, 100),
    top: top - 1 + checkInteger('shadow y', offset.y, -100, 100),
  };
  return { ...place, width: stride, height: height + 2, coverage: blurred };
}

/** From a glyph's middle to its shadow's. */
function findShadowOffset({ glyphs }: Font): { x: number; y: number } | undefined {
  for (const { shadow, left, top, width, height } of glyphs.values()) {
    if (!shadow) continue;
    return {
      x: shadow.left - left + ((shadow.width - width) >> 1),
      y: shadow.top - top + ((shadow.height - height) >> 1),
    };
  }
  return undefined;
}

export function restyleForOkf(font: Font, options: OkfOptions, warn: Warn): Font {
  const native = font.format === 'okf';
  const color = optionalRgb('color', options.color) ?? (font.colored ? undefined : WHITE);
  const shadowed = options.shadow !== undefined || font.shadowColor !== undefined;
  if (shadowed && font.smooth && options.smooth !== false)
    warn('smoothing-lost', 'OKF has one mask, so a font with a shadow cannot be smoothed too');
  const smooth = font.smooth && !shadowed && options.smooth !== false;
  const inkOf = color === undefined ? ({ coverage }: Glyph): Uint8Array => coverage : inkCoverage(font);

  const controls = [...font.glyphs.keys()].filter((code) => code < FIRST_CODE);
  if (controls.length > 0)
    warn(
      'glyphs-lost',
      `the OKF engine has no codes below 32, so these were left out: ${describeCodes(font, controls)}`,
    );
  const kept = new Map([...font.glyphs].filter(([code]) => code >= FIRST_CODE));
  // The engine draws a space as it draws any character that the font lacks.
  const space = native ? undefined : kept.get(SPACE);
  if (space && inkBox(space).width === 0) kept.delete(SPACE);

  const rows = rowsOfInk({ ...font, glyphs: kept }, warn);
  // In a merged font only some glyphs have shadows, and the file needs all alike.
  const offset = options.shadow ?? (native ? undefined : findShadowOffset(font));
  const restyle = (source: Glyph): Glyph => {
    const ink = inkOf(source);
    const coverage = smooth ? ink : ink.map(threshold);
    const colors = color === undefined ? source.colors : new Uint32Array(coverage.length).fill(color);
    const columns = native ? { x: source.left, width: source.width } : inkBox({ ...source, coverage });
    const box = {
      x: columns.x,
      width: columns.width || (native ? 0 : Math.max(0, source.advance)),
      y: rows.top,
      height: rows.height,
    };
    const glyph = { ...reframe({ ...source, coverage, colors }, box), top: 0 };
    return offset ? { ...glyph, shadow: castShadow(glyph, offset) } : glyph;
  };
  return {
    ...font,
    smooth,
    colored: true,
    height: rows.height,
    lineGap: font.lineGap + font.height - rows.height,
    glyphs: new Map(Array.from(kept, ([code, glyph]) => [code, restyle(glyph)])),
    shadowColor: shadowed ? (optionalRgb('shadowColor', options.shadowColor) ?? font.shadowColor ?? BLACK) : undefined,
  };
}
