// Writes a GIF a frame at a time, through gifenc. Only the part of a frame that changed is stored.

import { BLACK, blueOf, greenOf, redOf } from '../../../hw/color.js';
import { type Frame, pixelWords } from '../../../hw/display.js';
import { boundsOf, type Rect } from '../../../hw/raster/clip.js';
import { concatBytes } from '../../codec/inflate.js';
import { latin1Bytes, sizeOf } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import { cropFrame } from '../../model/frame-tools.js';
import type { PixelPicture } from '../../model/picture.js';
import { CLEAR, type Dither } from '../../model/quantize.js';
import { LIMITS } from '../../support/limits.js';
import onDemand from '../../support/on-demand.cjs';
import type { Warn } from '../../support/warnings.js';
import type { FrameWriter } from '../format.js';
import { BLOCK, CONTROL, DELAY_UNIT, DISPOSAL, LABEL, LEAST_DELAY, LOOPING, SCREEN } from './gif-layout.js';
import { indexColors } from './palette.js';

const MAX_SIDE = 0xffff;
const MAX_DELAY = 0xffff;
const MAX_REPEATS = 0xffff;
/** Milliseconds for each picture of a list that is no animation. */
const LIST_TIME = 1000;
/** gifenc puts every image at 0,0. Its place follows the control extension, and the byte that starts an image. */
const PLACE_AT = 3 + sizeOf(CONTROL) + 1 + 1;
/** No global colour table, and eight bits a channel. */
const SCREEN_FLAGS = 0x70;

/** The area in which two frames differ. Undefined if drawing `after` over `before` cannot give it. */
function changeBetween(before: Frame, after: Frame): Rect | undefined {
  const { width, height } = after;
  if (before.width !== width || before.height !== height) return undefined;
  const old = pixelWords(before);
  const pixels = pixelWords(after);
  const box = { left: width, right: 0, top: height, bottom: 0 };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (pixels[at] === old[at]) continue;
      if (pixels[at] === 0) return undefined;
      box.left = Math.min(box.left, x);
      box.right = Math.max(box.right, x + 1);
      box.top = Math.min(box.top, y);
      box.bottom = y + 1;
    }
  }
  if (box.right === 0) return { x: 0, y: 0, width: 1, height: 1 };
  return { x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
}

function loopExtension(plays: number | undefined): Uint8Array {
  const name = latin1Bytes(LOOPING.slice(0, -1));
  return new ByteWriter('GIF')
    .bytes([BLOCK.extension, LABEL.application, name.length, ...name, 3, 1])
    .number('u16', Math.min(MAX_REPEATS, (plays ?? 1) - 1), 'a count of repeats')
    .bytes([0])
    .finish();
}

export class GifWriter implements FrameWriter<PixelPicture> {
  private readonly images: Uint8Array[] = [];
  private length = 0;
  private width = 0;
  private height = 0;
  /** Milliseconds that rounding has taken from the frames so far. */
  private owed = 0;
  /** The latest frame waits, as the next decides whether it must be cleared away. */
  private waiting?: { readonly frame: Frame; readonly changed: Rect; readonly delay: number };

  constructor(
    private readonly warn: Warn,
    private readonly dither: Dither,
    private readonly plays: number | undefined,
  ) {}

  add({ width, height, data }: PixelPicture, time = LIST_TIME): void {
    if (Math.max(width, height) > MAX_SIDE)
      throw new RangeError(`GIF holds at most 65535 pixels a side, not ${width}x${height}`);
    if (this.length > LIMITS.bytes / 2 && this.length + 4 * width * height > LIMITS.bytes)
      throw new RangeError(
        `the GIF would pass the limit of ${LIMITS.bytes} bytes after ${this.images.length + 1} frames`,
      );
    // The caller may fill its frame again.
    const frame = { width, height, data: data.slice() };
    const changed = this.waiting && changeBetween(this.waiting.frame, frame);
    this.flush(!changed);
    this.waiting = { frame, changed: changed ?? boundsOf(frame), delay: this.toDelay(time) };
    this.width = Math.max(this.width, width);
    this.height = Math.max(this.height, height);
  }

  finish(): Uint8Array {
    const { width, height, plays } = this;
    // Some viewers start each repeat on what the last frame left.
    this.flush(this.images.length > 0 && pixelWords(this.waiting?.frame as Frame).includes(0));
    const screen = new ByteWriter('GIF').struct(SCREEN, { signature: 'GIF89a', width, height, flags: SCREEN_FLAGS });
    if (plays !== 1) screen.bytes(loopExtension(plays));
    return concatBytes([screen.finish(), ...this.images, Uint8Array.of(BLOCK.trailer)]);
  }

  private toDelay(time: number): number {
    const delay = Math.max(LEAST_DELAY, Math.min(MAX_DELAY, Math.round((time + this.owed) / DELAY_UNIT)));
    const error = time + this.owed - delay * DELAY_UNIT;
    this.owed = Math.abs(error) <= DELAY_UNIT / 2 ? error : 0;
    if (delay * DELAY_UNIT !== time)
      this.warn('timing-changed', 'GIF holds times from 20 ms to 655 s in steps of 10 ms, so some were rounded');
    return delay;
  }

  private flush(clearAfter: boolean): void {
    if (!this.waiting) return;
    const { frame, changed, delay } = this.waiting;
    const area = clearAfter ? boundsOf(frame) : changed;
    const { values, palette, hasClear, exact } = indexColors(cropFrame(frame, area), this.dither);
    if (!exact) this.warn('colors-lost', 'GIF holds 256 colours a frame, so some were merged');
    // Some readers clear a frame away to the background colour unless it has a clear index.
    const transparent = hasClear || (clearAfter && palette.length < 256);
    const indices = new Uint8Array(values.length);
    for (let at = 0; at < values.length; at++) indices[at] = values[at] === CLEAR ? palette.length : values[at];
    const encoder = onDemand.gifenc().GIFEncoder({ auto: false });
    encoder.writeFrame(indices, area.width, area.height, {
      palette: (transparent ? [...palette, BLACK] : palette).map((color) => [
        redOf(color),
        greenOf(color),
        blueOf(color),
      ]),
      transparent,
      transparentIndex: transparent ? palette.length : 0,
      delay: delay * DELAY_UNIT,
      dispose: clearAfter ? DISPOSAL.clear : DISPOSAL.keep,
    });
    const image = encoder.bytes();
    image.set(new ByteWriter('GIF').numbers('u16', [area.x, area.y], 'a place').finish(), PLACE_AT);
    this.images.push(image);
    this.length += image.length;
  }
}
