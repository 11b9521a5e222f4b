/** The value of 1, 2, 4 or 8 bits that starts at a bit of the bytes, counted from the highest. */
export function packedValue(bytes: Uint8Array, bit: number, depth: number): number {
  return (bytes[bit >> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}
