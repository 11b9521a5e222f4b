import type { Overlap, Rect, Size } from './clip.js';

/** The inked pixels of a glyph, as offsets into one machine's memory. Most of a glyph is blank, so a list beats a blit. */
export class Stencil {
  count = 0;
  readonly offsets: Int32Array;
  /** Opacity from 1 to 255. */
  readonly alphas: Uint8Array;
  /** In the machine's own encoding. */
  readonly colors: Int32Array;
  /** Each pixel's y in the high half and x in the low, for clipping. */
  private readonly points: Int32Array;
  private cropped: Stencil | undefined;

  private constructor(
    readonly width: number,
    readonly height: number,
    capacity: number,
  ) {
    this.offsets = new Int32Array(capacity);
    this.alphas = new Uint8Array(capacity);
    this.colors = new Int32Array(capacity);
    this.points = new Int32Array(capacity);
  }

  /** `stepX` and `stepY` are how far memory moves for one pixel right and one pixel down. */
  static from(
    { width, height }: Size,
    alphas: Uint8Array,
    colors: ArrayLike<number> | undefined,
    stepX: number,
    stepY: number,
  ): Stencil {
    let inked = 0;
    for (let at = 0; at < alphas.length; at++) if (alphas[at] !== 0) inked++;
    const stencil = new Stencil(width, height, inked);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0; x < width; x++, at++) {
        if (alphas[at] === 0) continue;
        stencil.points[stencil.count] = (y << 16) | x;
        stencil.add(x * stepX + y * stepY, alphas[at], colors ? colors[at] : 0);
      }
    }
    return stencil;
  }

  /** The pixels that show when this is put at (x, y). The result holds until the next call. */
  visible(x: number, y: number, clip: Rect, overlap: Overlap): Stencil | undefined {
    if (!overlap.clip(x, y, this.width, this.height, clip)) return undefined;
    if (overlap.width === this.width && overlap.height === this.height) return this;
    this.cropped ??= new Stencil(0, 0, this.count);
    const { cropped } = this;
    cropped.count = 0;
    for (let index = 0; index < this.count; index++) {
      const column = (this.points[index] & 0xffff) - overlap.skipX;
      const row = (this.points[index] >>> 16) - overlap.skipY;
      if (column >= 0 && column < overlap.width && row >= 0 && row < overlap.height) {
        cropped.add(this.offsets[index], this.alphas[index], this.colors[index]);
      }
    }
    return cropped;
  }

  private add(offset: number, alpha: number, color: number): void {
    this.offsets[this.count] = offset;
    this.alphas[this.count] = alpha;
    this.colors[this.count++] = color;
  }
}
