import type { RasterMode } from '../../../hw/raster/bit-plane.js';
import type { Rect } from '../../../hw/raster/clip.js';
import type { Color } from '../../model/color.js';
import type { Font } from '../../model/font.js';
import { LIMITS } from '../../support/limits.js';

/** Unicode text, or the font's own codes. */
export type Text = string | ArrayLike<number>;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** In the order of the bits of OPL's gSTYLE. */
export const STYLES = ['bold', 'underline', 'inverse', 'double', 'mono', 'italic'] as const;
export type TextStyle = (typeof STYLES)[number];

export const ALIGNMENTS = ['left', 'center', 'right'] as const;
export const ANCHORS = ['top', 'baseline'] as const;

/** Each machine adds its own, which are errors on the others. */
export interface TextOptions {
  /** Default: the device's bundled font. */
  readonly font?: Font;
  /** Where lines start, centre or end. Default: the screen's left, middle or right, by `align`. */
  readonly x?: number;
  readonly y?: number;
  readonly anchor?: (typeof ANCHORS)[number];
  readonly align?: (typeof ALIGNMENTS)[number];
  /** Breaks lines at this width; `true` is the room to the edge of the screen. */
  readonly wrap?: number | boolean;
  /** What the font's codes mean, in place of `font.encoding`. */
  readonly encoding?: string;
  /** Default: the font's own colours; else white on lit screens and dark on LCDs. */
  readonly color?: Color;
  readonly style?: readonly TextStyle[];
  /** The part of the screen that may change. */
  readonly clip?: Rect;
  /** Extra pixels after each glyph, and between lines. */
  readonly charSpacing?: number;
  readonly lineSpacing?: number;
  /** On an LCD. Default: `set`, or `replace` in a `cell`. */
  readonly mode?: RasterMode;
  /** Where there is a text grid: a place on it, from 1, instead of `x` and `y`. */
  readonly cell?: { readonly column: number; readonly row: number };
}

export interface TextMetrics {
  /** Of the widest line, as the font's own software measures it. */
  readonly width: number;
  readonly height: number;
  /** How far the pen moves on the longest line. */
  readonly advance: number;
  /** The box around the glyphs' ink on the screen, without shadows. */
  readonly ink: Rect;
  /** Where following text would go. */
  readonly cursor: Point;
  /** Each character that the font lacks, once. A code is given in hex, as `0x7F`. */
  readonly missing: readonly string[];
  /** Some ink falls outside the screen or the clip. */
  readonly clipped: boolean;
}

/** @internal Those that every machine honours. */
export const COMMON_TEXT_OPTIONS: ReadonlySet<string> = new Set<keyof TextOptions>([
  'font',
  'x',
  'y',
  'anchor',
  'align',
  'wrap',
  'encoding',
  'color',
  'style',
  'clip',
  'charSpacing',
  'lineSpacing',
]);

/** @internal Layout keeps an object for each line, so a file of nothing but newlines would exhaust the heap. */
export function checkLength<T extends Text>(text: T): T {
  if (text?.length > LIMITS.text)
    throw new RangeError(`the text has ${text.length} characters, over the limit of ${LIMITS.text}`);
  return text;
}
