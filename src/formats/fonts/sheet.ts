// A font drawn as a grid in a picture, laid out as gint's fxconv expects it.

import { checkInteger } from '../../../hw/check.js';
import { fromPixelWord, lumaOf } from '../../../hw/color.js';
import { type Frame, pixelWords } from '../../../hw/display.js';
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
import { warned, warningsOf } from '../../support/warnings.js';
import type { DecodeOptions, Format } from '../format.js';
import { decodeBitmapImage } from '../pictures/bitmap-image.js';

/** fxconv reduces a sheet to four greys, and only black is ink. Guide lines in the lighter three are ignored. */
const BLACK_LIMIT = 43;
const WHITE_LIMIT = 255 - BLACK_LIMIT;

/** Ink is what is opaque on a clear sheet, black on a light one, and white on a dark one. */
function findInk(frame: Frame): Uint8Array {
  const words = pixelWords(frame);
  const isClear = (word: number): boolean => word >>> 24 < 128;
  const lumas = Uint8Array.from(words, (word) => (isClear(word) ? 255 : lumaOf(fromPixelWord(word))));
  const darkest = lumas.reduce((a, b) => Math.min(a, b));
  const lightest = lumas.reduce((a, b) => Math.max(a, b));
  if (words.some(isClear) && darkest > BLACK_LIMIT) return Uint8Array.from(words, (word) => (isClear(word) ? 0 : INK));
  const dark = lumas.filter((luma) => luma * 2 < darkest + lightest).length * 2 > lumas.length;
  const isInk = (luma: number): boolean =>
    dark ? luma >= Math.min(WHITE_LIMIT, lightest) : luma <= Math.max(BLACK_LIMIT, darkest);
  return lumas.map((luma) => (darkest < lightest && isInk(luma) ? INK : 0));
}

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
  const ink = findInk(frame);
  const glyphs = new Map<number, Glyph>();
  for (let index = 0; index < columns * rows && first + index <= 0x10ffff; index++) {
    const x = border + padding + (index % columns) * pitchX;
    const y = border + padding + Math.floor(index / columns) * pitchY;
    const coverage = reframePixels(ink, boundsOf(frame), { x, y, width, height }, new Uint8Array(width * height));
    const glyph = { left: 0, top: 0, width, height, advance: width, coverage };
    glyphs.set(first + index, sheet.proportional ? trimColumns(glyph, Math.max(1, width >> 2)) : glyph);
  }
  const spacing = side('spacing', sheet.spacing ?? (padding > 0 || sheet.proportional ? 1 : 0), -LIMITS.glyphSide);
  return createFont({
    format: 'sheet',
    header: { columns, rows, first },
    ...warned(warningsOf(frame)),
    glyphs,
    height,
    ascent: measureAscent(glyphs, height),
    spacing,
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
