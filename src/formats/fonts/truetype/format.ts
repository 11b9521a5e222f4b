import { checkInteger } from '../../../../hw/check.js';
import { pixelWords } from '../../../../hw/display.js';
import type { ByteReader } from '../../../codec/reader.js';
import { startsWith } from '../../../codec/struct.js';
import { blankGlyph, createFont, type Font, type Glyph, INK, inkBox, reframe } from '../../../model/font.js';
import { LazyGlyphs } from '../../../model/lazy-glyphs.js';
import { LIMITS } from '../../../support/limits.js';
import type { DecodeOptions, Format, TextCanvas } from '../../format.js';
import { needCanvas } from '../../pictures/canvas-image.js';
import { readOutlineFont } from './tables.js';

const DEFAULT_SIZE = 16;
const MAX_SIZE = 512;
/** Hinting and smoothing can put ink a little outside the measured box. */
const MARGIN = 2;

function rasterize(canvas: TextCanvas, code: number, ascent: number, smooth: boolean): Glyph {
  const text = String.fromCodePoint(code);
  const metrics = canvas.measureText(text);
  const reach = (distance: number): number => Math.min(LIMITS.glyphSide / 2, Math.ceil(Math.max(0, distance)) + MARGIN);
  const [left, above] = [reach(metrics.actualBoundingBoxLeft), reach(metrics.actualBoundingBoxAscent)];
  const size = {
    width: left + reach(Math.max(metrics.width, metrics.actualBoundingBoxRight)),
    height: above + reach(metrics.actualBoundingBoxDescent),
  };
  const coverage = Uint8Array.from(pixelWords(canvas.render(text, left, above, size)), (word) =>
    smooth ? word >>> 24 : (word >> 31) & INK,
  );
  const glyph = {
    left: -left,
    top: ascent - above,
    ...size,
    coverage,
    advance: Math.min(LIMITS.glyphSide, Math.round(metrics.width)),
  };
  return reframe(glyph, inkBox(glyph));
}

function decodeTrueType(reader: ByteReader, options: DecodeOptions): Font {
  const size = checkInteger('size', options.size ?? DEFAULT_SIZE, 1, MAX_SIZE);
  const smooth = options.smooth ?? true;
  const outline = readOutlineFont(reader);
  const [ascent, descent] = [outline.ascent, outline.descent].map((share) =>
    reader.metric(Math.ceil(Math.abs(share) * size), 'an ascent or descent', 0),
  );
  const canvas = needCanvas(reader, options).openFont(reader.bytes, size, smooth);
  // Only characters in the font's own map are ever drawn, so none comes from a system font. A canvas obeys controls.
  const codes = [...outline.codes].filter((code) => !/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(String.fromCodePoint(code)));
  const glyphs = new LazyGlyphs(new Map(codes.map((code) => [code, code])), (code) =>
    rasterize(canvas, code, ascent, smooth),
  );
  return createFont({
    format: 'truetype',
    name: outline.name,
    header: { name: outline.name, size },
    glyphs,
    height: Math.max(1, ascent + descent),
    ascent,
    smooth,
    fallback: blankGlyph(size >> 1),
  });
}

export const truetype: Format = {
  name: 'truetype',
  readOptions: ['size', 'smooth'],
  kind: 'font',
  description: 'TrueType or OpenType, rasterised at --size; needs node-canvas',
  extensions: ['.ttf', '.otf', '.ttc'],
  sniff: (bytes) =>
    ['\0\x01\0\0\0', 'OTTO\0', 'true\0', 'ttcf\0'].some((signature) => startsWith(bytes, signature)) && bytes[5] > 0,
  decode: decodeTrueType,
};
