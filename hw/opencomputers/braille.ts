// The mod draws braille as solid blocks, so each cell can show 2x4 square dots in two colours.

export const BRAILLE = 0x2800;
export const DOT_COLUMNS = 2;
export const DOT_ROWS = 4;

/** The pattern bit of each dot, in reading order. */
export const DOT_BITS: readonly number[] = [0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80];

const BLOCK_PATTERNS = new Map(
  Object.entries({ ' ': 0x00, '▀': 0x1b, '▄': 0xe4, '█': 0xff, '▌': 0x47, '▐': 0xb8 }).map(([block, pattern]) => [
    block.charCodeAt(0),
    pattern,
  ]),
);

export function isBraille(codePoint: number): boolean {
  return codePoint >> 8 === BRAILLE >> 8;
}

/** The dots that a character shows exactly: braille, the space, and the full and half blocks. */
export function dotPattern(codePoint: number): number | undefined {
  return isBraille(codePoint) ? codePoint - BRAILLE : BLOCK_PATTERNS.get(codePoint);
}
