import { type Rgb, toPixelWord } from '../color.js';
import { bytesOf, type Display, type Frame, frameToFill, type PixelAddress, pixelWords } from '../display.js';
import { alignUp } from '../simd/core.js';
import { type BitOrder, BitPlane, wordStride } from './bit-plane.js';
import type { Size } from './clip.js';
import { KERNELS } from './plane-display.generated.js';

export interface PlaneLayout extends Size {
  readonly order: BitOrder;
  /** One name for each plane, in memory order. */
  readonly planeNames: readonly string[];
  /** The panel's colour for each pixel value. Plane n supplies bit n of the value. */
  readonly shades: readonly Rgb[];
}

/** For each byte, its pixels from the left in bits 0, 2, 4 and so on, which leaves room for a second plane's. */
function spreadBits(order: BitOrder): Uint16Array {
  const table = new Uint16Array(256);
  for (let byte = 1; byte < 256; byte++) {
    const bit = 31 - Math.clz32(byte);
    table[byte] = table[byte ^ (1 << bit)] | (1 << (2 * (order === 'lsb-first' ? bit : 7 - bit)));
  }
  return table;
}

const SPREAD = { 'lsb-first': spreadBits('lsb-first'), 'msb-first': spreadBits('msb-first') };

/** Pixels made per SIMD call: few enough that they are still in the first-level cache when they are copied out. */
const BAND_PIXELS = 4096;

/** For each nibble of the first plane under one of the second, their four pixels from the left. */
function nibbleTable(shades: Int32Array, order: BitOrder): Uint8Array {
  const table = new Int32Array(256 * 4);
  for (let at = 0; at < table.length; at++) {
    const bits = (at >> 2) >> (order === 'lsb-first' ? at & 3 : 3 - (at & 3));
    table[at] = shades[(bits & 1) | ((bits >> 3) & 2)];
  }
  return bytesOf(table);
}

/** An LCD that shows one or two bit planes stored back to back. */
export class PlaneDisplay implements Display {
  readonly width: number;
  readonly height: number;
  readonly vram: Uint8Array;
  readonly planes: readonly BitPlane[];
  private readonly shadeWords: Int32Array;
  private table: Uint8Array | undefined;

  constructor(readonly layout: PlaneLayout) {
    const { width, height, order, planeNames } = layout;
    const planeSize = wordStride(width) * height;
    this.width = width;
    this.height = height;
    this.shadeWords = Int32Array.from(layout.shades, (shade) => toPixelWord(shade));
    this.vram = new Uint8Array(planeSize * planeNames.length);
    this.planes = planeNames.map(
      (_, index) => new BitPlane(width, height, order, this.vram.subarray(index * planeSize, (index + 1) * planeSize)),
    );
  }

  valueAt(x: number, y: number): number {
    const [first, second] = this.planes;
    return first.get(x, y) | (second ? second.get(x, y) << 1 : 0);
  }

  scanOut(target?: Frame): Frame {
    const frame = frameToFill(target, this.width, this.height);
    if (!this.expandOnSimd(bytesOf(frame.data))) this.expandPlanes(pixelWords(frame));
    return frame;
  }

  /** Returns false, having done nothing, where typed arrays should do the work. */
  private expandOnSimd(frame: Uint8Array): boolean {
    const { width, height, vram } = this;
    const [{ order, stride, bytes }, second] = this.planes;
    const band = Math.ceil(BAND_PIXELS / width);
    const tableAt = alignUp(vram.length);
    const bandAt = tableAt + alignUp(256 * 16);
    const core = KERNELS.onScratch(bandAt + band * width * 4);
    if (!core) return false;
    this.table ??= nibbleTable(this.shadeWords, order);
    core.memory.set(vram);
    core.memory.set(this.table, tableAt);
    for (let y = 0; y < height; y += band) {
      const rows = Math.min(band, height - y);
      const secondAt = second ? bytes.length + y * stride : 0;
      core.kernels.expandPlanes(y * stride, secondAt, tableAt, bandAt, width, rows, Number(order === 'msb-first'));
      frame.set(core.memory.subarray(bandAt, bandAt + rows * width * 4), y * width * 4);
    }
    return true;
  }

  private expandPlanes(pixels: Int32Array): void {
    const { width, height, shadeWords: shades } = this;
    const [first, second] = this.planes;
    // With one plane, masking the second's bits away is cheaper than a branch.
    const low = first.bytes;
    const high = (second ?? first).bytes;
    const highMask = second ? 0xff : 0;
    const spread = SPREAD[first.order];
    // Pixels that a row's last byte writes past its end are overwritten by the next row, or fall outside the frame.
    for (let y = 0; y < height; y++) {
      for (let at = y * width, end = at + width, offset = first.offsetOf(0, y); at < end; at += 8, offset++) {
        const values = spread[low[offset]] | (spread[high[offset] & highMask] << 1);
        pixels[at] = shades[values & 3];
        pixels[at + 1] = shades[(values >> 2) & 3];
        pixels[at + 2] = shades[(values >> 4) & 3];
        pixels[at + 3] = shades[(values >> 6) & 3];
        pixels[at + 4] = shades[(values >> 8) & 3];
        pixels[at + 5] = shades[(values >> 10) & 3];
        pixels[at + 6] = shades[(values >> 12) & 3];
        pixels[at + 7] = shades[values >> 14];
      }
    }
  }

  addressOf(x: number, y: number): PixelAddress {
    const [first] = this.planes;
    const bit = first.bitOf(x);
    const bytes = this.planes.map((_, index) => ({
      offset: index * first.bytes.length + first.offsetOf(x, y),
      mask: 1 << bit,
    }));
    const places = bytes.map(({ offset }, index) => `${this.layout.planeNames[index]} plane byte ${offset} bit ${bit}`);
    return { description: places.join(', '), bytes, value: this.valueAt(x, y) };
  }
}
