import { Overlap, type Size } from '../../../hw/raster/clip.js';
import type { Stencil } from '../../../hw/raster/stencil.js';
import type { Bitmap, Glyph } from '../../model/font.js';
import type { Layout, Line } from './layout.js';
import type { Point } from './options.js';

/** One pass over the text on a screen of whole-byte pixels: its glyphs, or their shadows. */
export interface StencilPass {
  /** Stencils are kept under this, so it must stand for all that `prepare` depends on. */
  readonly key: string;
  readonly shadows: boolean;
  readonly offset: Point;
  prepare(bitmap: Bitmap & Pick<Glyph, 'colors'> & Size): Stencil;
  /** Draws the visible pixels of a stencil whose top left is at (x, y). */
  paint(stencil: Stencil, x: number, y: number, bright: boolean): void;
}

export const IN_PLACE: Point = { x: 0, y: 0 };

export function paintStencils(
  { face, placement: { clip }, ids, pens, bright }: Layout,
  lines: readonly Line[],
  pass: StencilPass,
): void {
  const { slots } = face;
  const { shadows, offset } = pass;
  const stencils = face.prepared<Stencil>(pass.key);
  const overlap = new Overlap();
  for (const line of lines) {
    for (let at = line.start; at < line.end; at++) {
      const id = ids[at];
      if (id < 0) continue;
      const bitmap = shadows ? slots[id].glyph.shadow : slots[id].glyph;
      if (!bitmap) continue;
      const x = line.x + pens[at] + bitmap.left + offset.x;
      const y = line.y + bitmap.top + offset.y;
      stencils[id] ??= pass.prepare(bitmap);
      const visible = stencils[id].visible(x, y, clip, overlap);
      if (visible) pass.paint(visible, x, y, bright?.has(at) === true);
    }
  }
}
