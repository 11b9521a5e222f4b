// Windows and OS/2 bitmaps. The libraries at hand need Node's Buffer, or read no palettes.

import { rgb, toPixelWord } from '../../../hw/color.js';
import { createFrame, type Frame, pixelWords, viewOf } from '../../../hw/display.js';
import type { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import { indexedFrame, type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { Format } from '../format.js';

const FILE_HEADER = { signature: 2, fileSize: 'u32', reserved: 4, dataOffset: 'u32', headerSize: 'u32' } as const;
const INFO_AT = 14;
const CORE_SIZE = 12;
const HEADER_SIZES = [CORE_SIZE, 40, 52, 56, 64, 108, 124];
const CORE = { width: 'u16', height: 'u16', planes: 'u16', depth: 'u16' } as const;
const INFO = {
  width: 'i32',
  height: 'i32',
  planes: 'u16',
  depth: 'u16',
  compression: 'u32',
  sizes: 12,
  colors: 'u32',
  important: 'u32',
} as const;
const [PLAIN, RLE8, RLE4, BIT_FIELDS, ALPHA_BIT_FIELDS] = [0, 1, 2, 3, 6];
const END_OF_BITMAP = '\0\x01';
/** Two bytes can leave any number of pixels blank. This many for each byte is still more than any real file needs. */
const MAX_RUN_GAIN = 4096;
const DEFAULT_MASKS: Record<number, number[]> = {
  16: [0x7c00, 0x03e0, 0x001f, 0],
  24: [0xff0000, 0xff00, 0xff, 0],
  32: [0xff0000, 0xff00, 0xff, 0],
};

export function isBmp(bytes: Uint8Array): boolean {
  return startsWith(bytes, 'BM') && HEADER_SIZES.includes(bytes[INFO_AT]) && startsWith(bytes, '\0\0\0', INFO_AT + 1);
}

/** Palette indices, bottom row first. */
function unpackRuns(reader: ByteReader, width: number, height: number, depth: number): Uint8Array {
  reader.need(Math.ceil((width * height) / MAX_RUN_GAIN), 'the runs');
  const indices = new Uint8Array(width * height);
  const next = (): number => reader.number('u8', 'the runs');
  const pick = (byte: number, index: number): number => (depth === 8 ? byte : index % 2 ? byte & 15 : byte >> 4);
  for (let x = 0, y = 0; y < height; ) {
    const [count, value] = [next(), next()];
    if (count === 0 && value === 0) [x, y] = [0, y + 1];
    else if (count === 0 && value === 1) break;
    else if (count === 0 && value === 2) [x, y] = [x + next(), y + next()];
    else {
      const literal = count === 0 ? reader.take(Math.ceil((value * depth) / 16) * 2, 'the runs') : undefined;
      for (let index = 0; index < (count || value); index++, x++) {
        if (x < width) indices[y * width + x] = pick(literal ? literal[(index * depth) >> 3] : value, index);
      }
    }
  }
  if (startsWith(reader.bytes, END_OF_BITMAP, reader.offset)) reader.skip(END_OF_BITMAP.length, 'the runs');
  return indices;
}

function unpackIndices(data: Uint8Array, width: number, height: number, depth: number): Uint8Array {
  const indices = new Uint8Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    const row = (y * data.length) / height;
    for (let bit = 0; bit < width * depth; bit += depth)
      indices[to++] = (data[row + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
  }
  return indices;
}

function unpackDirect(data: Uint8Array, width: number, height: number, depth: number, masks: readonly number[]): Frame {
  const frame = createFrame(width, height);
  const [pixels, view] = [pixelWords(frame), viewOf(data)];
  const channel = (value: number, mask: number): number =>
    mask ? Math.round((((value & mask) >>> 0) * 255) / mask) : 0;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, at = (y * data.length) / height; x < width; x++, at += depth / 8) {
      const value =
        depth === 32 ? view.getUint32(at, true) : view.getUint16(at, true) | (depth === 24 ? data[at + 2] << 16 : 0);
      pixels[to++] = toPixelWord(
        rgb(channel(value, masks[0]), channel(value, masks[1]), channel(value, masks[2])),
        channel(value, masks[3]),
      );
    }
  }
  // Many writers declare an alpha channel and leave it empty.
  if (pixels.every((word) => word >>> 24 === 0)) for (let at = 0; at < pixels.length; at++) pixels[at] |= 0xff000000;
  return frame;
}

function flipRows({ width, height, data }: Frame): Frame {
  const flipped = createFrame(width, height);
  for (let y = 0; y < height; y++)
    flipped.data.set(data.subarray(y * width * 4, (y + 1) * width * 4), (height - 1 - y) * width * 4);
  return flipped;
}

export function decodeBmp(reader: ByteReader): PixelPicture {
  const { dataOffset, headerSize } = reader.struct(FILE_HEADER, 'the header');
  const info =
    headerSize === CORE_SIZE
      ? { ...reader.struct(CORE, 'the header'), compression: PLAIN, colors: 0 }
      : reader.struct(INFO, 'the header');
  const { width, depth, compression } = info;
  const height = Math.abs(info.height);
  const masked = (compression === BIT_FIELDS || compression === ALPHA_BIT_FIELDS) && depth >= 16;
  const packed = (compression === RLE8 && depth === 8) || (compression === RLE4 && depth === 4);
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth) || !(compression === PLAIN || masked || packed)) {
    throw reader.unexpected(
      'plain, run-length or bit-field pixels',
      `compression ${compression} at ${depth} bits`,
      INFO_AT,
      'unsupported',
    );
  }
  reader.reservePicture(width, height, INFO_AT + 4);
  const masks = masked
    ? reader.numbers('u32', headerSize >= 56 || compression === ALPHA_BIT_FIELDS ? 4 : 3, 'the colour masks')
    : DEFAULT_MASKS[depth];
  reader.seek(INFO_AT + headerSize, 'the palette');
  const entrySize = headerSize === CORE_SIZE ? 3 : 4;
  const palette = Array.from(
    { length: depth > 8 ? 0 : Math.min(info.colors || 256, 1 << depth, (dataOffset - reader.offset) / entrySize) },
    () => {
      const [blue, green, red] = reader.take(entrySize, 'the palette');
      return rgb(red, green, blue);
    },
  );
  reader.seek(dataOffset, 'the pixels');
  const data = packed ? undefined : reader.take(Math.ceil((width * depth) / 32) * 4 * height, 'the pixels');
  const frame =
    data && depth > 8
      ? unpackDirect(data, width, height, depth, masks)
      : indexedFrame(
          width,
          height,
          data ? unpackIndices(data, width, height, depth) : unpackRuns(reader, width, height, depth),
          palette,
        );
  return pixelPicture('bmp', info.height > 0 ? flipRows(frame) : frame, {
    header: { width, height, depth, compression, headerSize },
  });
}

export const bmp: Format = {
  name: 'bmp',
  kind: 'picture',
  description: 'BMP of 1 to 32 bits, plain or run-length',
  extensions: ['.bmp'],
  signatures: ['BM'],
  sniff: isBmp,
  decode: decodeBmp,
};
