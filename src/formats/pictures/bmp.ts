// Windows and OS/2 bitmaps. The libraries at hand need Node's Buffer, or read no palettes.

import { rgb, toPixelWord } from '../../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import type { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import { indexedFrame, type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { Format } from '../format.js';
import { packedValue } from './packed.js';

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
const COMPRESSION = { plain: 0, rle8: 1, rle4: 2, bitFields: 3, alphaBitFields: 6 };
/** What may follow a count of zero. Any greater value is a number of literal pixels. */
const ESCAPE = { endOfLine: 0, endOfBitmap: 1, delta: 2 };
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
  for (let x = 0, y = 0; y < height; ) {
    const count = next();
    const value = next();
    if (count > 0 || value > ESCAPE.delta) {
      const run = count > 0 ? Uint8Array.of(value) : reader.take(Math.ceil((value * depth) / 16) * 2, 'the runs');
      for (let index = 0; index < (count || value); index++, x++) {
        if (x < width) indices[y * width + x] = packedValue(run, (index * depth) % (run.length * 8), depth);
      }
    } else if (value === ESCAPE.endOfBitmap) break;
    else {
      x = value === ESCAPE.delta ? x + next() : 0;
      y += value === ESCAPE.delta ? next() : 1;
    }
  }
  if (startsWith(reader.bytes, END_OF_BITMAP, reader.offset)) reader.skip(END_OF_BITMAP.length, 'the runs');
  return indices;
}

function unpackIndices(data: Uint8Array, width: number, height: number, depth: number): Uint8Array {
  const indices = new Uint8Array(width * height);
  for (let y = 0, to = 0; y < height; y++) {
    const row = data.subarray((y * data.length) / height);
    for (let x = 0; x < width; x++) indices[to++] = packedValue(row, x * depth, depth);
  }
  return indices;
}

function unpackDirect(data: Uint8Array, width: number, height: number, depth: number, masks: readonly number[]): Frame {
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  const channel = (value: number, mask: number): number =>
    mask ? Math.round((((value & mask) >>> 0) * 255) / mask) : 0;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, at = (y * data.length) / height; x < width; x++, at += depth / 8) {
      let value = 0;
      for (let byte = 0; byte < depth / 8; byte++) value |= data[at + byte] << (8 * byte);
      const color = rgb(channel(value, masks[0]), channel(value, masks[1]), channel(value, masks[2]));
      pixels[to++] = toPixelWord(color, channel(value, masks[3]));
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
      ? { ...reader.struct(CORE, 'the header'), compression: COMPRESSION.plain, colors: 0 }
      : reader.struct(INFO, 'the header');
  const { width, depth, compression } = info;
  const height = Math.abs(info.height);
  const masked = (compression === COMPRESSION.bitFields || compression === COMPRESSION.alphaBitFields) && depth >= 16;
  const packed = (compression === COMPRESSION.rle8 && depth === 8) || (compression === COMPRESSION.rle4 && depth === 4);
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth) || !(compression === COMPRESSION.plain || masked || packed)) {
    const found = `compression ${compression} at ${depth} bits`;
    throw reader.unexpected('plain, run-length or bit-field pixels', found, INFO_AT, 'unsupported');
  }
  reader.reservePicture(width, height, INFO_AT + 4);
  const maskCount = headerSize >= 56 || compression === COMPRESSION.alphaBitFields ? 4 : 3;
  const masks = masked ? reader.numbers('u32', maskCount, 'the colour masks') : DEFAULT_MASKS[depth];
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
  const rows = (): Uint8Array => reader.take(Math.ceil((width * depth) / 32) * 4 * height, 'the pixels');
  const indices = (): Uint8Array =>
    packed ? unpackRuns(reader, width, height, depth) : unpackIndices(rows(), width, height, depth);
  const frame =
    depth > 8 ? unpackDirect(rows(), width, height, depth, masks) : indexedFrame(width, height, indices(), palette);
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
