// Colour glyphs that are kept side by side, as a GP32 keeps a picture. Text is measured from the strip, and a GP32 draws
// straight from it, so a Glyph is made only when someone asks for one.

import { wordToRgb } from '../../hw/gp32/color.js';
import type { Rect } from '../../hw/raster/clip.js';
import type { Bitmap, Glyph } from './font.js';
import { LazyGlyphs, type Sources } from './lazy-glyphs.js';

/** What layout needs of a glyph. */
export interface Outline extends Pick<Glyph, 'left' | 'width' | 'advance'> {
  /** As `inkBox` gives it. */
  readonly ink: Rect;
}

/** One is filled again and again, so that a font's first use makes no garbage for each glyph. */
export class StripOutline implements Outline {
  left = 0;
  width = 0;
  advance = 0;
  readonly ink = { x: 0, y: 0, width: 0, height: 0 };
  /** The place in the strip of the bottom left pixel of `ink`. */
  firstPixel = 0;
}

/** Where each glyph starts in the strip, and how it is spaced. */
export interface StripTables {
  readonly starts: readonly number[];
  readonly widths: ArrayLike<number>;
  readonly lefts: ArrayLike<number>;
  readonly rights: ArrayLike<number>;
}

/** Columns from the left, each from its bottom pixel up. */
export interface StripPixels {
  /** A colour word for every pixel, and then a byte of coverage for each. */
  readonly bytes: Uint8Array;
  /** For each column, how many pixels lie below its ink and how many below the top of it. Both are 0 if it has none. */
  readonly inkRows: Uint8Array;
}

export class GlyphStrip {
  readonly bytes: Uint8Array;
  readonly coverageAt: number;
  private readonly inkRows: Uint8Array;
  private readonly measured = new StripOutline();

  constructor(
    pixels: StripPixels,
    readonly height: number,
    private readonly tables: StripTables,
  ) {
    this.bytes = pixels.bytes;
    this.coverageAt = ((pixels.bytes.length / 3) | 0) * 2;
    this.inkRows = pixels.inkRows;
  }

  /** The result holds until the next call. */
  outline(index: number): Readonly<StripOutline> {
    const { inkRows, height, measured } = this;
    const { starts, widths, lefts, rights } = this.tables;
    const column = starts[index];
    const width = widths[index];
    const left = lefts[index];
    let first = -1;
    let last = -1;
    let bottom = height;
    let top = 0;
    for (let x = 0, at = column * 2; x < width; x++, at += 2) {
      if (inkRows[at + 1] === 0) continue;
      if (first < 0) first = x;
      last = x;
      bottom = Math.min(bottom, inkRows[at]);
      top = Math.max(top, inkRows[at + 1]);
    }
    const isBlank = first < 0;
    measured.left = left;
    measured.width = width;
    measured.advance = left + width + rights[index];
    measured.ink.x = isBlank ? 0 : left + first;
    measured.ink.y = isBlank ? 0 : height - top;
    measured.ink.width = isBlank ? 0 : last - first + 1;
    measured.ink.height = isBlank ? 0 : top - bottom;
    measured.firstPixel = (column + first) * height + bottom;
    return measured;
  }

  bitmap(index: number): Bitmap {
    const { bytes, coverageAt, height } = this;
    const { widths, lefts } = this.tables;
    const coverage = this.upright(index, new Uint8Array(widths[index] * height), (at) => bytes[coverageAt + at]);
    return { left: lefts[index], top: 0, width: widths[index], height, coverage };
  }

  glyph(index: number): Glyph {
    const { bytes } = this;
    const { left, top, width, height, coverage } = this.bitmap(index);
    const colorAt = (at: number): number => wordToRgb(bytes[at * 2] | (bytes[at * 2 + 1] << 8));
    const colors = this.upright(index, new Uint32Array(coverage.length), colorAt);
    return { left, top, width, height, coverage, colors, advance: left + width + this.tables.rights[index] };
  }

  /** Fills `target` with a value for each of a glyph's pixels, in reading order. */
  private upright<T extends Uint8Array | Uint32Array>(index: number, target: T, valueAt: (at: number) => number): T {
    const { height } = this;
    const { starts, widths } = this.tables;
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0; x < widths[index]; x++) target[to++] = valueAt((starts[index] + x + 1) * height - 1 - y);
    }
    return target;
  }
}

/** `indices` gives each code's place in the strip's tables. */
export class StripGlyphs extends LazyGlyphs<number, Glyph> {
  constructor(
    readonly strip: GlyphStrip,
    private readonly indices: Sources<number>,
    make: (index: number) => Glyph,
  ) {
    super(indices, make);
  }

  outline(code: number): StripOutline | undefined {
    const index = this.indices.get(code);
    return index === undefined ? undefined : this.strip.outline(index);
  }
}
