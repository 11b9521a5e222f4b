// Which characters a gint font has: runs of code points, each cell of which is a glyph.

export interface Block {
  readonly first: number;
  readonly count: number;
}

const DIGITS = { first: 0x30, count: 10 };
const CAPITALS = { first: 0x41, count: 26 };
const SMALL_LETTERS = { first: 0x61, count: 26 };

/** Those that are one sheet, from the smallest. */
export const CHARSETS: ReadonlyMap<string, readonly Block[]> = new Map([
  ['numeric', [DIGITS]],
  ['upper', [CAPITALS]],
  ['alpha', [CAPITALS, SMALL_LETTERS]],
  ['alnum', [CAPITALS, SMALL_LETTERS, DIGITS]],
  ['print', [{ first: 0x20, count: 95 }]],
  ['ascii', [{ first: 0, count: 128 }]],
  ['256chars', [{ first: 0, count: 256 }]],
]);
/** A folder with a sheet for each block. */
export const UNICODE_CHARSET = 'unicode';

export const MAX_BLOCKS = 255;
export const MAX_BLOCK_LENGTH = 4095;
/** fxconv indexes every eighth glyph of each sheet, and gint every eighth of the font. They agree if sheets hold eights. */
export const INDEX_STEP = 8;

export function codesOf(blocks: readonly Block[]): number[] {
  return blocks.flatMap(({ first, count }) => Array.from({ length: count }, (_, index) => first + index));
}

/** The code point that a sheet is named for, as in `U+0410.png` or `0410.png`. */
export function firstCodeOf(fileName: string): number | undefined {
  const digits = /^(?:U\+)?([\dA-Fa-f]+)\./.exec(fileName)?.[1];
  return digits === undefined ? undefined : Number.parseInt(digits, 16);
}

/** Blocks of eights that hold these sorted codes, each taking in the next code if it lies within `reach` of its end. */
function gather(codes: readonly number[], reach: number): Block[] {
  const blocks: { first: number; count: number }[] = [];
  for (const code of codes) {
    const last = blocks.at(-1);
    const count = last ? (Math.floor((code - last.first) / INDEX_STEP) + 1) * INDEX_STEP : 0;
    if (last && code <= last.first + last.count + reach && count <= MAX_BLOCK_LENGTH) last.count = count;
    else blocks.push({ first: code, count: INDEX_STEP });
  }
  return blocks;
}

/** Scattered codes need more blocks than a font holds. Then the narrowest gaps are bridged with blank cells. */
export function planBlocks(codes: readonly number[]): Block[] {
  for (let reach = 0; reach < MAX_BLOCK_LENGTH; reach += 1 + (reach >> 4)) {
    const blocks = gather(codes, reach);
    if (blocks.length <= MAX_BLOCKS) return blocks;
  }
  throw new RangeError(`gint holds ${MAX_BLOCKS} blocks of characters, and these are too scattered`);
}
