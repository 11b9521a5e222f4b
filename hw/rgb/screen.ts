// A plain PC screen: rows from the top, three bytes a pixel in the order red, green, blue. It models no real card.

import { checkInteger } from '../check.js';
import { blueOf, greenOf, grey, type Rgb, redOf, rgb, toPixelWord } from '../color.js';
import { type Display, type Frame, frameToFill, type PixelAddress, pixelWords, viewOf } from '../display.js';
import { alignUp, PAGE_BYTES } from '../simd/core.js';
import { DeviceMemory } from '../simd/memory.js';
import { RgbStamps, STAMP_BYTES } from './stamps.js';

const MAX_SIDE = 8000;

export class RgbScreen implements Display {
  readonly vram: Uint8Array;
  readonly stamps: RgbStamps;

  /** A screen that is `lasting` and of some size repays a memory for SIMD, which costs far more to make than an array. */
  constructor(
    readonly width: number,
    readonly height: number,
    lasting = false,
  ) {
    const size = checkInteger('width', width, 1, MAX_SIDE) * checkInteger('height', height, 1, MAX_SIDE) * 3;
    const stampsAt = alignUp(size);
    const memory = new DeviceMemory(size, lasting && size >= PAGE_BYTES ? stampsAt + alignUp(STAMP_BYTES) : undefined);
    this.vram = memory.bytes.subarray(0, size);
    this.stamps = new RgbStamps(memory, stampsAt, width);
  }

  /** `index` counts pixels in reading order. */
  get(index: number): Rgb {
    const { vram } = this;
    return rgb(vram[index * 3], vram[index * 3 + 1], vram[index * 3 + 2]);
  }

  set(index: number, color: Rgb): void {
    const { vram } = this;
    vram[index * 3] = redOf(color);
    vram[index * 3 + 1] = greenOf(color);
    vram[index * 3 + 2] = blueOf(color);
  }

  fill(color: Rgb): void {
    if (color === grey(blueOf(color))) {
      this.vram.fill(color);
      return;
    }
    this.set(0, color);
    for (let done = 3; done < this.vram.length; done *= 2) this.vram.copyWithin(done, 0, done);
  }

  scanOut(target?: Frame): Frame {
    const frame = frameToFill(target, this.width, this.height);
    const pixels = pixelWords(frame);
    const bytes = viewOf(this.vram);
    const last = pixels.length - 1;
    const opaque = toPixelWord(0);
    // A word read at a pixel is already in a frame's order, with the next pixel's red where the alpha goes.
    for (let index = 0; index < last; index++) pixels[index] = bytes.getInt32(index * 3, true) | opaque;
    pixels[last] = toPixelWord(this.get(last));
    return frame;
  }

  addressOf(x: number, y: number): PixelAddress {
    const index = y * this.width + x;
    const bytes = [0, 1, 2].map((channel) => ({ offset: index * 3 + channel, mask: 0xff }));
    return { description: `bytes ${index * 3} to ${index * 3 + 2}`, bytes, value: this.get(index) };
  }
}
