// Turns pixels into braille cells of two colours each. Error is plain squared RGB distance.

import { type Gamut, nearestIndex, type Rgb, squaredDistance } from '../../../hw/color.js';
import type { Frame } from '../../../hw/display.js';
import { BRAILLE, DOT_BITS, DOT_COLUMNS, DOT_ROWS } from '../../../hw/opencomputers/braille.js';
import { cubeIndex, EDITABLE } from '../../../hw/opencomputers/palette.js';
import { type CellPicture, cellPicture, indexedFrame } from '../../model/picture.js';
import { type Dither, quantize } from '../../model/quantize.js';
import { bestPair, bestSplit, DOTS, dotColor, dotsIn, meanOf } from './cell-split.js';
import { choosePalette } from './choose-palette.js';

const ALL_DOTS = 0xff;
/** Times that a cell's dots go to the nearer of its colours, and its colours to their dots. */
const REFINEMENTS = 3;

function gamutOf(colors: readonly Rgb[]): Gamut {
  const listed = Math.min(colors.length, EDITABLE);
  return {
    step: colors.length === 2 ? 255 : 48,
    colorOf: (index) => colors[index],
    nearest(color: Rgb): number {
      const best = nearestIndex(colors, color, squaredDistance, listed);
      if (colors.length === listed) return best;
      const fixed = cubeIndex(color);
      return squaredDistance(colors[fixed], color) <= squaredDistance(colors[best], color) ? fixed : best;
    },
  };
}

/** Red, green and blue for the eight dots of each cell in turn. Past the frame's edge, its last pixels repeat. */
function gatherDots({ width, height, data }: Frame, columns: number, rows: number): Uint8Array {
  const dots = new Uint8Array(columns * rows * DOTS * 3);
  for (let cell = 0, to = 0; cell < columns * rows; cell++) {
    for (let dot = 0; dot < DOTS; dot++, to += 3) {
      const x = Math.min(width - 1, (cell % columns) * DOT_COLUMNS + (dot & 1));
      const from = (Math.min(height - 1, Math.floor(cell / columns) * DOT_ROWS + (dot >> 1)) * width + x) * 4;
      dots[to] = data[from];
      dots[to + 1] = data[from + 1];
      dots[to + 2] = data[from + 2];
    }
  }
  return dots;
}

function splitAll(dots: Uint8Array): Uint8Array {
  return new Uint8Array(dots.length / DOTS / 3).map((_, cell) => bestSplit(dots, cell * DOTS * 3));
}

/** The palette with new colours in its `free` entries. */
function editPalette(palette: readonly Rgb[], free: readonly number[], dots: Uint8Array, splits: Uint8Array): Rgb[] {
  const wanted = new Map<Rgb, number>();
  splits.forEach((split, cell) => {
    for (const mask of split ? [split, split ^ ALL_DOTS] : [ALL_DOTS]) {
      const mean = meanOf(dots, cell * DOTS * 3, mask);
      wanted.set(mean, (wanted.get(mean) ?? 0) + dotsIn(mask));
    }
  });
  const locked = palette.slice(0, EDITABLE).filter((_, index) => !free.includes(index));
  const errorOf = (color: Rgb): number =>
    locked.reduce(
      (least, entry) => Math.min(least, squaredDistance(entry, color)),
      palette.length > EDITABLE ? squaredDistance(palette[cubeIndex(color)], color) : 2 ** 20,
    );
  const colors = [...wanted.keys()];
  const chosen = choosePalette({ colors, weights: [...wanted.values()], errors: colors.map(errorOf) }, free.length);
  return palette.map((color, index) => chosen[free.indexOf(index)] ?? color);
}

/** The dots of a cell that are nearer to `ink` than to `paper`. */
function inkedDots(dots: Uint8Array, start: number, ink: Rgb, paper: Rgb): number {
  let mask = 0;
  for (let dot = 0; dot < DOTS; dot++) {
    const color = dotColor(dots, start, dot);
    if (squaredDistance(color, ink) < squaredDistance(color, paper)) mask |= 1 << dot;
  }
  return mask;
}

function fitCell(picture: CellPicture, cell: number, dots: Uint8Array, split: number, gamut: Gamut): void {
  const start = cell * DOTS * 3;
  const candidates: Rgb[] = [];
  const consider = (wanted: Rgb): Rgb => {
    const color = gamut.colorOf(gamut.nearest(wanted));
    if (!candidates.includes(color)) candidates.push(color);
    return color;
  };
  for (let round = 0, before = -1, mask = split; round < REFINEMENTS && mask !== before; round++) {
    before = mask;
    const paper = consider(meanOf(dots, start, mask ^ ALL_DOTS || ALL_DOTS));
    mask = inkedDots(dots, start, mask ? consider(meanOf(dots, start, mask)) : paper, paper);
  }
  // With few colours to choose from, the best split of the true colours is often not the best that can be shown.
  for (let dot = 0; split !== 0 && dot < DOTS; dot++) consider(dotColor(dots, start, dot));
  const [paper, ink] = bestPair(dots, start, candidates);
  const mask = inkedDots(dots, start, ink, paper);
  // The commoner colour is the background, so that text written over the cell blends in.
  const swap = dotsIn(mask) > DOTS / 2;
  let pattern = 0;
  for (let dot = 0; dot < DOTS; dot++) if (mask & (1 << dot)) pattern |= DOT_BITS[dot];
  picture.chars[cell] = BRAILLE + (swap ? pattern ^ ALL_DOTS : pattern);
  picture.foreground[cell] = swap ? paper : ink;
  picture.background[cell] = swap ? ink : paper;
}

/** `frame` is opaque, with a pixel for each dot. The entries of the palette that are `free` are chosen to suit it. */
export function fitBraille(
  frame: Frame,
  startPalette: readonly Rgb[],
  free: readonly number[],
  dither: Dither,
): CellPicture {
  const columns = Math.ceil(frame.width / DOT_COLUMNS);
  const rows = Math.ceil(frame.height / DOT_ROWS);
  let dots = gatherDots(frame, columns, rows);
  let splits = splitAll(dots);
  const palette = free.length > 0 ? editPalette(startPalette, free, dots, splits) : startPalette;
  const gamut = gamutOf(palette);
  if (dither !== 'none') {
    dots = gatherDots(indexedFrame(frame.width, frame.height, quantize(frame, gamut, dither), palette), columns, rows);
    splits = splitAll(dots);
  }
  const picture = cellPicture('frame', columns, rows, {
    palette: free.length > 0 ? palette.slice(0, EDITABLE) : undefined,
  });
  for (let cell = 0; cell < splits.length; cell++) fitCell(picture, cell, dots, splits[cell], gamut);
  return picture;
}
