// Says in words how a screen differs from what was expected.

import { fromPixelWord, type Rgb } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { boundsOf, intersect, type Rect } from '../../hw/raster/clip.js';
import type { Device } from '../firmware/device.js';
import { hex, hexColor, plural } from '../support/wording.js';
import { artRows, markerFor } from '../view/text-art.js';
import { type CompareOptions, type Comparison, comparePixels } from './compare.js';

/** The most of a difference that is shown as text art. */
const WINDOW = { width: 36, height: 20 };
const CONTEXT = 2;

export function colorAt(frame: Frame, x: number, y: number): string {
  const word = pixelWords(frame)[y * frame.width + x];
  return hexColor(fromPixelWord(word)) + (word >>> 24 === 0xff ? '' : hex(word >>> 24).toLowerCase());
}

export function placeIn(device: Device | undefined, x: number, y: number): string {
  return `${x},${y}${device ? ` (${device.addressOf(x, y).description})` : ''}`;
}

/** Expected, actual and a map of the differences, side by side. */
export function sideBySide(
  expected: readonly string[],
  actual: readonly string[],
  differs: (x: number, y: number) => boolean,
): string[] {
  const width = Math.max(expected[0].length, 'expected'.length);
  const line = (...parts: string[]): string => `  ${parts.map((part) => part.padEnd(width)).join('  ')}`.trimEnd();
  return [
    line('expected', 'actual', 'differs'),
    ...expected.map((row, y) => line(row, actual[y], Array.from(row, (_, x) => (differs(x, y) ? 'X' : '.')).join(''))),
  ];
}

export function windowOn(bounds: Rect, first: { x: number }, within: Rect): Rect {
  const x = Math.max(bounds.x, first.x - WINDOW.width + 2 * CONTEXT + 1) - CONTEXT;
  const size = {
    width: Math.min(WINDOW.width, bounds.width + 2 * CONTEXT),
    height: Math.min(WINDOW.height, bounds.height + 2 * CONTEXT),
  };
  return intersect({ x, y: bounds.y - CONTEXT, ...size }, within);
}

export interface Verdict extends Comparison {
  /** Empty if the frames are equal. */
  readonly message: string;
}

export function judge(
  actual: Frame,
  expected: Frame,
  options: CompareOptions,
  device?: Device,
  shades: readonly Rgb[] | undefined = device?.shades,
): Verdict {
  if (actual.width !== expected.width || actual.height !== expected.height) {
    const message = `The sizes differ: expected ${expected.width}x${expected.height}, got ${actual.width}x${actual.height}.`;
    return { equal: false, differentPixels: 0, bounds: undefined, first: undefined, message };
  }
  const comparison = comparePixels(actual, expected, options);
  const { equal, differentPixels, bounds, first } = comparison;
  if (equal || !bounds || !first) return { ...comparison, message: '' };
  // A second pass, so that a check that passes needs no memory for marks.
  const marks = new Uint8Array(actual.width * actual.height);
  comparePixels(actual, expected, options, marks);
  const window = windowOn(bounds, first, boundsOf(actual));
  const mark = markerFor(expected, shades);
  const message = [
    `${plural(differentPixels, 'pixel')} ${differentPixels === 1 ? 'differs' : 'differ'}, in a box of ${bounds.width}x${bounds.height} at ${bounds.x},${bounds.y}.`,
    `The first is at ${placeIn(device, first.x, first.y)}: expected ${colorAt(expected, first.x, first.y)}, got ${colorAt(actual, first.x, first.y)}.`,
    `From ${window.x},${window.y}:`,
    ...sideBySide(
      artRows(expected, mark, window),
      artRows(actual, mark, window),
      (x, y) => marks[(window.y + y) * actual.width + window.x + x] === 1,
    ),
  ];
  return { ...comparison, message: message.join('\n') };
}
