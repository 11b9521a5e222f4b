// Puts pictures on a screen of cells.

import { BLACK, blueOf, fromPixelWord, greenOf, type Rgb, redOf, rgb, WHITE } from '../../../hw/color.js';
import { type Frame, pixelWords } from '../../../hw/display.js';
import { DOT_COLUMNS, DOT_ROWS } from '../../../hw/opencomputers/braille.js';
import { type CellBuffer, SPACE } from '../../../hw/opencomputers/cell-buffer.js';
import { DEFAULT_COLORS, EDITABLE } from '../../../hw/opencomputers/palette.js';
import { boundsOf, Overlap, type Rect, type Size, union } from '../../../hw/raster/clip.js';
import { RgbScreen } from '../../../hw/rgb/screen.js';
import { cropFrame } from '../../model/frame-tools.js';
import { type CellPicture, cellPicture } from '../../model/picture.js';
import type { Dither } from '../../model/quantize.js';
import { LIMITS } from '../../support/limits.js';
import { paintRgbPicture } from '../rgb/paint.js';
import { fitBraille } from './braille-fit.js';
import { renderDots } from './render-cells.js';
import { scaleRect } from './units.js';

/** As MineOS blends, rounding down. */
function over(top: Rgb, bottom: Rgb, alpha: number): Rgb {
  const mix = (channelOf: (color: Rgb) => number): number =>
    Math.floor((channelOf(top) * alpha + channelOf(bottom) * (255 - alpha)) / 255);
  return alpha === 255 ? top : rgb(mix(redOf), mix(greenOf), mix(blueOf));
}

/** The cells of a buffer from its top left, with their colours looked up. */
export function captureCells(cells: CellBuffer, columns: number, rows: number): CellPicture {
  const { palette } = cells;
  const picture = cellPicture('frame', columns, rows, {
    palette: palette.depth === 1 ? undefined : [...palette.colors.subarray(0, EDITABLE)],
  });
  for (let to = 0; to < columns * rows; to++) {
    const from = Math.floor(to / columns) * cells.width + (to % columns);
    picture.chars[to] = cells.chars[from];
    picture.foreground[to] = cells.colorAt('foreground', from);
    picture.background[to] = cells.colorAt('background', from);
  }
  return picture;
}

/** One code point goes in each cell, whatever its width. Colours go through the GPU's rule for the nearest. */
export function paintCells(cells: CellBuffer, picture: CellPicture, column: number, row: number): void {
  const { chars, foreground, background, alpha } = picture;
  const area = new Overlap();
  area.clip(column, row, picture.columns, picture.rows, boundsOf(cells));
  for (let y = 0; y < area.height; y++) {
    for (let x = 0; x < area.width; x++) {
      const from = (area.skipY + y) * picture.columns + area.skipX + x;
      const to = (area.y + y) * cells.width + area.x + x;
      const inkAlpha = alpha?.foreground[from] ?? 255;
      const paperAlpha = alpha?.background[from] ?? 255;
      if (inkAlpha + paperAlpha === 0 && !picture.clearCellsErase) continue;
      const under = cells.colorAt('background', to);
      const ink = over(foreground[from], chars[from] === SPACE ? cells.colorAt('foreground', to) : under, inkAlpha);
      const paper = over(background[from], under, paperAlpha);
      cells.store(to, chars[from], cells.palette.nearest(ink), cells.palette.nearest(paper));
    }
  }
}

/** The editable entries that no untouched cell shows. */
function freeEntries(cells: CellBuffer, touched: Uint8Array): number[] {
  const used = new Set<number>();
  cells.chars.forEach((code, at) => {
    if (touched[at]) return;
    used.add(cells.background[at]);
    if (code !== SPACE) used.add(cells.foreground[at]);
  });
  return Array.from({ length: EDITABLE }, (_, index) => index).filter(
    (index) => cells.palette.isEditable(index) && !used.has(index),
  );
}

const invert = (color: Rgb): Rgb => color ^ WHITE;

function surfaceOf({ width, height }: Size, colors: Int32Array): RgbScreen {
  const surface = new RgbScreen(width, height);
  for (let at = 0; at < colors.length; at++) surface.set(at, colors[at]);
  return surface;
}

/** Lends out the screen as a true-colour surface of dots, then fits braille to the cells that were drawn on. */
export function paintDots(
  cells: CellBuffer,
  dither: Dither,
  editPalette: boolean,
  draw: (dots: RgbScreen) => void,
): void {
  const before = renderDots(captureCells(cells, cells.width, cells.height));
  const old = pixelWords(before).map(fromPixelWord);
  // Drawing on a negative too finds the dots that were painted the colour they already had.
  const dots = surfaceOf(before, old);
  const negative = surfaceOf(before, old.map(invert));
  draw(dots);
  draw(negative);
  const touched = new Uint8Array(cells.chars.length);
  let block: Rect = { x: 0, y: 0, width: 0, height: 0 };
  for (let at = 0; at < old.length; at++) {
    if (dots.get(at) === old[at] && negative.get(at) === invert(old[at])) continue;
    const x = Math.floor((at % dots.width) / DOT_COLUMNS);
    const y = Math.floor(at / dots.width / DOT_ROWS);
    if (!touched[y * cells.width + x]) block = union(block, { x, y, width: 1, height: 1 });
    touched[y * cells.width + x] = 1;
  }
  if (block.width === 0) return;

  const frame = cropFrame(dots.scanOut(), scaleRect(block, { width: DOT_COLUMNS, height: DOT_ROWS }));
  const { palette } = cells;
  const fitted = fitBraille(frame, [...palette.colors], editPalette ? freeEntries(cells, touched) : [], dither);
  palette.colors.set(fitted.palette ?? []);
  fitted.chars.forEach((code, from) => {
    const to = (block.y + Math.floor(from / block.width)) * cells.width + block.x + (from % block.width);
    if (touched[to])
      cells.store(to, code, palette.nearest(fitted.foreground[from]), palette.nearest(fitted.background[from]));
  });
}

/** Cells for a picture on no screen, with a dot for each pixel, over black. */
export function pixelsToCells(picture: Frame, fixedPalette: boolean, dither: Dither): CellPicture {
  const { width, height } = picture;
  if (Math.ceil(width / DOT_COLUMNS) * Math.ceil(height / DOT_ROWS) > LIMITS.pictureCells)
    throw new RangeError(
      `${width}x${height} pixels make more than ${LIMITS.pictureCells} cells; \`fit\` shrinks the picture`,
    );
  const opaque = new RgbScreen(width, height);
  opaque.fill(BLACK);
  paintRgbPicture(opaque, picture, { x: 0, y: 0 }, boundsOf(picture));
  const free = Array.from({ length: fixedPalette ? 0 : EDITABLE }, (_, index) => index);
  return fitBraille(opaque.scanOut(), DEFAULT_COLORS[8], free, dither);
}
