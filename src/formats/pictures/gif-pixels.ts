// A GIF image's pixels, unpacked by gifuct-js. It pads a short stream in silence, and never returns from one whose
// table refers to itself. So the codes are counted first, which also finds damage without unpacking every frame.

import { createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import type { Size } from '../../../hw/raster/clip.js';
import onDemand from '../../support/on-demand.cjs';

export interface PackedImage extends Size {
  readonly interlaced: boolean;
  /** Bits in an index. Codes start one bit wider. */
  readonly codeSize: number;
  readonly codes: Uint8Array;
}

const MAX_CODES = 4096;
/** The first row of each pass, and its step. */
const PASSES = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

/** How many of its pixels an image gives before its codes end, or stop making sense. */
export function countPixels({ width, height, codeSize, codes }: PackedImage): number {
  const clear = 1 << codeSize;
  const end = clear + 1;
  const lengths = new Uint16Array(MAX_CODES + 1).fill(1, 0, clear);
  let count = 0;
  let next = end + 1;
  // The length of the last code's string, or 0 at the start of a table.
  let last = 0;
  for (let bit = 0; count < width * height; ) {
    const bits = 32 - Math.clz32(Math.min(next, MAX_CODES - 1));
    if (bit + bits > codes.length * 8) break;
    const window = codes[bit >> 3] | (codes[(bit >> 3) + 1] << 8) | (codes[(bit >> 3) + 2] << 16);
    const code = (window >> (bit & 7)) & ((1 << bits) - 1);
    bit += bits;
    if (code === clear) {
      next = end + 1;
      last = 0;
      continue;
    }
    if (last > 0 && next < MAX_CODES) lengths[next++] = last + 1;
    if (code === end || code >= next) break;
    last = lengths[code];
    count += last;
  }
  return Math.min(count, width * height);
}

/** Where each stored row belongs. */
function rowOrder({ height, interlaced }: PackedImage): number[] {
  return (interlaced ? PASSES : [[0, 1]]).flatMap(([first, step]) =>
    Array.from({ length: Math.ceil((height - first) / step) }, (_, index) => first + index * step),
  );
}

/** The first `count` pixels, through a frame word for each index. The rest are clear. */
export function unpackImage(image: PackedImage, count: number, words: Int32Array): Frame {
  const { width, height, codeSize, codes } = image;
  const { decompressFrame } = onDemand.gifuct();
  const oneRow = { descriptor: { width: count, height: 1, lct: {} }, data: { minCodeSize: codeSize, blocks: codes } };
  const indices = decompressFrame(
    { image: oneRow } as unknown as Parameters<typeof decompressFrame>[0],
    [],
    false,
  ).pixels;
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  let from = 0;
  for (const y of rowOrder(image)) {
    for (let x = 0; x < width && from < count; x++) pixels[y * width + x] = words[indices[from++]];
  }
  return frame;
}
