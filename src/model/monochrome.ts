// How a colour font becomes plain ink, for screens and formats that have no colour.

import { lumaOf, type Rgb } from '../../hw/color.js';
import type { Font, Glyph } from './font.js';
import { glyphsOf } from './lazy-glyphs.js';

const HALF = 128;
/** A face this much lighter or darker than its rim is taken to have an outline. */
const OUTLINE_CONTRAST = 48;
/** Enough glyphs to judge a font by. */
const SAMPLE = 256;

function* sampleGlyphs(font: Font): Generator<Glyph> {
  let left = SAMPLE;
  for (const code of glyphsOf(font).keys()) if (left-- > 0) yield glyphsOf(font).get(code) as Glyph;
}

/** The colour of all the ink of a colour font, if it has only one. */
export function soleColor(font: Font): Rgb | undefined {
  let found: Rgb | undefined;
  for (const { coverage, colors } of glyphsOf(font).values()) {
    for (let at = 0; colors && at < colors.length; at++) {
      if (coverage[at] === 0) continue;
      found ??= colors[at];
      if (colors[at] !== found) return undefined;
    }
  }
  return found;
}

/** The mean brightness of a colour font's ink. */
export function meanInkLuma(font: Font): number {
  let sum = 0;
  let weight = 0;
  for (const { coverage, colors } of sampleGlyphs(font)) {
    colors?.forEach((color, at) => {
      sum += lumaOf(color) * coverage[at];
      weight += coverage[at];
    });
  }
  return sum / weight;
}

/** The mean brightness of the solid pixels that touch the outside, and of those that do not. */
function rimAndFace(font: Font): [rim: number, face: number] {
  const sums = [0, 0];
  const counts = [0, 0];
  for (const { width, height, coverage, colors } of sampleGlyphs(font)) {
    const solid = (x: number, y: number): boolean =>
      x >= 0 && y >= 0 && x < width && y < height && coverage[y * width + x] >= HALF;
    for (let at = 0; colors && at < colors.length; at++) {
      const x = at % width;
      const y = Math.floor(at / width);
      if (!solid(x, y)) continue;
      const inside = Number(solid(x - 1, y) && solid(x + 1, y) && solid(x, y - 1) && solid(x, y + 1));
      sums[inside] += lumaOf(colors[at]);
      counts[inside]++;
    }
  }
  return [sums[0] / counts[0], sums[1] / counts[1]];
}

/** Gives each glyph's coverage as ink. The silhouette of an outlined font is a row of blobs, so there only the face counts. */
export function inkCoverage(font: Font): (glyph: Glyph) => Uint8Array {
  const [rim, face] = font.colored ? rimAndFace(font) : [0, 0];
  if (!(Math.abs(rim - face) >= OUTLINE_CONTRAST)) return (glyph) => glyph.coverage;
  const isFace = (color: Rgb): boolean => Math.abs(lumaOf(color) - face) < Math.abs(lumaOf(color) - rim);
  return ({ coverage, colors }) => (colors ? coverage.map((value, at) => (isFace(colors[at]) ? value : 0)) : coverage);
}
