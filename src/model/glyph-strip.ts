// Colour glyphs that are kept side by side, as a GP32 keeps a picture. Text is measured from the strip, and a GP32 draws
// straight from it, so a Glyph is made only when someone asks for one.

import { wordToRgb } from '../../hw/gp32/color.js';
import type { Rect } from '../../hw/raster/clip.js';
import type { Glyph } from './font.js';
import { LazyGlyphs } from './lazy-glyphs.js';

/** What layout needs of a glyph. */
export interface Outline extends Pick<Glyph, 'left' | 'width' | 'advance'> {
  /** As `inkBox` gives it. */
  readonly ink: Rect;
  /** Its first column, if it lies in a strip. */
  readonly column?: number;
}

/** Where each glyph starts in the strip, and how it is spaced. */
export interface StripTables {
  readonly starts: readonly number[];
  readonly widths: ArrayLike<number>;
  readonly lefts: ArrayLike<number>;
  readonly rights: ArrayLike<number>;
}

/** Columns from the left, each from its bottom pixel up. */
export class GlyphStrip {
  /** A colour word for every pixel; from `coverageAt` a byte for each; from `inkAt` two for each column. */
  readonly bytes: Uint8Array;
  readonly coverageAt: number;
  /** How many pixels lie below a column's ink, and how many below the top of it. Both are 0 if it has none. */
  readonly inkAt: number;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly tables: StripTables,
  ) {
    this.coverageAt = width * height * 2;
    this.inkAt = width * height * 3;
    this.bytes = new Uint8Array(this.inkAt + width * 2);
  }

  outline(index: number): Outline {
    const { bytes, inkAt, height } = this;
    const { starts, widths, lefts, rights } = this.tables;
    const column = starts[index];
    const width = widths[index];
    const left = lefts[index];
    let first = -1;
    let last = -1;
    let bottom = height;
    let top = 0;
    for (let x = 0, at = inkAt + column * 2; x < width; x++, at += 2) {
      if (bytes[at + 1] === 0) continue;
      if (first < 0) first = x;
      last = x;
      bottom = Math.min(bottom, bytes[at]);
      top = Math.max(top, bytes[at + 1]);
    }
    const ink =
      first < 0
        ? { x: 0, y: 0, width: 0, height: 0 }
        : { x: left + first, y: height - top, width: last - first + 1, height: top - bottom };
    return { left, width, advance: left + width + rights[index], ink, column };
  }

  glyph(index: number): Glyph {
    const { bytes, coverageAt, height } = this;
    const { left, width, advance, column = 0 } = this.outline(index);
    const coverage = new Uint8Array(width * height);
    const colors = new Uint32Array(width * height);
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0, from = (column + 1) * height - 1 - y; x < width; x++, to++, from += height) {
        coverage[to] = bytes[coverageAt + from];
        colors[to] = wordToRgb(bytes[from * 2] | (bytes[from * 2 + 1] << 8));
      }
    }
    return { left, top: 0, width, height, coverage, colors, advance };
  }
}

/** `indices` gives each code's place in the strip's tables. */
export class StripGlyphs extends LazyGlyphs<number, Glyph> {
  constructor(
    readonly strip: GlyphStrip,
    private readonly indices: ReadonlyMap<number, number>,
    make: (index: number) => Glyph,
  ) {
    super(indices, make);
  }

  outline(code: number): Outline | undefined {
    const index = this.indices.get(code);
    return index === undefined ? undefined : this.strip.outline(index);
  }
}
