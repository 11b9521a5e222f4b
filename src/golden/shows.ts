// Checks a region of a screen against text art.

import { checkInteger, checkOptions } from '../../hw/check.js';
import { fromPixelWord } from '../../hw/color.js';
import { pixelWords } from '../../hw/display.js';
import { boundsOf, contains } from '../../hw/raster/clip.js';
import { ByteReader } from '../codec/reader.js';
import { decodeText } from '../codec/text.js';
import { readScreen, type Screen } from '../devices/render.js';
import { readArt } from '../formats/pictures/text-art.js';
import { type Color, toRgb } from '../model/color.js';
import { inkBox } from '../model/font.js';
import { ANY_MARK } from '../model/marks.js';
import { DecodeError } from '../support/errors.js';
import { plural, printable } from '../support/wording.js';
import { artRows, markerFor } from '../view/text-art.js';
import { colorAt, placeIn, sideBySide, windowOn } from './explain.js';

export interface ShowOptions {
  /** The art's top left on the screen. Default: 0,0. */
  readonly x?: number;
  readonly y?: number;
  /** Marks that stand for exact colours, such as `{ r: 0xfb0000 }`. They may replace `.` and `#`. */
  readonly legend?: Readonly<Record<string, Color>>;
}

/** Text art, or the bytes of a file that holds it. */
export type Art = string | Uint8Array;

function rowsOf(art: Art, legendMarks: string): string[] {
  if (typeof art !== 'string' && !ArrayBuffer.isView(art))
    throw new TypeError('text art must be a string, or the bytes of a file');
  const text = typeof art === 'string' ? art : decodeText(art, 'text-art', 'save it as UTF-8');
  try {
    return [...readArt(new ByteReader(new TextEncoder().encode(text), 'text-art'), legendMarks)];
  } catch (error) {
    // The art is an argument here, and not a file.
    throw error instanceof DecodeError ? new RangeError(`in the text art, ${printable(error.detail)}`) : error;
  }
}

/** @internal What is wrong, or nothing if the screen shows the art. */
export function findMismatch(screen: Screen, art: Art, options: ShowOptions = {}): string | undefined {
  const { x = 0, y = 0, legend = {} } = checkOptions('text art', options, ['x', 'y', 'legend']);
  const long = Object.keys(legend).find((mark) => mark.length !== 1);
  if (long !== undefined) throw new RangeError(`a mark in the legend must be one character, not "${long}"`);
  const { frame, device, shades } = readScreen(screen);
  const colors = new Map(Object.entries(legend).map(([mark, color]) => [mark, toRgb(`the legend's "${mark}"`, color)]));
  const expected = rowsOf(art, [...colors.keys()].join(''));
  if (expected.length === 0) throw new RangeError('the text art is empty');
  const region = {
    x: checkInteger('x', x),
    y: checkInteger('y', y),
    width: expected[0].length,
    height: expected.length,
  };
  if (!contains(boundsOf(frame), region))
    return `The art is ${region.width}x${region.height} at ${x},${y}, which leaves the ${frame.width}x${frame.height} screen.`;
  const pixels = pixelWords(frame);
  const mark = markerFor(frame, shades, colors.get('.'));
  const differences = new Uint8Array(region.width * region.height).map((_, at) => {
    const column = at % region.width;
    const row = Math.floor(at / region.width);
    const wanted = expected[row][column];
    const color = fromPixelWord(pixels[(y + row) * frame.width + x + column]);
    return Number(colors.has(wanted) ? colors.get(wanted) !== color : wanted !== ANY_MARK && wanted !== mark(color));
  });
  const at = differences.indexOf(1);
  if (at < 0) return undefined;
  const first = { x: at % region.width, y: Math.floor(at / region.width) };
  const bounds = inkBox({ left: 0, top: 0, ...region, coverage: differences });
  const window = windowOn(bounds, first, boundsOf(region));
  const named = (color: number): string => [...colors].find(([, value]) => value === color)?.[0] ?? mark(color);
  const count = differences.reduce((sum, differs) => sum + differs, 0);
  return [
    `${plural(count, 'pixel')} ${count === 1 ? 'differs' : 'differ'} from the art, in a box of ${bounds.width}x${bounds.height} at ${x + bounds.x},${y + bounds.y}.`,
    `The first is at ${placeIn(device, x + first.x, y + first.y)}: expected "${expected[first.y][first.x]}", got ${colorAt(frame, x + first.x, y + first.y)}.`,
    `From ${x + window.x},${y + window.y}:`,
    ...sideBySide(
      expected.slice(window.y, window.y + window.height).map((row) => row.slice(window.x, window.x + window.width)),
      artRows(frame, named, { ...window, x: x + window.x, y: y + window.y }),
      (column, row) => differences[(window.y + row) * region.width + window.x + column] === 1,
    ),
  ].join('\n');
}
