// PNG, over fflate. fast-png garbles interlaced files of under 8 bits, unzips without a limit, and writes a byte at a time.

import { rgb, toPixelWord } from '../../../hw/color.js';
import { checkFrame, createFrame, type Frame, pixelWords, viewOf } from '../../../hw/display.js';
import { crc32 } from '../../codec/checksum.js';
import { concatBytes, inflate } from '../../codec/inflate.js';
import { ByteReader } from '../../codec/reader.js';
import { type Fields, latin1Bytes, sizeOf } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import onDemand from '../../support/on-demand.cjs';
import type { DecodeOptions, Format } from '../format.js';
import { verifyChecksum } from '../items.js';
import { packedValue } from './packed.js';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';
const IHDR = {
  width: 'u32',
  height: 'u32',
  depth: 'u8',
  colorType: 'u8',
  compression: 'u8',
  filter: 'u8',
  interlace: 'u8',
} as const;
const IHDR_AT = 16;
const INDEXED = 3;
const RGBA = 6;
const COLOR_TYPES: Record<number, { channels: number; depths: number[] }> = {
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

type Chunks = Record<'IHDR' | 'PLTE' | 'tRNS' | 'IDAT', Uint8Array[]>;

function readChunks(reader: ByteReader, options: DecodeOptions): Chunks {
  const chunks: Chunks = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] };
  reader.skip(PNG_SIGNATURE.length, 'the signature');
  for (;;) {
    const { length, type } = reader.struct({ length: 'u32', type: 4 }, 'a chunk');
    const data = reader.take(length, 'a chunk');
    const checked = reader.bytes.subarray(reader.offset - length - 4, reader.offset);
    const checksum = reader.number('u32', "a chunk's checksum");
    if (type === 'IEND') return chunks;
    if (!Object.hasOwn(chunks, type)) continue;
    verifyChecksum(reader, checksum, crc32(checked), reader.offset - 4, options);
    chunks[type as keyof Chunks].push(data);
  }
}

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

function rowConverter({ depth, colorType }: Fields<typeof IHDR>, chunks: Chunks): RowConverter {
  const [colors] = chunks.PLTE;
  const [clear] = chunks.tRNS;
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
      ? Array.from({ length: channels }, (_, channel) => viewOf(clear).getUint16(channel * 2))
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

export function decodePng(reader: ByteReader, options: DecodeOptions = {}): PixelPicture {
  reader.littleEndian = false;
  const chunks = readChunks(reader, options);
  if (chunks.IHDR[0]?.length !== sizeOf(IHDR))
    throw reader.error('corrupt', 'expected an IHDR chunk of 13 bytes', PNG_SIGNATURE.length);
  const header = new ByteReader(chunks.IHDR[0], 'png', false).struct(IHDR, 'the header');
  const { width, height, depth, colorType, interlace } = header;
  if (!COLOR_TYPES[colorType]?.depths.includes(depth) || interlace > 1)
    throw reader.unexpected('a valid colour type and depth', `type ${colorType} at ${depth} bits`, IHDR_AT);
  if (colorType === INDEXED && chunks.PLTE.length === 0)
    throw reader.error('corrupt', 'expected a palette, found none', IHDR_AT);
  reader.reservePicture(width, height, IHDR_AT);
  const bits = COLOR_TYPES[colorType].channels * depth;
  const passes = (interlace ? ADAM7 : [[0, 0, 1, 1]])
    .map(([x, y, stepX, stepY]) => ({
      x,
      y,
      stepX,
      stepY,
      columns: Math.ceil((width - x) / stepX),
      rows: Math.ceil((height - y) / stepY),
    }))
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((sum, { columns, rows }) => sum + rows * (1 + Math.ceil((columns * bits) / 8)), 0);
  const dataAt = (chunks.IDAT[0]?.byteOffset ?? reader.bytes.byteOffset) - reader.bytes.byteOffset;
  const { data, fault } = inflate('zlib', concatBytes(chunks.IDAT), size);
  if (data.length < size) throw reader.unexpected(`${size} bytes of pixels`, fault?.message ?? data.length, dataAt);

  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  const convert = rowConverter(header, chunks);
  let at = 0;
  for (const { x, y, stepX, stepY, columns, rows } of passes) {
    let previous: Uint8Array = new Uint8Array(Math.ceil((columns * bits) / 8));
    for (let line = 0; line < rows; line++, at += 1 + previous.length) {
      const filter = FILTERS[data[at]];
      if (!filter) throw reader.unexpected('a filter from 0 to 4', data[at], dataAt);
      const row = data.subarray(at + 1, at + 1 + previous.length);
      filter(row, previous, Math.ceil(bits / 8));
      convert(row, pixels, (y + line * stepY) * width + x, stepX, columns);
      previous = row;
    }
  }
  return pixelPicture('png', frame, { header: { width, height, depth, colorType, interlace }, ...reader.warned });
}

const createWriter = (): ByteWriter => new ByteWriter('png', false);

function writeChunk(file: ByteWriter, type: string, data: Uint8Array): void {
  const checked = concatBytes([latin1Bytes(type), data]);
  file.number('u32', data.length, 'a length').bytes(checked).number('u32', crc32(checked), 'a checksum');
}

/** Eight-bit RGBA. */
export function encodePng(frame: Frame): Uint8Array {
  const { width, height, data } = checkFrame(frame);
  const rowBytes = width * 4;
  // Each row starts with a zero, for no filter: screens of flat colour pack well without one.
  const rows = new Uint8Array(height * (1 + rowBytes));
  for (let y = 0; y < height; y++) rows.set(data.subarray(y * rowBytes, (y + 1) * rowBytes), y * (1 + rowBytes) + 1);
  const file = createWriter().bytes(latin1Bytes(PNG_SIGNATURE));
  writeChunk(file, 'IHDR', createWriter().struct(IHDR, { width, height, depth: 8, colorType: RGBA }).finish());
  writeChunk(file, 'IDAT', onDemand.fflate().zlibSync(rows, { level: 3 }));
  writeChunk(file, 'IEND', new Uint8Array(0));
  return file.finish();
}

export const png: Format = {
  name: 'png',
  kind: 'picture',
  description: 'PNG of any colour type and depth',
  extensions: ['.png'],
  signatures: [PNG_SIGNATURE],
  decode: decodePng,
  writer: { takes: 'pixels', write: encodePng },
};
