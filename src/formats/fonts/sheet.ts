// A font drawn as a grid in a picture, laid out as gint's fxconv expects it.

import { checkInteger } from '../../../hw/check.js';
import { boundsOf } from '../../../hw/raster/clip.js';
import type { ByteReader } from '../../codec/reader.js';
import {
  blankGlyph,
  createFont,
  type Font,
  type Glyph,
  INK,
  measureAscent,
  reframePixels,
  trimColumns,
} from '../../model/font.js';
import { LIMITS } from '../../support/limits.js';
import { warningsOf } from '../../support/warnings.js';
import type { DecodeOptions, Format } from '../format.js';
import { decodeBitmapImage } from '../pictures/bitmap-image.js';
import { findInk } from './sheet-ink.js';

function decodeSheet(reader: ByteReader, options: DecodeOptions): Font {
  const { sheet } = options;
  if (!sheet) throw reader.error('needs-option', 'a font sheet needs the size of a glyph: `sheet`', 0);
  const side = (name: string, value: number, least: number): number =>
    checkInteger(name, value, least, LIMITS.glyphSide);
  const width = side('the glyph width', sheet.width, 1);
  const height = side('the glyph height', sheet.height, 1);
  const padding = side('padding', sheet.padding ?? 0, 0);
  const border = side('border', sheet.border ?? 0, 0);
  const first = checkInteger('first', sheet.first ?? 32, 0, 0x10ffff);
  const frame = decodeBitmapImage(reader.bytes, options);
  const pitchX = width + 2 * padding + border;
  const pitchY = height + 2 * padding + border;
  const columns = Math.floor((frame.width - border) / pitchX);
  const rows = Math.floor((frame.height - border) / pitchY);
  const found = `a picture of ${frame.width}x${frame.height}`;
  if (columns < 1 || rows < 1)
    throw reader.unexpected(`room for a cell of ${pitchX}x${pitchY}`, found, 0, 'needs-option');
  reader.reserve('glyphs', columns * rows);
  const boxes = Array.from({ length: Math.min(columns * rows, 0x110000 - first) }, (_, index) => ({
    x: border + padding + (index % columns) * pitchX,
    y: border + padding + Math.floor(index / columns) * pitchY,
    width,
    height,
  }));
  for (const { code, message } of warningsOf(frame)) reader.warn(code, message);
  const ink = findInk(frame, boxes, reader.warn);
  const glyphs = new Map<number, Glyph>();
  for (const [index, box] of boxes.entries()) {
    const coverage = reframePixels(ink.coverage, boundsOf(frame), box, new Uint8Array(width * height));
    const colors = ink.colors && reframePixels(ink.colors, boundsOf(frame), box, new Uint32Array(width * height));
    const glyph = { left: 0, top: 0, width, height, advance: width, coverage, ...(colors && { colors }) };
    glyphs.set(first + index, sheet.proportional ? trimColumns(glyph, Math.max(1, width >> 2)) : glyph);
  }
  const spacing = side('spacing', sheet.spacing ?? (padding > 0 || sheet.proportional ? 1 : 0), -LIMITS.glyphSide);
  return createFont({
    format: 'sheet',
    header: { columns, rows, first },
    ...reader.warned,
    glyphs,
    height,
    ascent: measureAscent(glyphs, height),
    spacing,
    colored: ink.colors !== undefined,
    smooth: ink.coverage.some((value) => value > 0 && value < INK),
    lineGap: padding > 0 ? 1 : 0,
    fallback: blankGlyph(glyphs.get(32)?.advance ?? width),
  });
}

export const sheet: Format = {
  name: 'sheet',
  readOptions: ['sheet'],
  kind: 'font',
  description: 'A grid of glyphs in a PNG or BMP; needs --grid',
  extensions: [],
  decode: decodeSheet,
};
