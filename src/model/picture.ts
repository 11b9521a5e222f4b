import type { Rgb } from '../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { toPixelWord } from '../../hw/color.js';
import type { Decoded } from './errors.js';

interface Sequence<Self> extends Decoded {
  /** Where a file holds several pictures to be kept together: all of them, this one included. */
  readonly frames?: readonly Self[];
  /** Milliseconds between frames, if they are an animation. */
  readonly frameTime?: number;
}

/** A machine's own pixel values, which can say more than a colour does: Psion grey under black, say. */
export interface NativePixels {
  readonly machine: 'gp32' | 'psion' | 'casio';
  /** One per pixel: a palette index, or a bit for each plane. */
  readonly values: Uint8Array;
}

/** RGBA pixels. It is also a Frame. */
export interface PixelPicture extends Frame, Sequence<PixelPicture> {
  readonly kind: 'pixels';
  readonly native?: NativePixels;
}

/** Text cells, as an OpenComputers screen holds them. Each array has one entry per cell, row by row. */
export interface CellPicture extends Sequence<CellPicture> {
  readonly kind: 'cells';
  readonly columns: number;
  readonly rows: number;
  readonly chars: Uint32Array;
  readonly foreground: Uint32Array;
  readonly background: Uint32Array;
  /** 255 is opaque. Absent where every cell is. */
  readonly alpha?: { readonly foreground: Uint8Array; readonly background: Uint8Array };
  /** The 16 editable colours that the screen should be given. */
  readonly palette?: readonly Rgb[];
}

export type Picture = PixelPicture | CellPicture;

/** A Frame is accepted wherever a picture is. */
export function asPicture(source: Picture | Frame): Picture {
  if ('kind' in source) return source;
  const { width, height, data } = source;
  if (!Number.isInteger(width) || !Number.isInteger(height) || width < 1 || data?.length !== width * height * 4) {
    throw new TypeError('expected a Picture, or a Frame with width, height and four bytes of data for each pixel');
  }
  // Pixels are read a word at a time, which needs them aligned.
  return pixelPicture('frame', { width, height, data: data.byteOffset % 4 ? new Uint8ClampedArray(data) : data });
}

export function pixelPicture(format: string, { width, height, data }: Frame, fields: Partial<PixelPicture> = {}): PixelPicture {
  return { kind: 'pixels', format, header: {}, warnings: [], width, height, data, ...fields };
}

export function cellPicture(format: string, columns: number, rows: number, fields: Partial<CellPicture> = {}): CellPicture {
  const cells = (): Uint32Array => new Uint32Array(columns * rows);
  return { kind: 'cells', format, header: {}, warnings: [], columns, rows, chars: cells(), foreground: cells(), background: cells(), ...fields };
}

/** An opaque frame from one palette index per pixel. */
export function indexedFrame(width: number, height: number, indices: ArrayLike<number>, palette: ArrayLike<Rgb>): Frame {
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  const words = new Int32Array(256).fill(toPixelWord(0));
  for (let index = 0; index < Math.min(256, palette.length); index++) words[index] = toPixelWord(palette[index]);
  for (let at = 0; at < pixels.length; at++) pixels[at] = words[indices[at]];
  return frame;
}
