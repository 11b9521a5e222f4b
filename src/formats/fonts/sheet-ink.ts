// Tells a font sheet's letters from its paper, its guide lines and the chequers that mark its cells.

import { blendRgb, fromPixelWord, lumaOf, rgb } from '../../../hw/color.js';
import { type Frame, pixelWords } from '../../../hw/display.js';
import type { Rect } from '../../../hw/raster/clip.js';
import { INK } from '../../model/font.js';
import type { Warn } from '../../support/warnings.js';

/** For every pixel of the sheet. There are `colors` only if the letters have several. */
export interface SheetInk {
  readonly coverage: Uint8Array;
  readonly colors?: Uint32Array;
}

/** A sheet's pixels as 0xRRGGBB, or CLEAR. */
interface Sheet {
  readonly pixels: Int32Array;
  readonly width: number;
}

/** How many pixels have each colour. */
type Tally = Map<number, number>;

const CLEAR = -1;
/** fxconv reduces a sheet to four greys, and only black is ink. */
const BLACK_LIMIT = 43;
const WHITE_LIMIT = 255 - BLACK_LIMIT;
/** Smoothed letters have at least this many shades, and the faintest is nearly the paper's. */
const SMOOTH_LEVELS = 4;
const FAINT = 64;
/** How far a channel of a smoothed pixel may be from the exact blend. */
const ROUNDING = 3;
/** No test here needs to know of more colours than this. */
const MAX_COLORS = 512;

const brightness = (pixel: number): number => (pixel === CLEAR ? 255 : lumaOf(pixel));
const isGrey = (pixel: number): boolean => pixel === rgb(pixel & 0xff, pixel & 0xff, pixel & 0xff);
const coverageWhere = ({ pixels }: Sheet, isInk: (pixel: number) => boolean): Uint8Array =>
  Uint8Array.from(pixels, (pixel) => (isInk(pixel) ? INK : 0));

function pixelsIn({ pixels, width }: Sheet, box: Rect): Int32Array {
  const inside = new Int32Array(box.width * box.height);
  for (let y = 0, from = box.y * width + box.x; y < box.height; y++, from += width)
    inside.set(pixels.subarray(from, from + box.width), y * box.width);
  return inside;
}

function tally(pixels: Iterable<number>, counts: Tally = new Map()): Tally {
  for (const pixel of pixels) {
    if (counts.has(pixel) || counts.size < MAX_COLORS) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  }
  return counts;
}

const commonest = (counts: Tally): number => [...counts].sort((a, b) => b[1] - a[1])[0][0];

/** Of two colours, the clear one or else the commoner is the paper. */
function twoToneInk(sheet: Sheet, colors: readonly number[]): Uint8Array {
  const [darker, lighter = darker] = [...colors].sort((a, b) => brightness(a) - brightness(b));
  if (colors.includes(CLEAR)) return coverageWhere(sheet, (pixel) => pixel !== CLEAR);
  const darkPaper = sheet.pixels.filter((pixel) => pixel === darker).length * 2 > sheet.pixels.length;
  const paper = darkPaper ? darker : lighter;
  return coverageWhere(sheet, (pixel) => pixel !== paper);
}

/** The colour of most of the sheet, unless it only lies between the glyphs; or else that of most of their corners. */
function findPaper(sheet: Sheet, colors: Tally, cells: readonly Int32Array[], inCells: Tally, width: number): number {
  const shareOfCells = (pixel: number): number => (inCells.get(pixel) ?? 0) / (cells.length * cells[0].length);
  const main = commonest(colors);
  if (shareOfCells(CLEAR) > 0.1) return CLEAR;
  if (shareOfCells(main) > 0.1 && (colors.get(main) as number) * 2 > sheet.pixels.length) return main;
  return commonest(tally(cells.flatMap((cell) => [0, width - 1, -width, -1].map((at) => cell.at(at) as number))));
}

/** Colours that run unbroken from one side of the sheet to the other. */
function findGuideLines({ pixels, width }: Sheet): number[] {
  const height = pixels.length / width;
  const unbroken = (start: number, step: number, length: number): number[] => {
    for (let at = 1; at < length; at++) if (pixels[start + at * step] !== pixels[start]) return [];
    return [pixels[start]];
  };
  const rows = Array.from({ length: height }, (_, y) => unbroken(y * width, 1, width));
  const columns = Array.from({ length: width }, (_, x) => unbroken(x, width, height));
  return [...rows, ...columns].flat();
}

/** Colours that lie behind the letters in a good many cells, in place of the paper. */
function findChequers(cells: readonly Int32Array[], paper: number): number[] {
  const grounds = tally(cells.filter((cell) => !cell.includes(paper)).map((cell) => commonest(tally(cell))));
  return [...grounds].filter(([, count]) => count * 5 > cells.length).map(([pixel]) => pixel);
}

/** How far apart two colours are, in the channel where they differ most. */
function distance(a: number, b: number): number {
  return Math.max(...[0, 8, 16].map((shift) => Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff))));
}

/** Letters of one colour whose edges fade into the paper: the further from it, the more they cover. */
function smoothedInk(sheet: Sheet, paper: number, inks: readonly number[]): Uint8Array | undefined {
  if (paper === CLEAR || inks.length < SMOOTH_LEVELS) return undefined;
  const [faintest, ...others] = [...inks].sort((a, b) => distance(a, paper) - distance(b, paper));
  const solid = others[others.length - 1];
  const levelOf = (pixel: number): number => Math.round((distance(pixel, paper) * INK) / distance(solid, paper));
  const isBlend = (pixel: number): boolean => distance(pixel, blendRgb(solid, paper, levelOf(pixel))) <= ROUNDING;
  if (distance(faintest, paper) >= FAINT || !inks.every(isBlend)) return undefined;
  const levels = new Map(inks.map((pixel) => [pixel, levelOf(pixel)]));
  return Uint8Array.from(sheet.pixels, (pixel) => levels.get(pixel) ?? 0);
}

/** `boxes` are the places of the glyphs. */
export function findInk(frame: Frame, boxes: readonly Rect[], warn: Warn): SheetInk {
  const words = pixelWords(frame);
  const pixels = Int32Array.from(words, (word) => (word >>> 24 === 0 ? CLEAR : fromPixelWord(word)));
  const sheet = { pixels, width: frame.width };
  const withAlpha = (coverage: Uint8Array): Uint8Array =>
    coverage.map((value, at) => Math.min(value, words[at] >>> 24));
  const colors = tally(pixels);
  if (colors.size <= 2) return { coverage: withAlpha(twoToneInk(sheet, [...colors.keys()])) };

  const cells = boxes.map((box) => pixelsIn(sheet, box));
  const counts: Tally = new Map();
  for (const cell of cells) tally(cell, counts);
  const paper = findPaper(sheet, colors, cells, counts, boxes[0].width);
  const isLight = brightness(paper) >= 128;
  // Guide lines may be in the letters' own black, or white.
  const isSolid = (pixel: number): boolean =>
    isLight ? brightness(pixel) <= BLACK_LIMIT : brightness(pixel) >= WHITE_LIMIT;
  const marks = [...findGuideLines(sheet), ...findChequers(cells, paper)].filter((pixel) => !isSolid(pixel));
  const blank = new Set([CLEAR, paper, ...marks]);
  const inks = [...counts.keys()].filter((pixel) => !blank.has(pixel));
  const smoothed = smoothedInk(sheet, paper, inks);
  if (smoothed) return { coverage: withAlpha(smoothed) };
  if (isLight && [paper, ...inks].every(isGrey) && inks.some(isSolid)) {
    if (!inks.every(isSolid))
      warn('colors-lost', 'some glyphs have grey pixels; as in fxconv, only black was taken for ink');
    return { coverage: withAlpha(coverageWhere(sheet, isSolid)) };
  }
  const coverage = withAlpha(coverageWhere(sheet, (pixel) => !blank.has(pixel)));
  return inks.length > 1 ? { coverage, colors: Uint32Array.from(words, fromPixelWord) } : { coverage };
}
