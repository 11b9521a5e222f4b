import { BLACK } from '../../hw/color.js';
import { SPACE } from '../../hw/opencomputers/cell-buffer.js';
import { CELL_HEIGHT, CELL_WIDTH } from '../../hw/opencomputers/character-rom.js';
import { isWideByTable } from '../../hw/opencomputers/wide-table.js';
import type { Rect } from '../../hw/raster/clip.js';
import type { CellPicture } from '../model/picture.js';

/** In pixels: all that is not blank and black, in any of the screens. */
export function drawnArea(screens: readonly CellPicture[]): Rect {
  const edges = { left: Number.POSITIVE_INFINITY, top: Number.POSITIVE_INFINITY, right: 0, bottom: 0 };
  for (const { columns, chars, background } of screens) {
    for (let at = 0; at < chars.length; at++) {
      if (chars[at] === SPACE && background[at] === BLACK) continue;
      const column = at % columns;
      const row = Math.floor(at / columns);
      edges.left = Math.min(edges.left, column);
      edges.top = Math.min(edges.top, row);
      edges.right = Math.max(edges.right, Math.min(columns, column + (isWideByTable(chars[at]) ? 2 : 1)));
      edges.bottom = Math.max(edges.bottom, row + 1);
    }
  }
  const { left, top, right, bottom } = edges;
  if (right === 0) return { x: 0, y: 0, width: 0, height: 0 };
  return {
    x: left * CELL_WIDTH,
    y: top * CELL_HEIGHT,
    width: (right - left) * CELL_WIDTH,
    height: (bottom - top) * CELL_HEIGHT,
  };
}
