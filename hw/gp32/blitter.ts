// The GamePark SDK's blitters, as they were meant to work: some builds of the library shear or skip pixels at odd
// alignments, and that is not copied. All coordinates are upright, though the memory is not.

import { checkChoice, checkInteger } from '../check.js';
import { checkRect, intersect, Overlap, partOf, type Rect } from '../raster/clip.js';
import { copyKeyedRuns, copyRuns, type Pixels, type Runs } from '../raster/runs.js';
import { blendRuns } from './blend.js';
import { FULL, type PaletteMatcher } from './color.js';
import { type Sprite, spriteIndex } from './sprite.js';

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

function planRuns(target: Sprite, source: Sprite, x: number, y: number, options: BlitOptions): Runs | undefined {
  const { mirror } = options;
  const depth = target.pixels.BYTES_PER_ELEMENT * 8;
  if (source.pixels.BYTES_PER_ELEMENT * 8 !== depth)
    throw new RangeError(`the screen's mode needs a sprite of ${depth} bits`);
  if (mirror !== undefined) checkChoice('mirror', mirror, ['lr', 'ud', 'both']);
  const from = partOf(source, 'from', options.from);
  const left = checkInteger('x', x) + from.x - (options.from?.x ?? 0);
  const top = checkInteger('y', y) + from.y - (options.from?.y ?? 0);
  const shown = new Overlap();
  if (!shown.clip(left, top, from.width, from.height, partOf(target, 'clip', options.clip))) return undefined;
  const flipX = mirror === 'lr' || mirror === 'both';
  const flipY = mirror === 'ud' || mirror === 'both';
  // Runs climb from the bottom of the rectangle.
  const bottom = shown.skipY + shown.height - 1;
  return {
    length: shown.height,
    count: shown.width,
    targetStart: spriteIndex(target, shown.x, shown.y + shown.height - 1),
    targetStride: target.stride,
    sourceStart: spriteIndex(
      source,
      from.x + (flipX ? from.width - 1 - shown.skipX : shown.skipX),
      from.y + (flipY ? from.height - 1 - bottom : bottom),
    ),
    sourceStride: flipX ? -source.stride : source.stride,
    sourceStep: flipY ? -1 : 1,
  };
}

/** A source that shares memory with its target is read whole first. */
function sourcePixels(target: Sprite, { pixels }: Sprite): Pixels {
  return pixels.buffer === target.pixels.buffer ? pixels.slice() : pixels;
}

function checkPixel(name: string, target: Sprite, value: number): number {
  return checkInteger(name, value, 0, 256 ** target.pixels.BYTES_PER_ELEMENT - 1);
}

/** The mask's values, padded as the source's columns are. */
function alignMask(source: Sprite, mask: Sprite | undefined): Uint8Array {
  if (!mask) return new Uint8Array(source.pixels.length).fill(FULL);
  const { width, height, stride, pixels } = mask;
  if (width !== source.width || height !== source.height || !(pixels instanceof Uint8Array)) {
    throw new RangeError(`the mask must be an 8-bit sprite of ${source.width}x${source.height}`);
  }
  if (stride === source.stride) return pixels;
  const aligned = new Uint8Array(source.pixels.length);
  copyRuns(aligned, pixels, {
    length: height,
    count: width,
    targetStart: 0,
    targetStride: source.stride,
    sourceStart: 0,
    sourceStride: stride,
    sourceStep: 1,
  });
  return aligned;
}

export function rectFill(target: Sprite, rect: Rect, value: number, clip?: Rect): void {
  checkPixel('the fill value', target, value);
  const { x, y, width, height } = intersect(checkRect('rectangle', rect), partOf(target, 'clip', clip));
  if (height === 0) return;
  for (let column = x; column < x + width; column++) {
    const start = spriteIndex(target, column, y + height - 1);
    target.pixels.fill(value, start, start + height);
  }
}

export function bitBlt(target: Sprite, source: Sprite, x: number, y: number, options: BlitOptions): void {
  const runs = planRuns(target, source, x, y, options);
  if (runs) copyRuns(target.pixels, sourcePixels(target, source), runs);
}

export function transBlt(
  target: Sprite,
  source: Sprite,
  x: number,
  y: number,
  key: number,
  options: BlitOptions,
): void {
  checkPixel('key', target, key);
  const runs = planRuns(target, source, x, y, options);
  if (runs) copyKeyedRuns(target.pixels, sourcePixels(target, source), runs, key);
}

export function alphaBlt(
  target: Sprite,
  source: Sprite,
  x: number,
  y: number,
  options: AlphaBlitOptions,
  palette?: PaletteMatcher,
): void {
  const opacity = checkInteger('opacity', options.opacity ?? FULL, 0, FULL);
  const mask = alignMask(source, options.mask);
  const runs = planRuns(target, source, x, y, options);
  if (runs) blendRuns(target.pixels, sourcePixels(target, source), mask, runs, opacity, palette);
}
