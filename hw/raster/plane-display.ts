import { type Rgb, toPixelWord } from '../color.js';
import { type Display, type Frame, frameToFill, type PixelAddress, pixelWords } from '../display.js';
import { type BitOrder, BitPlane, wordStride } from './bit-plane.js';
import type { Size } from './clip.js';

export interface PlaneLayout extends Size {
  readonly order: BitOrder;
  /** One name for each plane, in memory order. */
  readonly planeNames: readonly string[];
  /** The panel's colour for each pixel value. Plane n supplies bit n of the value. */
  readonly shades: readonly Rgb[];
}

/** An LCD that shows one or two bit planes stored back to back. */
export class PlaneDisplay implements Display {
  readonly width: number;
  readonly height: number;
  readonly vram: Uint8Array;
  readonly planes: readonly BitPlane[];

  constructor(readonly layout: PlaneLayout) {
    const { width, height, order, planeNames } = layout;
    const planeSize = wordStride(width) * height;
    this.width = width;
    this.height = height;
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
    const { width, height } = this;
    const frame = frameToFill(target, width, height);
    const pixels = pixelWords(frame);
    const shades = Int32Array.from(this.layout.shades, (shade) => toPixelWord(shade));
    const [first, second] = this.planes;
    const flip = first.bitOf(0);
    for (let y = 0, at = 0; y < height; y++) {
      for (let x = 0, offset = first.offsetOf(0, y); x < width; x += 8, offset++) {
        const low = first.bytes[offset];
        const high = second ? second.bytes[offset] << 1 : 0;
        for (let column = 0; column < 8; column++) {
          const bit = column ^ flip;
          pixels[at++] = shades[((low >> bit) & 1) | ((high >> bit) & 2)];
        }
      }
    }
    return frame;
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
