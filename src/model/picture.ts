import { blendRgb, fromPixelWord, lumaOf, type Rgb, toPixelWord, WHITE } from '../../hw/color.js';
import { bytesOf, checkFrame, createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { CELL_HEIGHT, CELL_WIDTH } from '../../hw/opencomputers/character-rom.js';
import { boundsOf, type Rect, type Size } from '../../hw/raster/clip.js';
import type { Decoded } from './decoded.js';
import { reframePixels } from './font.js';
import { cropFrame, fitSize, resizeFrame } from './frame-tools.js';
import { KERNELS } from './picture.generated.js';

interface Sequence<Self> extends Decoded {
  /**
   * Where a file holds several pictures to be kept together: all of them, this one included.
   * In an animation, a frame of pixels stands alone, and a frame of cells is drawn over the one before.
   */
  readonly frames?: readonly Self[];
  /** Milliseconds between frames, if they are an animation. Where the times differ, it is their mean. */
  readonly frameTime?: number;
  /** Milliseconds that each frame stays, where the times differ. */
  readonly frameTimes?: readonly number[];
  /** How often an animation is played. Absent if it repeats for ever. */
  readonly plays?: number;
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
  /** @internal */
  readonly drawing?: Drawing;
}

/** @internal What a vector picture's pixels were made from. */
export interface Drawing {
  /** Its size before rounding. */
  readonly shape: Size;
  draw(size: Size): Frame;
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
  /** A wholly clear cell still replaces the character under it, as in MineOS. */
  readonly clearCellsErase?: boolean;
  /** The 16 editable colours that the screen should be given. */
  readonly palette?: readonly Rgb[];
}

export type Picture = PixelPicture | CellPicture;

/** @internal */
export const LAYERS = ['foreground', 'background'] as const;

/** A Frame is accepted wherever a picture is. */
export function asPicture(source: Picture | Frame): Picture {
  const kind = (source as Picture | undefined)?.kind;
  if (kind === 'pixels' || kind === 'cells') return source as Picture;
  return pixelPicture('frame', checkFrame(source as Frame, 'a Picture, or a Frame'));
}

export function pixelPicture(
  format: string,
  { width, height, data }: Frame,
  fields: Partial<PixelPicture> = {},
): PixelPicture {
  return { kind: 'pixels', format, header: {}, warnings: [], width, height, data, ...fields };
}

/** @internal The drawing is not enumerable, so the picture can be cloned, and a changed copy does not keep it. */
export function withDrawing(picture: PixelPicture, drawing: Drawing): PixelPicture {
  return Object.defineProperty(picture, 'drawing', { value: drawing });
}

/** @internal The picture at the largest size of its shape that fits. A vector picture is drawn afresh. */
export function fitPicture(picture: PixelPicture, room: Size): PixelPicture {
  const { drawing } = picture;
  const size = fitSize(drawing?.shape ?? picture, room);
  if (size.width === picture.width && size.height === picture.height) return picture;
  return pixelPicture(picture.format, drawing ? drawing.draw(size) : resizeFrame(picture, size));
}

export function cellPicture(
  format: string,
  columns: number,
  rows: number,
  fields: Partial<CellPicture> = {},
): CellPicture {
  const cells = (): Uint32Array => new Uint32Array(columns * rows);
  return {
    kind: 'cells',
    format,
    header: {},
    warnings: [],
    columns,
    rows,
    chars: cells(),
    foreground: cells(),
    background: cells(),
    ...fields,
  };
}

/** @internal The part of a picture that holds an area given in pixels. Cells are 8x16. */
export function cropPicture(picture: Picture, area: Rect): Picture {
  if (picture.kind === 'pixels') {
    const { native } = picture;
    const values =
      native && reframePixels(native.values, boundsOf(picture), area, new Uint8Array(area.width * area.height));
    return { ...picture, ...cropFrame(picture, area), native: values && { ...native, values } };
  }
  const x = Math.floor(area.x / CELL_WIDTH);
  const y = Math.floor(area.y / CELL_HEIGHT);
  const columns = Math.ceil((area.x + area.width) / CELL_WIDTH) - x;
  const rows = Math.ceil((area.y + area.height) / CELL_HEIGHT) - y;
  const whole = { x: 0, y: 0, width: picture.columns, height: picture.rows };
  const crop = (cells: Uint32Array): Uint32Array =>
    reframePixels(cells, whole, { x, y, width: columns, height: rows }, new Uint32Array(columns * rows));
  return {
    ...picture,
    columns,
    rows,
    chars: crop(picture.chars),
    foreground: crop(picture.foreground),
    background: crop(picture.background),
    alpha: undefined,
  };
}

/** @internal The picture as one ink: opaque where it was darkest, and clear where it was lightest. */
export function tintPicture(picture: PixelPicture, color: Rgb): PixelPicture {
  const source = pixelWords(picture);
  const lumas = Uint8Array.from(source, (word) => lumaOf(blendRgb(fromPixelWord(word), WHITE, word >>> 24)));
  const darkest = lumas.reduce((a, b) => Math.min(a, b));
  const lightest = lumas.reduce((a, b) => Math.max(a, b));
  const tinted = createFrame(picture.width, picture.height);
  const opacityOf = (luma: number): number =>
    lightest > darkest ? Math.round((255 * (lightest - luma)) / (lightest - darkest)) : 255 - luma;
  pixelWords(tinted).set(source.map((_, at) => toPixelWord(color, opacityOf(lumas[at]))));
  const { format, drawing } = picture;
  if (!drawing) return pixelPicture(format, tinted);
  const draw = (size: Size): Frame => tintPicture(pixelPicture(format, drawing.draw(size)), color);
  return withDrawing(pixelPicture(format, tinted), { ...drawing, draw });
}

/** An opaque frame from one palette index per pixel. */
export function indexedFrame(
  width: number,
  height: number,
  indices: ArrayLike<number>,
  palette: ArrayLike<Rgb>,
): Frame {
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  const words = new Int32Array(256).fill(toPixelWord(0));
  for (let index = 0; index < Math.min(256, palette.length); index++) words[index] = toPixelWord(palette[index]);
  if (indices instanceof Uint8Array && lookUpOnSimd(indices, words, pixels)) return frame;
  // Four pixels a turn, since the loop's own checks cost as much as a store.
  let at = 0;
  for (const end = pixels.length - 3; at < end; at += 4) {
    pixels[at] = words[indices[at]];
    pixels[at + 1] = words[indices[at + 1]];
    pixels[at + 2] = words[indices[at + 2]];
    pixels[at + 3] = words[indices[at + 3]];
  }
  for (; at < pixels.length; at++) pixels[at] = words[indices[at]];
  return frame;
}

/** Pixels made per SIMD call: few enough that they are still in the first-level cache when they are copied out. */
const BAND = 4096;

/** Returns false, having done nothing, where typed arrays should do the work. */
function lookUpOnSimd(indices: Uint8Array, words: Int32Array, pixels: Int32Array): boolean {
  const bandAt = words.byteLength;
  const indicesAt = bandAt + BAND * 4;
  const isWorthwhile = pixels.length >= BAND && indices.length >= pixels.length;
  const core = isWorthwhile ? KERNELS.onScratch(indicesAt + indices.length) : undefined;
  if (!core) return false;
  const band = new Int32Array(core.memory.buffer, bandAt, BAND);
  core.memory.set(bytesOf(words));
  core.memory.set(indices, indicesAt);
  for (let done = 0; done < pixels.length; done += BAND) {
    const count = Math.min(BAND, pixels.length - done);
    core.kernels.lookUp(indicesAt + done, count, 0, bandAt);
    pixels.set(band.subarray(0, count), done);
  }
  return true;
}
