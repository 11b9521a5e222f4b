// A page of cells with its pens and palette: the screen, or a buffer in VRAM. Coordinates count from 0.
//
// Facts: the TextBuffer classes of OpenComputers 1.8.3, whose quirks are kept and marked.

import { BLACK, type Rgb, WHITE } from '../color.js';
import { boundsOf, Overlap } from '../raster/clip.js';
import type { CharacterRom } from './character-rom.js';
import { type OcDepth, Palette } from './palette.js';

export const SPACE = 0x20;

/** A colour as the program gave it. */
export interface Pen {
  readonly value: number;
  readonly isIndex: boolean;
}

export type PenName = 'foreground' | 'background';

export class CellBuffer {
  /** One code point per cell, row by row. */
  chars: Uint32Array;
  /** Palette indices, laid out like `chars`. */
  foreground: Uint8Array;
  background: Uint8Array;
  palette: Palette;
  /** @internal */
  readonly pens: Record<PenName, Pen> = {
    foreground: { value: WHITE, isIndex: false },
    background: { value: BLACK, isIndex: false },
  };
  /** @internal Changed since it was last copied to the screen. */
  dirty = true;
  private penForeground = 0;
  private penBackground = 0;

  /** @internal */
  constructor(
    private columns: number,
    private rows: number,
    depth: OcDepth,
    private readonly rom: CharacterRom,
  ) {
    this.palette = new Palette(depth);
    this.resolvePens();
    this.chars = new Uint32Array(columns * rows).fill(SPACE);
    this.foreground = new Uint8Array(columns * rows).fill(this.penForeground);
    this.background = new Uint8Array(columns * rows).fill(this.penBackground);
  }

  /** In cells. Only the GPU's `setResolution` changes it. */
  get width(): number {
    return this.columns;
  }

  get height(): number {
    return this.rows;
  }

  /** @internal The pens become indices only when one changes, so editing the palette leaves them stale. */
  setPen(name: PenName, pen: Pen): void {
    if (pen.value === this.pens[name].value && pen.isIndex === this.pens[name].isIndex) return;
    this.pens[name] = pen;
    this.resolvePens();
  }

  /** @internal */
  setDepth(depth: OcDepth): void {
    const old = this.palette;
    if (depth === old.depth) return;
    this.palette = new Palette(depth);
    const converted = this.conversionFrom(old);
    this.foreground.set(this.foreground.map((index) => converted[index]));
    this.background.set(this.background.map((index) => converted[index]));
    this.resolvePens();
  }

  /** @internal Keeps the top left. New cells are spaces in the pens' colours. */
  resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    const keep = <T extends Uint8Array | Uint32Array>(old: T, next: T): T => {
      for (let y = 0; y < Math.min(height, this.height); y++) {
        next.set(old.subarray(y * this.width, y * this.width + Math.min(width, this.width)), y * width);
      }
      return next;
    };
    this.chars = keep(this.chars, new Uint32Array(width * height).fill(SPACE));
    this.foreground = keep(this.foreground, new Uint8Array(width * height).fill(this.penForeground));
    this.background = keep(this.background, new Uint8Array(width * height).fill(this.penBackground));
    this.columns = width;
    this.rows = height;
  }

  /** @internal Returns false for the one case in which the mod throws. */
  set(x: number, y: number, text: readonly number[], vertical: boolean): boolean {
    if (x >= this.width || (x < 0 && -x >= text.length)) return true;
    const along = vertical ? y : x;
    const room = vertical ? this.height : this.width;
    const before = Math.max(0, -along);
    if (before > text.length) return false;
    if (vertical ? x < 0 : y < 0 || y >= this.height) return true;
    // Quirk: text that starts before the edge loses its first characters only if it is also too long. Else it shifts.
    const first = text.length - before > room ? before : 0;
    for (let index = first, at = Math.max(0, along); index < text.length && at < room; index++) {
      const advance = vertical ? this.put(x, at, text[index]) : this.put(at, y, text[index]);
      at += vertical ? 1 : advance;
    }
    return true;
  }

  /** @internal Quirk: the width counts characters, so a wide one covers twice as much. */
  fill(x: number, y: number, width: number, height: number, codePoint: number): void {
    const area = new Overlap();
    if (!area.clip(x, y, width, height, boundsOf(this))) return;
    for (let row = area.y; row < area.y + area.height; row++) {
      for (let left = area.width, column = area.x; left > 0 && column < this.width; left--)
        column += this.put(column, row, codePoint);
    }
  }

  /** @internal Returns false where the mod stops halfway: at a wide character copied into the last column. */
  copy(x: number, y: number, width: number, height: number, dx: number, dy: number): boolean {
    if (width <= 0 || height <= 0 || (dx === 0 && dy === 0)) return true;
    const columns = copyOrder(x + dx, width, this.width, dx);
    if (columns.length === 0) return true;
    const leftOfTarget = Math.min(...columns) - 1;
    for (const row of copyOrder(y + dy, height, this.height, dy)) {
      if (row - dy < 0 || row - dy >= this.height) continue;
      if (!this.copyRow(row * this.width, (row - dy) * this.width, columns, dx)) return false;
      if (leftOfTarget >= 0) this.eraseWide(row * this.width + leftOfTarget);
    }
    return true;
  }

  /** @internal Copies indices, so this buffer's palette decides the colours. Across depths it goes through RGB. */
  blit(source: CellBuffer, x: number, y: number, width: number, height: number, fromX: number, fromY: number): boolean {
    const from = new Overlap();
    const to = new Overlap();
    if (!from.clip(fromX, fromY, width, height, boundsOf(source))) return false;
    if (!to.clip(x + from.skipX, y + from.skipY, from.width, from.height, boundsOf(this))) return false;
    const converted = source.palette.depth === this.palette.depth ? undefined : this.conversionFrom(source.palette);
    for (let row = 0; row < to.height; row++) {
      let read = (from.y + to.skipY + row) * source.width + from.x + to.skipX;
      for (let at = (to.y + row) * this.width + to.x, end = at + to.width; at < end; at++, read++) {
        this.chars[at] = source.chars[read];
        this.foreground[at] = converted ? converted[source.foreground[read]] : source.foreground[read];
        this.background[at] = converted ? converted[source.background[read]] : source.background[read];
      }
    }
    this.dirty = true;
    return true;
  }

  /** @internal Writes one character, and returns how many cells it takes. A wide one in the last column is dropped. */
  put(
    x: number,
    y: number,
    codePoint: number,
    foreground = this.penForeground,
    background = this.penBackground,
  ): number {
    const cells = this.rom.isWide(codePoint) ? 2 : 1;
    if (x + cells > this.width) return cells;
    const at = y * this.width + x;
    this.store(at, codePoint, foreground, background);
    if (cells === 2) this.store(at + 1, SPACE, foreground, background);
    if (x > 0) this.eraseWide(at - 1);
    return cells;
  }

  /** @internal */
  store(at: number, codePoint: number, foreground: number, background: number): void {
    this.chars[at] = codePoint;
    this.foreground[at] = foreground;
    this.background[at] = background;
    this.dirty = true;
  }

  /** @internal */
  colorAt(layer: PenName, at: number): Rgb {
    return this.palette.colors[this[layer][at]];
  }

  private copyRow(target: number, source: number, columns: readonly number[], dx: number): boolean {
    for (const column of columns) {
      if (column - dx < 0 || column - dx >= this.width) continue;
      const from = source + column - dx;
      this.store(target + column, this.chars[from], this.foreground[from], this.background[from]);
      if (!this.rom.isWide(this.chars[from])) continue;
      if (column + 1 === this.width) return false;
      // Quirk: the right half takes its colours from the source's row, but the left half's target column.
      this.store(target + column + 1, SPACE, this.foreground[source + column], this.background[source + column]);
    }
    return true;
  }

  private eraseWide(at: number): void {
    if (this.rom.isWide(this.chars[at])) this.chars[at] = SPACE;
  }

  private conversionFrom(other: Palette): Uint32Array {
    return other.colors.map((color) => this.palette.nearest(color));
  }

  private resolvePens(): void {
    const indexOf = ({ value, isIndex }: Pen): number =>
      isIndex && this.palette.depth !== 1 ? value : this.palette.nearest(value);
    this.penForeground = indexOf(this.pens.foreground);
    this.penBackground = indexOf(this.pens.background);
  }
}

/** The target lines of a copy, in an order that is safe for overlap. Quirk: a target wholly before the edge still hits line 0. */
function copyOrder(start: number, length: number, size: number, offset: number): number[] {
  const first = Math.min(Math.max(start, 0), size);
  const last = Math.min(Math.max(start + length - 1, 0), size - 1);
  const lines = Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
  return offset > 0 ? lines.reverse() : lines;
}
