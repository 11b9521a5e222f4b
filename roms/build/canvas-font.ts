// The bundled fonts keep the pixels that node-canvas gave them, because users' goldens were made with those.

import { createRequire } from 'node:module';
import { blankGlyph, boxOf, createFont, type Font, type Glyph, INK, inkBox, reframe } from '../../src/model/font.js';
import { glyphsOf, LazyGlyphs } from '../../src/model/lazy-glyphs.js';
import { loadFont } from '../../src/node.js';

/** The columns that are kept beyond a glyph's measured box. */
const MARGIN = 2;

export function rasterizeOnCanvas(path: string, size: number, smooth: boolean): Font {
  const { createCanvas, registerFont } = createRequire(import.meta.url)('canvas');
  const outlines = loadFont(path, { size });
  const { ascent, height } = outlines;
  const family = `fbsim${outlines.name.replace(/\W/g, '')}`;
  registerFont(path, { family });
  const side = 4 * size;
  const context = createCanvas(side, side).getContext('2d');
  Object.assign(context, {
    font: `${size}px ${family}`,
    antialias: smooth ? 'gray' : 'none',
    textDrawingMode: 'glyph',
  });

  const draw = (code: number): Glyph => {
    const text = String.fromCodePoint(code);
    context.clearRect(0, 0, side, side);
    context.fillText(text, size, 2 * size);
    const { data } = context.getImageData(0, 0, side, side);
    const alphas = Uint8Array.from({ length: side * side }, (_, at) => data[4 * at + 3]);
    const coverage = smooth ? alphas : alphas.map((alpha) => (alpha & 0x80 ? INK : 0));
    const { width, actualBoundingBoxLeft, actualBoundingBoxRight } = context.measureText(text);
    const whole = {
      left: -size,
      top: ascent - 2 * size,
      width: side,
      height: side,
      coverage,
      advance: Math.round(width),
    };
    const [left, right] = [actualBoundingBoxLeft, Math.max(width, actualBoundingBoxRight)].map(
      (reach) => Math.ceil(Math.max(0, reach)) + MARGIN,
    );
    const glyph = reframe(whole, { ...boxOf(whole), x: -left, width: left + right });
    return reframe(glyph, inkBox(glyph));
  };
  const codes = new Map(Array.from(glyphsOf(outlines).keys(), (code) => [code, code]));
  const glyphs = new LazyGlyphs(codes, draw);
  return createFont({ format: outlines.format, glyphs, height, ascent, smooth, fallback: blankGlyph(size >> 1) });
}
