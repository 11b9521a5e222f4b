// Fills and copies onto a page, within one memory. A rectangle is a set of equally long runs, one for each column.
// `page` and `source` are addresses and `size` is the bytes in a pixel. The rest is in pixels, and is clipped here.

import { viewOf } from '../display.js';
import { Overlap } from '../raster/clip.js';
import { bottomOf, HEIGHT, SCREEN } from './panel.js';
import type { Kernels } from './runs.generated.js';

export const NO_KEY = -1;
/** From this many bytes, `copyWithin` repays the cost of calling it. */
const LONG_RUN = 160;

/** A pixel's value, as many times as it fits in 32 bits. */
export function repeatPixel(value: number, size: number): number {
  return Math.imul(value, size === 1 ? 0x01010101 : 0x00010001);
}

export class TypedRuns implements Kernels {
  private readonly view: DataView;
  private readonly shown = new Overlap();

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  /** Fills the first column, and copies it to the others. */
  fill(page: number, size: number, x: number, y: number, width: number, height: number, value: number): void {
    const { shown, bytes } = this;
    if (!shown.clip(x, y, width, height, SCREEN)) return;
    const first = page + bottomOf(shown) * size;
    for (let at = 0; at < shown.height * size; at += size) {
      bytes[first + at + size - 1] = value >> 8;
      bytes[first + at] = value;
    }
    this.copyRuns(first, HEIGHT * size, first, 0, shown.height * size, shown.width);
  }

  /** `stride` is negative where the source is mirrored. */
  copy(
    page: number,
    size: number,
    x: number,
    y: number,
    width: number,
    height: number,
    source: number,
    stride: number,
    key: number,
  ): void {
    const { shown } = this;
    if (!shown.clip(x, y, width, height, SCREEN)) return;
    const to = page + bottomOf(shown) * size;
    const from = source + (shown.skipX * stride + height - shown.skipY - shown.height) * size;
    if (key === NO_KEY) this.copyRuns(to, HEIGHT * size, from, stride * size, shown.height * size, shown.width);
    else this.copyKeyedRuns(to, from, stride * size, shown.height * size, shown.width, key, size);
  }

  private copyRuns(
    target: number,
    targetStride: number,
    source: number,
    stride: number,
    length: number,
    count: number,
  ): void {
    const { view, bytes } = this;
    for (let run = 0, to = target, from = source; run < count; run++, to += targetStride, from += stride) {
      if (length >= LONG_RUN) {
        bytes.copyWithin(to, from, from + length);
        continue;
      }
      let at = 0;
      for (; at + 8 <= length; at += 8) {
        view.setInt32(to + at, view.getInt32(from + at, true), true);
        view.setInt32(to + at + 4, view.getInt32(from + at + 4, true), true);
      }
      for (; at < length; at++) bytes[to + at] = bytes[from + at];
    }
  }

  /** Four bytes at a time, and with no branch on a pixel, which would be mispredicted at every edge of the sprite. */
  private copyKeyedRuns(
    target: number,
    source: number,
    stride: number,
    length: number,
    count: number,
    key: number,
    size: number,
  ): void {
    const { view } = this;
    const depth = size * 8;
    const ones = repeatPixel(1, size);
    const keys = repeatPixel(key, size);
    const lowBits = ~(ones << (depth - 1));
    const onesOfLastWord = ones >> ((-length & 3) * 8);
    for (let run = 0, to = target, from = source; run < count; run++, to += HEIGHT * size, from += stride) {
      for (let at = 0; at < length; at += 4) {
        const pixels = view.getInt32(from + at, true);
        const under = view.getInt32(to + at, true);
        const change = pixels ^ keys;
        // The sum carries into a pixel's top bit if any lower bit differs from the key's.
        const differs = (((change & lowBits) + lowBits) | change) >> (depth - 1);
        const shown = differs & (at + 4 < length ? ones : onesOfLastWord);
        view.setInt32(to + at, under ^ ((under ^ pixels) & ((shown << depth) - shown)), true);
      }
    }
  }
}
