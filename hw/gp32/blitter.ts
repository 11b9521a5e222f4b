// The GamePark SDK's blitters, as they were meant to work: some builds of the library shear or skip pixels at odd
// alignments, and that is not copied. All coordinates are upright, though the memory is not.
//
// A sprite is an ordinary array that its owner may change, so each blit first copies it to a stage in the device's
// memory. A large one goes through in bands, which stay in the first-level cache.

import { checkChoice, checkInteger, isCoordinate } from '../check.js';
import { boundsOf, checkRect, intersect, Overlap, partOf, type Rect } from '../raster/clip.js';
import { alignUp } from '../simd/core.js';
import type { BoundKernels, DeviceMemory } from '../simd/memory.js';
import { KERNELS as BLEND_KERNELS, type Kernels as BlendKernels } from './blend.generated.js';
import { TypedBlend } from './blend.js';
import { FULL, type PaletteMatcher } from './color.js';
import { bottomOf, HEIGHT, SCREEN } from './panel.js';
import { KERNELS as RUN_KERNELS, type Kernels as RunKernels } from './runs.generated.js';
import { repeatPixel, TypedRuns } from './runs.js';
import { checkSprite, isWhole, type Pixels, type Sprite } from './sprite.js';

export interface BlitOptions {
  /** The part of the sprite to draw. Default: all of it. */
  readonly from?: Rect;
  /** The part of the screen that may change. */
  readonly clip?: Rect;
  /** Left to right, upside down, or both, within `from`. */
  readonly mirror?: 'lr' | 'ud' | 'both';
}

export interface AlphaBlitOptions extends BlitOptions {
  /** An 8-bit sprite of the same size, with opacities from 0 to 31. Default: all 31. */
  readonly mask?: Sprite;
  /** From 0 to 31; it scales the mask. */
  readonly opacity?: number;
}

/** @internal A screenful of whole-byte pixels in the device's memory. */
export interface Page extends Sprite {
  readonly address: number;
  readonly pixelSize: number;
  /** Of the screen. Below 8, these pixels are an unpacked copy. */
  readonly depth: number;
}

const MIRRORS = ['lr', 'ud', 'both'] as const;
/** In pixels. */
const BAND = 4096;
/** Copying this many pixels too many costs less than making a view without them. */
const EXCESS = 1024;
const STAGE_BYTES = alignUp((BAND + HEIGHT + EXCESS) * 2);
/** @internal A stage for the sprite, and one for its mask. */
export const BLITTER_BYTES = 2 * STAGE_BYTES;

/** @internal */
export class Blitter {
  /** Views from the stage on, and from the mask's. */
  private readonly byteStage: Uint8Array;
  private readonly wordStage: Uint16Array;
  private readonly maskStage: Uint8Array;
  private readonly simdRuns: BoundKernels<RunKernels>;
  private readonly simdBlend: BoundKernels<BlendKernels>;
  private readonly typedRuns: RunKernels;
  // What `aim` found: the part of the screen that changes, and the bottom left pixel of the part of the sprite there.
  private readonly shown = new Overlap();
  private sourceColumn = 0;
  private sourceRow = 0;
  private flipX = false;
  private flipY = false;

  constructor(
    private readonly memory: DeviceMemory,
    private readonly stageAt: number,
  ) {
    this.byteStage = memory.bytes.subarray(stageAt);
    this.wordStage = new Uint16Array(memory.bytes.buffer, stageAt);
    this.maskStage = memory.bytes.subarray(stageAt + STAGE_BYTES);
    this.simdRuns = memory.bind(RUN_KERNELS);
    this.simdBlend = memory.bind(BLEND_KERNELS);
    this.typedRuns = new TypedRuns(memory.bytes);
  }

  clear(page: Page, value: number): void {
    const { address, pixelSize, pixels } = page;
    const isOneByte = repeatPixel(value, pixelSize) === repeatPixel(value & 0xff, 1);
    if (isOneByte) this.memory.bytes.fill(value, address, address + pixels.byteLength);
    else this.rectFill(page, SCREEN, value, undefined);
  }

  rectFill(page: Page, rect: Rect, value: number, clip: Rect | undefined): void {
    const whole = checkRect('rectangle', rect);
    const { x, y, width, height } = clip ? intersect(whole, checkRect('clip', clip)) : whole;
    this.runs().fill(page.address, page.pixelSize, x, y, width, height, value);
  }

  /** With `NO_KEY`, every pixel is copied. A game calls this hundreds of times a frame, mostly with no options. */
  copy(page: Page, sprite: Sprite, x: number, y: number, key: number, options: BlitOptions | undefined): void {
    const size = page.pixelSize;
    if (options !== undefined || !isCoordinate(x) || !isCoordinate(y) || !fitsStage(sprite, size)) {
      if (this.aim(page, sprite, x, y, options)) this.copyBands(page, sprite, key);
      return;
    }
    const { width, height, stride, pixels } = sprite;
    (size === 2 ? this.wordStage : this.byteStage).set(pixels);
    // Where V8 keeps these as floats, it would box each again for the call.
    this.runs().copy(page.address, size, x | 0, y | 0, width | 0, height | 0, this.stageAt, stride | 0, key | 0);
  }

  blend(page: Page, sprite: Sprite, x: number, y: number, options: AlphaBlitOptions, palette?: PaletteMatcher): void {
    const opacity = checkInteger('opacity', options.opacity ?? FULL, 0, FULL);
    const mask = options.mask && checkMask(options.mask, checkSprite(sprite));
    if (this.aim(page, sprite, x, y, options)) this.blendBands(page, sprite, mask, opacity, palette);
  }

  private copyBands({ address, pixelSize }: Page, sprite: Sprite, key: number): void {
    const { x, y, width, height } = this.shown;
    const band = this.bandOf(sprite.stride);
    const pixels = band < width ? this.apart(sprite) : sprite.pixels;
    const stage = pixelSize === 2 ? this.wordStage : this.byteStage;
    for (let done = 0; done < width; done += band) {
      const count = Math.min(band, width - done);
      const source = this.stageAt + this.stageBand(stage, pixels, sprite.stride, done, count) * pixelSize;
      this.runs().copy(address, pixelSize, x + done, y, count, height, source, this.stagedStride(sprite), key);
    }
  }

  private blendBands(
    page: Page,
    sprite: Sprite,
    mask: Sprite | undefined,
    opacity: number,
    palette?: PaletteMatcher,
  ): void {
    const { shown, maskStage } = this;
    const { width, height } = shown;
    const { address, pixelSize } = page;
    const blender = (palette ? undefined : this.simdBlend.get()) ?? new TypedBlend(this.memory.bytes, palette);
    const band = this.bandOf(Math.max(sprite.stride, mask?.stride ?? 0));
    const pixels = band < width ? this.apart(sprite) : sprite.pixels;
    const levels = mask && (band < width ? this.apart(mask) : mask.pixels);
    const stage = pixelSize === 2 ? this.wordStage : this.byteStage;
    const stride = this.stagedStride(sprite);
    // Without a mask, one opaque column serves for them all.
    const maskStride = mask ? this.stagedStride(mask) : 0;
    if (!mask) maskStage.fill(FULL, 0, height);
    for (let done = 0; done < width; done += band) {
      const count = Math.min(band, width - done);
      const target = address + (bottomOf(shown) + done * HEIGHT) * pixelSize;
      const source = this.stageAt + this.stageBand(stage, pixels, sprite.stride, done, count) * pixelSize;
      const firstLevel = mask && levels ? this.stageBand(maskStage, levels, mask.stride, done, count) : 0;
      blender.blendRuns(target, source, stride, maskStage.byteOffset + firstLevel, maskStride, height, count, opacity);
    }
  }

  private runs(): RunKernels {
    return this.simdRuns.get() ?? this.typedRuns;
  }

  /** Checks and clips a blit. Returns false if nothing shows. */
  private aim(page: Page, sprite: Sprite, x: number, y: number, options: BlitOptions | undefined): boolean {
    const { shown } = this;
    const { width, height, pixels } = checkSprite(sprite);
    if (pixels.BYTES_PER_ELEMENT !== page.pixelSize)
      throw new RangeError(`the screen's mode needs a sprite of ${page.pixelSize * 8} bits`);
    checkInteger('x', x);
    checkInteger('y', y);
    const mirror = options?.mirror === undefined ? undefined : checkChoice('mirror', options.mirror, MIRRORS);
    const clip = options?.clip ? partOf(SCREEN, 'clip', options.clip) : SCREEN;
    if (options?.from) {
      const from = checkRect('from', options.from);
      shown.clip(from.x, from.y, from.width, from.height, boundsOf(sprite));
    } else shown.cover(width, height);
    const { x: left, y: top, width: columns, height: rows } = shown;
    if (!shown.clip(x + shown.skipX, y + shown.skipY, columns, rows, clip)) return false;
    this.flipX = mirror === 'lr' || mirror === 'both';
    this.flipY = mirror === 'ud' || mirror === 'both';
    const cutLeft = this.flipX ? columns - shown.width - shown.skipX : shown.skipX;
    const cutBelow = this.flipY ? shown.skipY : rows - shown.height - shown.skipY;
    this.sourceColumn = left + cutLeft;
    this.sourceRow = height - top - rows + cutBelow;
    return true;
  }

  /** How many columns are staged at a time. */
  private bandOf(stride: number): number {
    const { width, height } = this.shown;
    if (stride - height > EXCESS) return 1;
    return width * stride <= BAND ? width : Math.ceil(BAND / stride);
  }

  /** A sprite that lies in this memory is read whole first, or one band would change the next. */
  private apart({ pixels }: Sprite): Pixels {
    return pixels.buffer === this.memory.bytes.buffer ? pixels.slice() : pixels;
  }

  /** Turning a band upside down reverses the order of its columns too. */
  private stagedStride({ stride }: Sprite): number {
    return this.flipX === this.flipY ? stride : -stride;
  }

  /** Copies in `count` of the screen's columns, after the first `done`. Returns where the first one's bottom pixel is. */
  private stageBand(stage: Pixels, pixels: Pixels, stride: number, done: number, count: number): number {
    const { width, height } = this.shown;
    const column = this.sourceColumn + (this.flipX ? width - done - count : done);
    const first = column * stride + this.sourceRow;
    const span = (count - 1) * stride + height;
    const whole = pixels.length - span <= EXCESS;
    stage.set(whole ? pixels : pixels.subarray(first, first + span));
    const start = whole ? first : 0;
    if (this.flipY) stage.subarray(start, start + span).reverse();
    return this.flipX === this.flipY ? start : start + span - height;
  }
}

/** False too for a sprite that needs a closer look. */
function fitsStage(sprite: Sprite, size: number): boolean {
  const pixels = sprite?.pixels;
  const suits = size === 2 ? pixels instanceof Uint16Array : pixels instanceof Uint8Array;
  return suits && pixels.length <= BAND && isWhole(sprite);
}

function checkMask(mask: Sprite, { width, height }: Sprite): Sprite {
  if (mask.width !== width || mask.height !== height || !(mask.pixels instanceof Uint8Array)) {
    throw new RangeError(`the mask must be an 8-bit sprite of ${width}x${height}`);
  }
  return checkSprite(mask);
}
