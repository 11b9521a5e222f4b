import { checkInteger, checkSize, isCoordinate } from '../check.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

/** The part of a rectangle that lies inside another. One is reused for many calls, so drawing allocates nothing. */
export class Overlap implements Rect {
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** Columns cut from the rectangle's left. */
  skipX = 0;
  /** Rows cut from the rectangle's top. */
  skipY = 0;

  /** All of a surface of this size. */
  cover(width: number, height: number): void {
    this.x = this.y = this.skipX = this.skipY = 0;
    this.width = width;
    this.height = height;
  }

  /** Returns false if nothing is left. */
  clip(x: number, y: number, width: number, height: number, bounds: Rect): boolean {
    this.x = Math.max(x, bounds.x);
    this.y = Math.max(y, bounds.y);
    this.width = Math.max(0, Math.min(x + width, bounds.x + bounds.width) - this.x);
    this.height = Math.max(0, Math.min(y + height, bounds.y + bounds.height) - this.y);
    this.skipX = this.x - x;
    this.skipY = this.y - y;
    return this.width > 0 && this.height > 0;
  }
}

export function intersect(a: Rect, b: Rect): Rect {
  const shared = new Overlap();
  shared.clip(a.x, a.y, a.width, a.height, b);
  return { x: shared.x, y: shared.y, width: shared.width, height: shared.height };
}

export function contains(outer: Rect, inner: Rect): boolean {
  const { width, height } = intersect(outer, inner);
  return width === inner.width && height === inner.height;
}

export function boundsOf({ width, height }: Size): Rect {
  return { x: 0, y: 0, width, height };
}

/** The smallest rectangle around both. An empty rectangle takes no room. */
export function union(a: Rect, b: Rect): Rect {
  if (a.width === 0 || a.height === 0) return b;
  if (b.width === 0 || b.height === 0) return a;
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return {
    x,
    y,
    width: Math.max(a.x + a.width, b.x + b.width) - x,
    height: Math.max(a.y + a.height, b.y + b.height) - y,
  };
}

export function checkRect(name: string, rect: Rect): Rect {
  const { x, y, width, height } = rect;
  // The names of the parts are not made unless one may be wrong.
  if (!(isCoordinate(x) && isCoordinate(y) && isCoordinate(width) && isCoordinate(height) && (width | height) >= 0)) {
    checkInteger(`${name} x`, x);
    checkInteger(`${name} y`, y);
    checkSize(`${name} width`, width);
    checkSize(`${name} height`, height);
  }
  return { x, y, width, height };
}

/** The part of a surface that an optional, unchecked rectangle selects. */
export function partOf(surface: Size, name: string, rect: Rect | undefined): Rect {
  return rect ? intersect(checkRect(name, rect), boundsOf(surface)) : boundsOf(surface);
}
