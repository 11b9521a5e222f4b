// Psion's .FON. The specification leaves words 42 to 60 unexplained; the ROM needs them, and they are named here.

export const SIGNATURES = { normal: 'FON\xe3', fast: 'FN1\xc5', container: 'FNM\xe1' } as const;

export const HEADER = {
  signature: 4,
  version: 'u16',
  checksum: 'u16',
  size: 'u16',
  lowestCode: 'u16',
  highestCode: 'u16',
  height: 'u16',
  descent: 'u16',
  ascent: 'u16',
  digitWidth: 'u16',
  monoWidth: 'u16',
  flags: 'u16',
  name: 16,
  tableSize: 'u16',
  word44: 'u16',
  word46: 'u16',
  stripWidth: 'u16',
  stripHeight: 'u16',
  stride: 'u16',
  word54: 'u16',
  scratchSize: 'u16',
  scratchStride: 'u16',
  word60: 'u16',
} as const;

/** `size` counts from here. */
export const SIZE_ORIGIN = 10;
export const ASCII_FLAG = 1;
export const CP850_FLAG = 2;
export const OVERHANG_FLAG = 0x40;
export const FAST_CODES = 256;
export const FAST_WIDTH = 8;

/** Rows are padded to 16 bits, in fonts and pictures alike. */
export function psionStride(width: number): number {
  return Math.ceil(width / 16) * 2;
}
