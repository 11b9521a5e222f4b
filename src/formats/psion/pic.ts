// Psion's .PIC: a list of one-bit bitmaps. Nothing in it marks grey; by custom a grey bitmap follows its black one.

import { ASIC9_SHADES, BLACK_PLANE, GREY_PLANE, PSION_MODELS } from '../../../hw/psion/models.js';
import type { Size } from '../../../hw/raster/clip.js';
import { type BitRows, packBits, unpackBits } from '../../codec/bits.js';
import { crc16 } from '../../codec/checksum.js';
import type { ByteReader } from '../../codec/reader.js';
import { sizeOf } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import { indexedFrame, type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { DecodeOptions, Format } from '../format.js';
import { chooseItem, verifyChecksum } from '../items.js';
import { psionStride } from './font-header.js';

const SIGNATURE = 'PIC\xdc';
const HEADER = { signature: 4, version: 'u16', count: 'u16' } as const;
/** `offset` counts from the end of the descriptor. */
const DESCRIPTOR = { checksum: 'u16', width: 'u16', height: 'u16', length: 'u16', offset: 'u32' } as const;

const rowsOf = ({ width, height }: Size, start = 0): BitRows => ({
  width,
  height,
  start,
  stride: psionStride(width),
  order: 'lsb-first',
});
const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

function readBitmap(reader: ByteReader, index: number, options: DecodeOptions): BitRows {
  const at = sizeOf(HEADER) + index * sizeOf(DESCRIPTOR);
  const [descriptor, fault] = reader.seek(at, 'a descriptor').header(DESCRIPTOR, 'a descriptor');
  const rows = rowsOf(descriptor, reader.offset + descriptor.offset);
  reader.reservePicture(rows.width, rows.height, at);
  if (descriptor.length !== rows.stride * rows.height)
    throw fault('length', `${rows.stride * rows.height} bytes for ${rows.width}x${rows.height} pixels`);
  verifyChecksum(
    reader,
    descriptor.checksum,
    crc16(reader.seek(rows.start, 'a bitmap').take(descriptor.length, 'a bitmap')),
    at,
    options,
  );
  return rows;
}

function decodePic(reader: ByteReader, options: DecodeOptions): PixelPicture {
  const [{ version, count }, fault] = reader.header(HEADER);
  if (count === 0) throw fault('count', 'at least one bitmap');
  const bitmaps = Array.from({ length: count }, (_, index) => readBitmap(reader, index, options));
  const items = bitmaps.map(({ width, height }) => ({ name: '', type: 'bitmap', description: `${width}x${height}` }));
  const wanted = String(options.item ?? (count === 2 && sameSize(bitmaps[0], bitmaps[1]) ? '0,1' : 0));
  const [black, grey, extra] = wanted.split(',').map((item) => bitmaps[chooseItem(reader, items, item)]);
  if (extra || (grey && !sameSize(black, grey)))
    throw reader.unexpected('one bitmap, or a black and a grey one of the same size', `"${wanted}"`, 0, 'needs-option');
  const values = unpackBits(reader.bytes, black, BLACK_PLANE);
  if (grey) unpackBits(reader.bytes, grey, GREY_PLANE, values);
  return pixelPicture('psion-pic', indexedFrame(black.width, black.height, values, ASIC9_SHADES), {
    header: { version, bitmaps: count, planes: grey ? 2 : 1 },
    ...reader.warned,
    items,
    native: { machine: 'psion', values },
  });
}

function encodePic(picture: PixelPicture): Uint8Array {
  const { width, height, header } = picture;
  const values = picture.native?.values as Uint8Array;
  const masks =
    header.planes === 2 || values.some((value) => value & GREY_PLANE) ? [BLACK_PLANE, GREY_PLANE] : [BLACK_PLANE];
  const planes = masks.map((mask) => packBits(values, mask, rowsOf(picture)));
  const { length } = planes[0];
  if (length > 0xffff)
    throw new RangeError(
      `a Psion bitmap holds at most 65535 bytes, and ${width}x${height} needs ${length}; \`fit\` shrinks it`,
    );
  const file = new ByteWriter('A Psion PIC').struct(HEADER, {
    signature: SIGNATURE,
    version: 0x3030,
    count: planes.length,
  });
  planes.forEach((plane, index) => {
    const offset = (planes.length - 1 - index) * sizeOf(DESCRIPTOR) + index * length;
    file.struct(DESCRIPTOR, { checksum: crc16(plane), width, height, length, offset });
  });
  for (const plane of planes) file.bytes(plane);
  return file.finish();
}

export const psionPic: Format = {
  name: 'psion-pic',
  kind: 'picture',
  description: 'Psion bitmaps, black and grey',
  extensions: ['.pic'],
  device: 'psion3a',
  signatures: [SIGNATURE],
  decode: decodePic,
  writer: { takes: 'shades', machine: 'psion', layout: PSION_MODELS.series3a, write: encodePic },
};
