import type { BitOrder } from '../../hw/raster/bit-plane.js';
import type { Size } from '../../hw/raster/clip.js';

/** Where one-bit rows lie in a file. */
export interface BitRows extends Size {
  readonly start: number;
  readonly stride: number;
  readonly order: BitOrder;
  /** The first column's place in a row. */
  readonly firstBit?: number;
}

/** One byte per pixel: `ink` is ORed in where a bit is set. */
export function unpackBits(
  bytes: Uint8Array,
  rows: BitRows,
  ink: number,
  target: Uint8Array = new Uint8Array(rows.width * rows.height),
): Uint8Array {
  const { width, height, start, stride, firstBit = 0 } = rows;
  const flip = rows.order === 'msb-first' ? 7 : 0;
  for (let y = 0, to = 0; y < height; y++) {
    for (let bit = firstBit, row = start + y * stride; bit < firstBit + width; bit++) {
      target[to++] |= -((bytes[row + (bit >> 3)] >> ((bit & 7) ^ flip)) & 1) & ink;
    }
  }
  return target;
}

/** Sets a bit for each pixel that has one of the bits of `mask`. A mask of 0x80 thresholds coverage at a half. */
export function packBits(
  pixels: Uint8Array,
  mask: number,
  rows: BitRows,
  target: Uint8Array = new Uint8Array(rows.stride * rows.height),
): Uint8Array {
  const { width, height, start, stride, firstBit = 0 } = rows;
  const flip = rows.order === 'msb-first' ? 7 : 0;
  for (let y = 0, from = 0; y < height; y++) {
    for (let bit = firstBit, row = start + y * stride; bit < firstBit + width; bit++) {
      if (pixels[from++] & mask) target[row + (bit >> 3)] |= 1 << ((bit & 7) ^ flip);
    }
  }
  return target;
}

/** The everyday layout: rows padded to bytes, highest bit leftmost. */
export function byteRows({ width, height }: Size, start = 0): BitRows {
  return { width, height, start, stride: (width + 7) >> 3, order: 'msb-first' };
}

/** The value of each ASCII hex digit; -1 for other bytes. */
export const HEX_DIGITS: Int8Array = Int8Array.from({ length: 256 }, (_, byte) =>
  '0123456789abcdef'.indexOf(String.fromCharCode(byte).toLowerCase()),
);

export function toHex(bytes: Uint8Array): string {
  let text = '';
  for (const byte of bytes) text += (byte + 0x100).toString(16).slice(1);
  return text.toUpperCase();
}
