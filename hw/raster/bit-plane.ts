// One-bit surfaces, as the Psion and the CASIO keep them. Everything works on aligned 32-bit words. The two
// machines differ only in which end of a byte is the leftmost pixel, and so in which way a shift moves a picture.

import { viewOf } from '../display.js';
import { boundsOf, Overlap, type Rect } from './clip.js';

export const RASTER_MODES = ['set', 'clear', 'invert', 'replace'] as const;
export type RasterMode = (typeof RASTER_MODES)[number];
export type BitOrder = 'lsb-first' | 'msb-first';

/** A mode as three masks, so that the inner loops have no branch on it. */
export interface RasterOp {
  /** Clear the whole rectangle. */
  readonly wipe: number;
  /** Clear where the source has ink. */
  readonly erase: number;
  /** Then flip where the source has ink. */
  readonly flip: number;
}

export const OPS: Record<RasterMode, RasterOp> = {
  set: { wipe: 0, erase: -1, flip: -1 },
  clear: { wipe: 0, erase: -1, flip: 0 },
  invert: { wipe: 0, erase: 0, flip: -1 },
  replace: { wipe: -1, erase: 0, flip: -1 },
};

/** Bytes in a row of this many pixels, padded to whole words. */
export function wordStride(width: number): number {
  return ((width + 31) >> 5) * 4;
}

export class BitPlane {
  readonly stride: number;
  readonly bounds: Rect;
  private readonly words: DataView;
  private readonly lsbFirst: boolean;
  /** The area that is being drawn on. */
  private readonly overlap = new Overlap();

  constructor(
    readonly width: number,
    readonly height: number,
    readonly order: BitOrder,
    readonly bytes: Uint8Array = new Uint8Array(wordStride(width) * height),
  ) {
    this.stride = wordStride(width);
    this.bounds = boundsOf(this);
    this.words = viewOf(bytes);
    this.lsbFirst = order === 'lsb-first';
  }

  /** A plane with ink wherever a value, one per pixel, has one of `bits` set. */
  static pack(values: ArrayLike<number>, width: number, height: number, order: BitOrder, bits = 1): BitPlane {
    const plane = new BitPlane(width, height, order);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at++) {
        if (values[at] & bits) plane.bytes[plane.offsetOf(x, y)] |= 1 << plane.bitOf(x);
      }
    }
    return plane;
  }

  offsetOf(x: number, y: number): number {
    return y * this.stride + (x >> 3);
  }

  bitOf(x: number): number {
    return this.lsbFirst ? x & 7 : 7 - (x & 7);
  }

  get(x: number, y: number): number {
    return (this.bytes[this.offsetOf(x, y)] >> this.bitOf(x)) & 1;
  }

  clone(): BitPlane {
    return new BitPlane(this.width, this.height, this.order, this.bytes.slice());
  }

  fill(rect: Rect, mode: RasterMode, clip: Rect = this.bounds): void {
    if (this.overlap.clip(rect.x, rect.y, rect.width, rect.height, clip)) this.combine(undefined, 0, 0, OPS[mode]);
  }

  /** Combines the part `from` of a plane of the same bit order with this one. Both rectangles must lie inside their planes. */
  blit(
    source: BitPlane,
    x: number,
    y: number,
    mode: RasterMode,
    from: Rect = source.bounds,
    clip: Rect = this.bounds,
  ): void {
    const { overlap } = this;
    if (!overlap.clip(x, y, from.width, from.height, clip)) return;
    // A plane copied onto itself is read whole first.
    this.combine(source === this ? source.clone() : source, from.x + overlap.skipX, from.y + overlap.skipY, OPS[mode]);
  }

  /** Like blit, for a whole plane with blank padding. A narrow glyph that is not clipped takes one word a row, and no masks. */
  stamp(glyph: BitPlane, x: number, y: number, mode: RasterOp, clip: Rect): void {
    const { width, height } = glyph;
    const { words, stride, lsbFirst } = this;
    const start = y * stride + (x >> 3);
    const inside = x >= clip.x && y >= clip.y && x + width <= clip.x + clip.width && y + height <= clip.y + clip.height;
    // A word that starts at any byte holds 25 pixels from anywhere in that byte, but may reach past the last row.
    if (!inside || width > 25 || start + (height - 1) * stride + 4 > this.bytes.length) {
      const { overlap } = this;
      if (overlap.clip(x, y, width, height, clip)) this.combine(glyph, overlap.skipX, overlap.skipY, mode);
      return;
    }
    const { erase, flip } = mode;
    const rows = glyph.words;
    const shift = x & 7;
    const end = height * 4;
    if (lsbFirst === true) {
      for (let row = 0, at = start; row < end; row += 4, at += stride) {
        const ink = rows.getInt32(row, true) << shift;
        words.setInt32(at, (words.getInt32(at, true) & ~(ink & erase)) ^ (ink & flip), true);
      }
    } else {
      for (let row = 0, at = start; row < end; row += 4, at += stride) {
        const ink = rows.getInt32(row) >>> shift;
        words.setInt32(at, (words.getInt32(at) & ~(ink & erase)) ^ (ink & flip));
      }
    }
  }

  /** Applies a source, or solid ink, to the area in `overlap`. */
  private combine(
    source: BitPlane | undefined,
    sourceX: number,
    sourceY: number,
    { wipe, erase, flip }: RasterOp,
  ): void {
    const { words, stride, lsbFirst } = this;
    const { x, y, width, height } = this.overlap;
    const right = x + width;
    for (let left = x & ~31; left < right; left += 32) {
      const mask = this.moveRight(-1, Math.max(0, x - left)) & this.moveLeft(-1, Math.max(0, left + 32 - right));
      for (let row = 0, at = y * stride + (left >> 3); row < height; row++, at += stride) {
        const ink = source ? source.wordAt(sourceX + left - x, sourceY + row) & mask : mask;
        words.setInt32(at, (words.getInt32(at, lsbFirst) & ~((mask & wipe) | (ink & erase))) ^ (ink & flip), lsbFirst);
      }
    }
  }

  /** The 32 pixels from any x. Those off the row are blank. */
  private wordAt(x: number, y: number): number {
    const { words, stride, lsbFirst } = this;
    const column = (x >> 5) * 4;
    const shift = x & 31;
    const head = column < 0 ? 0 : this.moveLeft(words.getInt32(y * stride + column, lsbFirst), shift);
    if (shift === 0 || column + 4 >= stride) return head;
    return head | this.moveRight(words.getInt32(y * stride + column + 4, lsbFirst), 32 - shift);
  }

  private moveRight(word: number, pixels: number): number {
    return this.lsbFirst ? word << pixels : word >>> pixels;
  }

  private moveLeft(word: number, pixels: number): number {
    return this.lsbFirst ? word >>> pixels : word << pixels;
  }
}
