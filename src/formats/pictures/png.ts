// PNG, over fflate. fast-png garbles interlaced files of under 8 bits, unzips without a limit, and writes a byte at a time.

import { checkFrame, type Frame } from '../../../hw/display.js';
import { crc32 } from '../../codec/checksum.js';
import { concatBytes } from '../../codec/inflate.js';
import { ByteReader } from '../../codec/reader.js';
import { type Fields, latin1Bytes, sizeOf } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import onDemand from '../../support/on-demand.cjs';
import type { DecodeOptions, Format } from '../format.js';
import { verifyChecksum } from '../items.js';
import { compose } from './compose.js';
import { readOrientation, turnUpright, UPRIGHT } from './orientation.js';
import { type Chunk, readFrames } from './png-animation.js';
import { COLOR_TYPES, INDEXED, unzipImage } from './png-pixels.js';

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
const RGBA = 6;
const READ_CHUNKS = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'eXIf', 'acTL', 'fcTL', 'fdAT'];

function readChunks(reader: ByteReader, options: DecodeOptions): Chunk[] {
  const chunks: Chunk[] = [];
  reader.skip(PNG_SIGNATURE.length, 'the signature');
  for (;;) {
    const { offset } = reader;
    const { length, type } = reader.struct({ length: 'u32', type: 4 }, 'a chunk');
    const data = reader.take(length, 'a chunk');
    const checked = reader.bytes.subarray(reader.offset - length - 4, reader.offset);
    const checksum = reader.number('u32', "a chunk's checksum");
    if (type === 'IEND') return chunks;
    if (READ_CHUNKS.includes(type)) {
      verifyChecksum(reader, checksum, crc32(checked), reader.offset - 4, options);
      chunks.push({ type, data, offset });
    } else if (/^[A-Z][A-Za-z]{3}$/.test(type)) {
      // A capital says that the picture cannot be read without this chunk.
      const found = type === 'CgBI' ? "Apple's variant for iOS apps (CgBI)" : `the critical chunk ${type}`;
      throw reader.unexpected('a standard PNG', found, offset, 'unsupported');
    }
  }
}

function readHeader(reader: ByteReader, data: Uint8Array | undefined): Fields<typeof IHDR> {
  if (data?.length !== sizeOf(IHDR))
    throw reader.error('corrupt', 'expected an IHDR chunk of 13 bytes', PNG_SIGNATURE.length);
  const header = new ByteReader(data, 'png', false).struct(IHDR, 'the header');
  const { depth, colorType, compression, filter, interlace } = header;
  if (!COLOR_TYPES[colorType]?.depths.includes(depth))
    throw reader.unexpected('a valid colour type and depth', `type ${colorType} at ${depth} bits`, IHDR_AT);
  if (interlace > 1) throw reader.unexpected('interlace method 0 or 1', interlace, IHDR_AT);
  if (compression > 0 || filter > 0)
    throw reader.unexpected('compression and filter method 0', `${compression} and ${filter}`, IHDR_AT, 'unsupported');
  return header;
}

export function decodePng(reader: ByteReader, options: DecodeOptions = {}): PixelPicture {
  reader.littleEndian = false;
  const chunks = readChunks(reader, options);
  const placeOf = (type: string): number => chunks.findIndex((chunk) => chunk.type === type);
  const dataOf = (type: string): Uint8Array | undefined => chunks[placeOf(type)]?.data;
  const { width, height, depth, colorType, interlace } = readHeader(reader, dataOf('IHDR'));
  const header = { width, height, depth, colorType, interlace };
  const layout = { ...header, colors: dataOf('PLTE'), clear: dataOf('tRNS') };
  if (colorType === INDEXED && !layout.colors) throw reader.error('corrupt', 'expected a palette, found none', IHDR_AT);
  reader.reservePicture(width, height, IHDR_AT);
  const parts = chunks.filter(({ type }) => type === 'IDAT').map(({ data }) => data);
  const paintStill = unzipImage(reader, layout, header, parts);
  const exif = dataOf('eXIf');
  const orientation = exif ? readOrientation(exif, reader.warn) : UPRIGHT;
  const frames = readFrames(reader, chunks, layout, header);
  if (!frames) return pixelPicture('png', turnUpright(paintStill(), orientation), { header, ...reader.warned });
  if (orientation > UPRIGHT) reader.warn('skipped', 'the Exif orientation of an animation is not applied');
  const still = placeOf('IDAT') < placeOf('fcTL') ? paintStill() : undefined;
  return compose(reader, { width, height, header, ...frames, still }, options);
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
  description: 'PNG of any colour type and depth; animation is read',
  extensions: ['.png'],
  signatures: [PNG_SIGNATURE],
  decode: decodePng,
  writer: { takes: 'pixels', transparency: 'partial', write: encodePng },
};
