// Windows and OS/2 bitmaps. The libraries at hand need Node's Buffer, or read no palettes.

import { type Rgb, rgb, toPixelWord } from '../../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import type { ByteReader } from '../../codec/reader.js';
import { type Fields, startsWith } from '../../codec/struct.js';
import { indexedFrame, type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { Format } from '../format.js';
import { encodeBmp } from './bmp-encode.js';
import { COMPRESSION, CORE, FILE_HEADER, INFO, INFO_AT, SHORT_INFO } from './bmp-layout.js';
import { packedValue } from './packed.js';

/** The size of each version's header. */
const VERSIONS = { core: 12, shortOs2: 16, info: 40, withMasks: 52, withAlpha: 56, os2: 64, v4: 108, v5: 124 };
const UNREAD_ON_WINDOWS: Record<number, string> = { 4: 'a JPEG', 5: 'a PNG', 11: 'CMYK', 12: 'CMYK', 13: 'CMYK' };
const UNREAD_ON_OS2: Record<number, string> = { 3: 'Huffman coding', 4: '24-bit runs' };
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
  return (
    startsWith(bytes, 'BM') &&
    Object.values(VERSIONS).includes(bytes[INFO_AT]) &&
    startsWith(bytes, '\0\0\0', INFO_AT + 1)
  );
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

type Info = Pick<Fields<typeof INFO>, 'width' | 'height' | 'depth' | 'compression' | 'colors'>;

function readInfo(reader: ByteReader, headerSize: number): Info {
  if (headerSize >= VERSIONS.info) return reader.struct(INFO, 'the header');
  const fields = reader.struct(headerSize === VERSIONS.core ? CORE : SHORT_INFO, 'the header');
  return { ...fields, compression: COMPRESSION.plain, colors: 0 };
}

/** For red, green, blue and alpha. Browsers heed the last even in a file that is not marked as having bit fields. */
function readMasks(reader: ByteReader, headerSize: number, { depth, compression }: Info): readonly number[] {
  const hasAlphaMask = headerSize >= VERSIONS.withAlpha && headerSize !== VERSIONS.os2;
  if (compression === COMPRESSION.plain && !(hasAlphaMask && depth === 32)) return DEFAULT_MASKS[depth];
  const masks = reader.numbers(
    'u32',
    hasAlphaMask || compression === COMPRESSION.alphaBitFields ? 4 : 3,
    'the colour masks',
  );
  if (compression === COMPRESSION.plain) return [...DEFAULT_MASKS[depth].slice(0, 3), (masks[3] & 0xff000000) >>> 0];
  if (masks.every((mask) => mask === 0)) throw reader.unexpected('colour masks', 'zeros', INFO_AT + VERSIONS.info);
  return masks;
}

function readPalette(reader: ByteReader, headerSize: number, dataOffset: number, { depth, colors }: Info): Rgb[] {
  reader.seek(INFO_AT + headerSize, 'the palette');
  const entrySize = headerSize === VERSIONS.core ? 3 : 4;
  return Array.from({ length: Math.min(colors || 256, 1 << depth, (dataOffset - reader.offset) / entrySize) }, () => {
    const [blue, green, red] = reader.take(entrySize, 'the palette');
    return rgb(red, green, blue);
  });
}

function readPixels(reader: ByteReader, headerSize: number, dataOffset: number, info: Info): Frame {
  const { width, depth, compression } = info;
  const height = Math.abs(info.height);
  const rows = (): Uint8Array =>
    reader.seek(dataOffset, 'the pixels').take(Math.ceil((width * depth) / 32) * 4 * height, 'the pixels');
  if (depth > 8) {
    const masks = readMasks(reader, headerSize, info);
    return unpackDirect(rows(), width, height, depth, masks);
  }
  const palette = readPalette(reader, headerSize, dataOffset, info);
  const indices =
    compression === COMPRESSION.plain
      ? unpackIndices(rows(), width, height, depth)
      : unpackRuns(reader.seek(dataOffset, 'the pixels'), width, height, depth);
  if (palette.length < 1 << depth && indices.some((index) => index >= palette.length))
    reader.warn('irregular', `some pixels lie past the palette's ${palette.length} colours, and are black`);
  return indexedFrame(width, height, indices, palette);
}

export function decodeBmp(reader: ByteReader): PixelPicture {
  const [{ dataOffset, headerSize }, fault] = reader.header(FILE_HEADER);
  const info = readInfo(reader, headerSize);
  const { width, depth, compression } = info;
  const height = Math.abs(info.height);
  const masked = (compression === COMPRESSION.bitFields || compression === COMPRESSION.alphaBitFields) && depth >= 16;
  const packed = (compression === COMPRESSION.rle8 && depth === 8) || (compression === COMPRESSION.rle4 && depth === 4);
  if (![1, 2, 4, 8, 16, 24, 32].includes(depth) || !(compression === COMPRESSION.plain || masked || packed)) {
    const name = (headerSize === VERSIONS.os2 ? UNREAD_ON_OS2 : UNREAD_ON_WINDOWS)[compression];
    const found = name ?? `compression ${compression} at ${depth} bits`;
    throw reader.unexpected('plain, run-length or bit-field pixels', found, INFO_AT, 'unsupported');
  }
  reader.reservePicture(width, height, INFO_AT + 4);
  if (dataOffset < INFO_AT + headerSize) throw fault('dataOffset', 'the pixels to start after the header');
  const frame = readPixels(reader, headerSize, dataOffset, info);
  return pixelPicture('bmp', info.height > 0 ? flipRows(frame) : frame, {
    header: { width, height, depth, compression, headerSize },
    ...reader.warned,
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
  writer: { takes: 'pixels', transparency: 'partial', write: encodeBmp },
};
