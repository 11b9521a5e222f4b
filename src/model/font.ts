import type { Rgb } from '../../hw/color.js';
import { Overlap, type Rect } from '../../hw/raster/clip.js';
import type { Decoded } from './decoded.js';
import { glyphsOf, hideLazyGlyphs } from './lazy-glyphs.js';

/** A rectangle of ink, placed from the pen and from the top of the line. */
export interface Bitmap {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** Opacity from 0 to 255, one byte per pixel, top row first. */
  readonly coverage: Uint8Array;
}

export interface Glyph extends Bitmap {
  /** How far the pen moves, before the font's `spacing` is added. */
  readonly advance: number;
  /** In a colour font, 0xRRGGBB for each pixel. */
  readonly colors?: Uint32Array;
  /** Drawn in the font's `shadowColor` before any glyph. */
  readonly shadow?: Bitmap;
}

/** The font decides layout, so all that its original software did with it is data here. Do not change one after drawing with it. */
export interface Font extends Decoded {
  readonly kind: 'font';
  readonly name: string;
  /** By the font's own codes. */
  readonly glyphs: ReadonlyMap<number, Glyph>;
  /** Glyphs that no code reaches. */
  readonly uncoded: readonly Glyph[];
  /** What the codes mean: `unicode`, `fontcharacter`, or a code page such as `windows-1252`. */
  readonly encoding: string;
  /** Rows in a line of text. Ink may reach outside them. */
  readonly height: number;
  /** Rows above the baseline. */
  readonly ascent: number;
  /** Added between lines. */
  readonly lineGap: number;
  /** Added after each glyph. */
  readonly spacing: number;
  /** Drawn and measured in place of a character that the font lacks. */
  readonly fallback: Glyph;
  /** Coverage is blended, and is not simply on or off. */
  readonly smooth: boolean;
  /** The glyphs have `colors`. */
  readonly colored: boolean;
  /** The colour that is transparent when a smooth colour font is drawn without its mask. */
  readonly colorKey?: Rgb;
  readonly shadowColor?: Rgb;
  /** A line starts at its first glyph's bitmap and ends at its last one's, without their bearings. */
  readonly trimsLines?: boolean;
  /** The cell width of the mono style. Default: the widest advance in ASCII. */
  readonly monoWidth?: number;
  /** The row that the underline style fills. Default: the one below the baseline, or else the last. */
  readonly underlineRow?: number;
  /** In text given as codes: the code that starts a new line, and the one that ends the text. */
  readonly newlineCode?: number;
  readonly endCode?: number;
  /** Added between two glyphs: by the first one's code, then the second one's. */
  readonly kerning?: ReadonlyMap<number, ReadonlyMap<number, number>>;
}

const NO_PIXELS = new Uint8Array(0);
export const INK = 255;
/** The character that Unicode fonts draw for one that they lack. */
export const REPLACEMENT = 0xfffd;

export function blankGlyph(advance: number, width = 0): Glyph {
  return { left: 0, top: 0, width, height: 0, coverage: NO_PIXELS, advance };
}

type Essentials = 'format' | 'glyphs' | 'height' | 'ascent';

/** A one-colour Unicode font that skips missing characters, unless the fields say otherwise. */
export function createFont(fields: Pick<Font, Essentials> & Partial<Font>): Font {
  const defaults = {
    kind: 'font' as const,
    // Before `fallback` and `uncoded`: a clone copies a buffer once, and lazy glyphs may yet be made in theirs.
    glyphs: fields.glyphs,
    name: '',
    header: {},
    warnings: [],
    uncoded: [],
    encoding: 'unicode',
    lineGap: 0,
    spacing: 0,
    smooth: false,
    colored: false,
  };
  return hideLazyGlyphs(Object.assign(defaults, fields, { fallback: fields.fallback ?? blankGlyph(0) }));
}

export function checkFont(name: string, font: Font): Font {
  if (font?.kind !== 'font') throw new TypeError(`${name} must be a Font, as decodeFont and loadFont return`);
  return font;
}

export function boxOf({ left, top, width, height }: Bitmap): Rect {
  return { x: left, y: top, width, height };
}

/** The smallest rectangle that holds all the ink, from the pen and the top of the line. */
export function inkBox({ left, top, width, height, coverage }: Bitmap): Rect {
  let minX = width;
  let minY = height;
  let maxX = -1;
  let maxY = -1;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (coverage[at] === 0) continue;
      minX = Math.min(minX, x);
      maxX = Math.max(maxX, x);
      minY = Math.min(minY, y);
      maxY = y;
    }
  }
  return maxX < 0
    ? { x: 0, y: 0, width: 0, height: 0 }
    : { x: left + minX, y: top + minY, width: maxX - minX + 1, height: maxY - minY + 1 };
}

/** Copies the pixels of one rectangle to where they fall in another, which is blank elsewhere. */
export function reframePixels<T extends Uint8Array | Uint16Array | Uint32Array>(
  pixels: ArrayLike<number>,
  from: Rect,
  to: Rect,
  target: T,
): T {
  const shared = new Overlap();
  shared.clip(from.x, from.y, from.width, from.height, to);
  for (let row = 0; row < shared.height; row++) {
    let read = (shared.skipY + row) * from.width + shared.skipX;
    for (let at = (shared.y - to.y + row) * to.width + shared.x - to.x, end = at + shared.width; at < end; at++)
      target[at] = pixels[read++];
  }
  return target;
}

/** The same glyph in another box: padded, or cropped. */
export function reframe<T extends Bitmap & Pick<Glyph, 'colors'>>(glyph: T, box: Rect): T {
  const size = box.width * box.height;
  const coverage = reframePixels(glyph.coverage, boxOf(glyph), box, new Uint8Array(size));
  const colors = glyph.colors && reframePixels(glyph.colors, boxOf(glyph), box, new Uint32Array(size));
  return {
    ...glyph,
    left: box.x,
    top: box.y,
    width: box.width,
    height: box.height,
    coverage,
    ...(colors && { colors }),
  };
}

/** Drops the blank columns on both sides, for proportional spacing. A blank glyph becomes `blankWidth` wide. */
export function trimColumns(glyph: Glyph, blankWidth: number): Glyph {
  const ink = inkBox(glyph);
  const width = ink.width || blankWidth;
  return { ...reframe(glyph, { x: ink.x, y: glyph.top, width, height: glyph.height }), left: 0, advance: width };
}

/** For formats that store no baseline: it lies under the solid part of a capital or a digit. */
export function measureAscent(glyphs: Pick<ReadonlyMap<number, Bitmap>, 'get'>, height: number): number {
  for (const character of 'HE1') {
    const glyph = glyphs.get(character.charCodeAt(0));
    const last = glyph?.coverage.findLastIndex((value) => value >= 170) ?? -1;
    if (glyph && last >= 0) return glyph.top + Math.floor(last / glyph.width) + 1;
  }
  return height;
}

export function monoWidthOf(font: Font): number {
  const ascii = Array.from({ length: 95 }, (_, index) => glyphsOf(font).get(32 + index)?.advance ?? 0);
  return font.monoWidth ?? Math.max(1, (Math.max(...ascii) || font.height) + font.spacing);
}

export function sortedCodes(font: Font): number[] {
  return [...glyphsOf(font).keys()].sort((a, b) => a - b);
}
