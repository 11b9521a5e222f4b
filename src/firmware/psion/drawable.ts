// A window or an off-screen bitmap, with the drawing state that OPL keeps for each.
//
// Facts: the Series 3a ROM, run in MAME. Diagonal lines were not examined there, and are our choice.

import { BitPlane, type RasterMode } from '../../../hw/raster/bit-plane.js';
import { intersect, type Rect } from '../../../hw/raster/clip.js';
import type { Font } from '../../model/font.js';

export class Drawable {
  x = 0;
  y = 0;
  font: Font | undefined;
  style = 0;
  textMode: RasterMode = 'set';
  lineMode: RasterMode = 'set';
  /** The planes that gGREY selects, by index. */
  selected: readonly number[] = [0];
  readonly bounds: Rect;

  /** The black plane, and perhaps a grey one. */
  constructor(readonly planes: readonly BitPlane[]) {
    this.bounds = planes[0].bounds;
  }

  get activePlanes(): BitPlane[] {
    return this.selected.map((index) => this.planes[index]);
  }

  fill(rect: Rect, mode: RasterMode): void {
    for (const plane of this.activePlanes) plane.fill(rect, mode);
  }

  /** No pixel is hit twice, so that inverting works. */
  box(width: number, height: number): void {
    const { x, y, lineMode } = this;
    if (width === 0 || height === 0) return;
    for (const row of new Set([y, y + height - 1])) this.fill({ x, y: row, width, height: 1 }, lineMode);
    for (const column of new Set([x, x + width - 1]))
      this.fill({ x: column, y: y + 1, width: 1, height: height - 2 }, lineMode);
  }

  /** All but the four corners. */
  invert(width: number, height: number): void {
    const { x, y } = this;
    if (height === 0) return;
    for (const row of new Set([y, y + height - 1]))
      this.fill({ x: x + 1, y: row, width: width - 2, height: 1 }, 'invert');
    this.fill({ x, y: y + 1, width, height: height - 2 }, 'invert');
  }

  /** The end with the larger coordinate is left out, whichever way the line is drawn. */
  lineTo(x: number, y: number): void {
    const steep = Math.abs(y - this.y) > Math.abs(x - this.x);
    const here = steep ? { along: this.y, across: this.x } : { along: this.x, across: this.y };
    const there = steep ? { along: y, across: x } : { along: x, across: y };
    const [from, to] = [here, there].sort((a, b) => a.along - b.along);
    const length = Math.max(1, to.along - from.along);
    const end = Math.min(from.along + length, steep ? this.bounds.height : this.bounds.width);
    for (let along = Math.max(0, from.along); along < end; along++) {
      const across = from.across + Math.round(((along - from.along) * (to.across - from.across)) / length);
      const point = steep ? { x: across, y: along } : { x: along, y: across };
      this.fill({ ...point, width: 1, height: 1 }, this.lineMode);
    }
    this.x = x;
    this.y = y;
  }

  /** A source with one plane feeds every selected plane. */
  copy(source: Drawable, area: Rect, mode: RasterMode): void {
    const from = intersect(area, source.bounds);
    for (const index of this.selected) {
      this.planes[index].blit(
        source.planes[index] ?? source.planes[0],
        this.x + from.x - area.x,
        this.y + from.y - area.y,
        mode,
        from,
      );
    }
  }

  /** Tiles are anchored at the drawable's origin, not at the cursor. */
  pattern(source: Drawable, width: number, height: number, mode: RasterMode): void {
    const area = intersect({ x: this.x, y: this.y, width, height }, this.bounds);
    for (const index of this.selected) {
      const tile = (source.planes[index] ?? source.planes[0]).clone();
      for (let y = area.y - (area.y % tile.height); y < area.y + area.height; y += tile.height) {
        for (let x = area.x - (area.x % tile.width); x < area.x + area.width; x += tile.width)
          this.planes[index].blit(tile, x, y, mode, tile.bounds, area);
      }
    }
  }

  /** Quirk: every plane moves, but only the selected ones are cleared behind it. */
  scroll(dx: number, dy: number, area: Rect): void {
    const from = intersect(area, this.bounds);
    this.planes.forEach((plane, index) => {
      const before = plane.clone();
      if (this.selected.includes(index)) plane.fill(from, 'clear');
      plane.blit(before, from.x + dx, from.y + dy, 'replace', from);
    });
  }
}

/** The pattern with the id -1: ink where x + y is odd. */
export function chequerboard(): Drawable {
  const inks = Array.from({ length: 64 }, (_, at) => (at + (at >> 5)) & 1);
  return new Drawable([BitPlane.pack(inks, 32, 2, 'lsb-first')]);
}
