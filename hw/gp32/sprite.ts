import { checkChoice, checkInteger, checkOptions } from '../check.js';
import { bytesOf } from '../display.js';
import type { Size } from '../raster/clip.js';

export type Pixels = Uint8Array | Uint16Array;

/** A picture in the GP32's rotated layout: column after column from the left, each from its bottom pixel up. */
export interface Sprite extends Size {
  /** Pixels from one column to the next, padding included. */
  readonly stride: number;
  /** Palette indices or colour words. */
  readonly pixels: Pixels;
}

export interface SpriteOptions extends Size {
  /** Bits per pixel. Default: 16. */
  readonly depth?: 8 | 16;
  /** Columns are padded to this many bytes: 8 by default, 4 for data made for the GamePark SDK. */
  readonly padding?: 4 | 8;
  /** Data that is already rotated and padded. It is copied. */
  readonly bytes?: Uint8Array;
  /** One value per pixel in reading order, to be rotated. */
  readonly rows?: ArrayLike<number>;
}

export const MAX_SIDE = 8192;

export function columnBytes(height: number, depth: number, padding: number): number {
  return Math.ceil((height * depth) / 8 / padding) * padding;
}

export function spriteIndex({ stride, height }: Sprite, x: number, y: number): number {
  return x * stride + height - 1 - y;
}

/** Its array holds every pixel that its size promises. */
export function isWhole({ width, height, stride, pixels }: Sprite): boolean {
  return stride >= height && pixels.length >= (width - 1) * stride + height;
}

export function checkSprite(sprite: Sprite): Sprite {
  if (!ArrayBuffer.isView(sprite?.pixels) || !isWhole(sprite)) {
    throw new TypeError('expected a Sprite, as createSprite returns');
  }
  return sprite;
}

export function createSprite(options: SpriteOptions): Sprite {
  checkOptions('createSprite', options, ['width', 'height', 'depth', 'padding', 'bytes', 'rows']);
  const { width, height, depth = 16, padding = 8, bytes, rows } = options;
  if (bytes && rows) throw new RangeError('give either bytes or rows, not both');
  checkInteger('width', width, 1, MAX_SIDE);
  checkInteger('height', height, 1, MAX_SIDE);
  checkChoice('depth', depth, [8, 16]);
  checkChoice('padding', padding, [4, 8]);
  const stride = columnBytes(height, depth, padding) >> (depth === 16 ? 1 : 0);
  const pixels = depth === 8 ? new Uint8Array(width * stride) : new Uint16Array(width * stride);
  const sprite = { width, height, stride, pixels };
  if (bytes) {
    if (bytes.length < pixels.byteLength) {
      throw new RangeError(
        `a ${width}x${height} sprite of ${depth} bits needs ${pixels.byteLength} bytes, not ${bytes.length}`,
      );
    }
    bytesOf(pixels).set(bytes.subarray(0, pixels.byteLength));
  }
  if (rows) {
    if (rows.length !== width * height) {
      throw new RangeError(`a ${width}x${height} sprite needs ${width * height} values, not ${rows.length}`);
    }
    for (let y = 0, most = 2 ** depth - 1; y < height; y++) {
      for (let x = 0; x < width; x++)
        pixels[spriteIndex(sprite, x, y)] = checkInteger('a pixel', rows[y * width + x], 0, most);
    }
  }
  return sprite;
}
