import { createRequire } from 'node:module';
import type * as BdfParser from 'bdfparser/dist/types/bdfparser.js';
import { decodeFont } from '../../src/index.js';
import { unifontBdf } from '../inputs.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Row } from '../row.js';

const GLYPHS = 20000;
/** bdfparser's mode that draws a glyph in its own bounding box. */
const OWN_BOX = 1;

export function readEveryGlyph(file: Uint8Array): Uint8Array[] {
  const bitmaps: Uint8Array[] = [];
  for (const glyph of decodeFont(file).glyphs.values()) bitmaps.push(glyph.coverage);
  return bitmaps;
}

async function* linesOf(file: Uint8Array): AsyncIterableIterator<string> {
  for (const line of new TextDecoder().decode(file).split('\n')) yield line;
}

async function bdfRace(): Promise<Figures> {
  const { Font }: typeof BdfParser = createRequire(import.meta.url)('bdfparser');
  const file = unifontBdf(GLYPHS);
  // It stops at rows of "0" and "1" as strings, the cheapest form that it offers.
  const job = async (): Promise<string[][]> => {
    const font = await new Font().load_filelines(linesOf(file));
    return Array.from(font.iterglyphs(), (glyph) => glyph?.draw(OWN_BOX).bindata ?? []);
  };
  const theirs = Buffer.from((await job()).flat().join('')).map((digit) => (digit & 1) * 255);
  checkSame('bdfparser', Buffer.concat(readEveryGlyph(file)), theirs);
  return race({
    amount: GLYPHS / 1e6,
    ours: () => readEveryGlyph(file),
    peers: [{ name: 'bdfparser', job, deferred: true }],
  });
}

export const FONT_ROWS: readonly Row[] = [
  { id: 'font-bdf', work: 'Load a BDF and read its 20,000 glyphs', unit: 'Mglyph/s', target: 8, measure: bdfRace },
];
