// A PNG's pixels: unzipped, unfiltered, and made RGBA.

import { rgb, toPixelWord } from '../../../hw/color.js';
import { createFrame, type Frame, pixelWords, viewOf } from '../../../hw/display.js';
import type { Size } from '../../../hw/raster/clip.js';
import { concatBytes, inflate } from '../../codec/inflate.js';
import type { ByteReader } from '../../codec/reader.js';
import { packedValue } from './packed.js';

/** How pixels are stored: from the header, and the chunks PLTE and tRNS. */
export interface PixelLayout {
  readonly depth: number;
  readonly colorType: number;
  readonly interlace: number;
  readonly colors: Uint8Array | undefined;
  readonly clear: Uint8Array | undefined;
}

export const INDEXED = 3;
export const COLOR_TYPES: Record<number, { channels: number; depths: number[] }> = {
  0: { channels: 1, depths: [1, 2, 4, 8, 16] },
  2: { channels: 3, depths: [8, 16] },
  3: { channels: 1, depths: [1, 2, 4, 8] },
  4: { channels: 2, depths: [8, 16] },
  6: { channels: 4, depths: [8, 16] },
};
/** The first column and row of each pass, then its steps. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Restores a row in place. `step` is the distance to the same byte of the pixel to the left. */
type Filter = (row: Uint8Array, above: Uint8Array, step: number) => void;

const none: Filter = () => {};

const sub: Filter = (row, _above, step) => {
  for (let at = step; at < row.length; at++) row[at] += row[at - step];
};

const up: Filter = (row, above) => {
  for (let at = 0; at < row.length; at++) row[at] += above[at];
};

const average: Filter = (row, above, step) => {
  for (let at = 0; at < step; at++) row[at] += above[at] >> 1;
  for (let at = step; at < row.length; at++) row[at] += (row[at - step] + above[at]) >> 1;
};

const paeth: Filter = (row, above, step) => {
  for (let at = 0; at < step; at++) row[at] += above[at];
  for (let at = step; at < row.length; at++) row[at] += paethPredictor(row[at - step], above[at], above[at - step]);
};

function paethPredictor(left: number, above: number, corner: number): number {
  const fromLeft = Math.abs(above - corner);
  const fromAbove = Math.abs(left - corner);
  const fromCorner = Math.abs(left + above - 2 * corner);
  if (fromLeft <= fromAbove && fromLeft <= fromCorner) return left;
  return fromAbove <= fromCorner ? above : corner;
}

const FILTERS = [none, sub, up, average, paeth];

function sampleReader(depth: number): (row: Uint8Array, index: number) => number {
  if (depth === 8) return (row, index) => row[index];
  if (depth === 16) return (row, index) => (row[index * 2] << 8) | row[index * 2 + 1];
  return (row, index) => packedValue(row, index * depth, depth);
}

/** Turns a row of samples into `count` frame words, `step` apart. */
type RowConverter = (row: Uint8Array, pixels: Int32Array, start: number, step: number, count: number) => void;

function rowConverter({ depth, colorType, colors, clear }: PixelLayout): RowConverter {
  const { channels } = COLOR_TYPES[colorType];
  const top = 2 ** depth - 1;
  const sample = sampleReader(depth);
  const toByte = (value: number): number => (depth === 8 ? value : Math.round((value * 255) / top));
  const palette = Int32Array.from({ length: 256 }, (_, index) =>
    toPixelWord(colors ? rgb(colors[index * 3], colors[index * 3 + 1], colors[index * 3 + 2]) : 0, clear?.[index]),
  );
  if (colorType === INDEXED) {
    return (row, pixels, start, step, count) => {
      for (let x = 0; x < count; x++) pixels[start + x * step] = palette[packedValue(row, x * depth, depth)];
    };
  }
  const hasAlpha = channels % 2 === 0;
  const key =
    !hasAlpha && clear?.length === channels * 2
      ? Array.from({ length: channels }, (_, channel) => viewOf(clear).getUint16(channel * 2) & top)
      : [-1];
  return (row, pixels, start, step, count) => {
    for (let from = 0, to = start; from < count * channels; from += channels, to += step) {
      const red = sample(row, from);
      const green = channels > 2 ? sample(row, from + 1) : red;
      const blue = channels > 2 ? sample(row, from + 2) : red;
      const keyed = red === key[0] && (channels < 3 || (green === key[1] && blue === key[2]));
      const alpha = hasAlpha ? toByte(sample(row, from + channels - 1)) : 255;
      pixels[to] = toPixelWord(rgb(toByte(red), toByte(green), toByte(blue)), keyed ? 0 : alpha);
    }
  };
}

/** Unzips an image and checks it, so that the function which it gives to make the pixels cannot fail. */
export function unzipImage(
  reader: ByteReader,
  layout: PixelLayout,
  { width, height }: Size,
  parts: readonly Uint8Array[],
): () => Frame {
  const bits = COLOR_TYPES[layout.colorType].channels * layout.depth;
  let size = 0;
  const passes = (layout.interlace ? ADAM7 : [[0, 0, 1, 1]]).map(([x, y, stepX, stepY]) => {
    const columns = Math.ceil((width - x) / stepX);
    const rows = columns > 0 ? Math.ceil((height - y) / stepY) : 0;
    // A row starts with the number of its filter.
    const stride = 1 + Math.ceil((columns * bits) / 8);
    const start = size;
    size += rows * stride;
    return { x, y, stepX, stepY, columns, stride, start, end: size };
  });
  const dataAt = (parts[0]?.byteOffset ?? reader.bytes.byteOffset) - reader.bytes.byteOffset;
  const { data, fault } = inflate('zlib', concatBytes(parts), size);
  if (data.length < size) throw reader.unexpected(`${size} bytes of pixels`, fault?.message ?? data.length, dataAt);
  for (const { start, end, stride } of passes) {
    for (let at = start; at < end; at += stride)
      if (!FILTERS[data[at]]) throw reader.unexpected('a filter from 0 to 4', data[at], dataAt);
  }
  return () => {
    const frame = createFrame(width, height);
    const pixels = pixelWords(frame);
    const convert = rowConverter(layout);
    for (const { x, y, stepX, stepY, columns, stride, start, end } of passes) {
      let above: Uint8Array = new Uint8Array(stride - 1);
      for (let at = start, line = y; at < end; at += stride, line += stepY) {
        const row = data.subarray(at + 1, at + stride);
        FILTERS[data[at]](row, above, Math.ceil(bits / 8));
        convert(row, pixels, line * width + x, stepX, columns);
        above = row;
      }
    }
    return frame;
  };
}
