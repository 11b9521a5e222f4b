import type { Frame } from '../../../hw/display.js';
import { sizeOf } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import { transparencyOf } from '../../model/frame-tools.js';
import { COMPRESSION, FILE_HEADER, INFO, INFO_AT } from './bmp-layout.js';

const V4_SIZE = 108;
const MASKS = [0xff0000, 0xff00, 0xff, 0xff000000];
/** The colour space `sRGB`, as a little-endian number. */
const SRGB = 0x73524742;
/** 96 to the inch. */
const PIXELS_PER_METRE = 3780;

/** 24 bits, which every tool reads. A picture with transparency gets 32, and the header that can say so. */
export function encodeBmp(frame: Frame): Uint8Array {
  const { width, height, data } = frame;
  const hasAlpha = transparencyOf(frame) !== 'none';
  const size = hasAlpha ? 4 : 3;
  const stride = Math.ceil((width * size) / 4) * 4;
  const rows = new Uint8Array(stride * height);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = (height - 1 - y) * stride; x < width; x++, from += 4, to += size) {
      rows[to] = data[from + 2];
      rows[to + 1] = data[from + 1];
      rows[to + 2] = data[from];
      if (hasAlpha) rows[to + 3] = data[from + 3];
    }
  }
  const headerSize = hasAlpha ? V4_SIZE : 4 + sizeOf(INFO);
  const dataOffset = INFO_AT + headerSize;
  const file = new ByteWriter('BMP')
    .struct(FILE_HEADER, { signature: 'BM', fileSize: dataOffset + rows.length, dataOffset, headerSize })
    .struct(INFO, {
      width,
      height,
      planes: 1,
      depth: size * 8,
      compression: hasAlpha ? COMPRESSION.bitFields : COMPRESSION.plain,
      dataSize: rows.length,
      xResolution: PIXELS_PER_METRE,
      yResolution: PIXELS_PER_METRE,
    });
  if (hasAlpha) file.numbers('u32', [...MASKS, SRGB], 'a mask');
  return file
    .bytes(new Uint8Array(dataOffset - file.length))
    .bytes(rows)
    .finish();
}
