// The quick way to pass a golden. A suite has hundreds, and nearly all are just as encodePng wrote them.

import { type Frame, viewOf } from '../../hw/display.js';
import { alignUp } from '../../hw/simd/core.js';
import { startsWith } from '../codec/struct.js';
import { PNG_SIGNATURE } from '../formats/pictures/png.js';
import { KERNELS } from './deflate.generated.js';

/** Where things lie in a PNG whose chunks are IHDR, one IDAT and IEND. */
const AT = { headerChunk: 8, width: 16, height: 20, layout: 24, dataChunk: 33, dataType: 37, data: 41 };
const START = `${PNG_SIGNATURE}\0\0\0\x0dIHDR`;
/** Eight bits, RGBA, the standard compression and filters, and no interlace. */
const LAYOUT = '\x08\x06\0\0\0';
const END = '\0\0\0\0IEND\xae\x42\x60\x82';
const CHECKSUM_SIZE = 4;
const ZLIB_HEADER_SIZE = 2;
const NO_FILTER = 0;
/** The kernel keeps its tables below this. */
const STREAM_AT = 136 * 1024;

type Checksum = (bytes: Uint8Array) => number;

function isIntact(file: Uint8Array, chunkAt: number, crc32: Checksum): boolean {
  const view = viewOf(file);
  const checksumAt = chunkAt + 8 + view.getUint32(chunkAt);
  return crc32(file.subarray(chunkAt + 4, checksumAt)) === view.getUint32(checksumAt);
}

/** The deflated rows, if the file has that simple shape and the frame's size. */
function findStream(file: Uint8Array, { width, height }: Frame, crc32: Checksum): Uint8Array | undefined {
  if (!startsWith(file, START) || !startsWith(file, LAYOUT, AT.layout)) return undefined;
  if (!startsWith(file, 'IDAT', AT.dataType)) return undefined;
  const view = viewOf(file);
  if (view.getUint32(AT.width) !== width || view.getUint32(AT.height) !== height) return undefined;
  const dataEnd = AT.data + view.getUint32(AT.dataChunk);
  if (!startsWith(file, END, dataEnd + CHECKSUM_SIZE)) return undefined;
  if (!isIntact(file, AT.headerChunk, crc32) || !isIntact(file, AT.dataChunk, crc32)) return undefined;
  return file.subarray(AT.data + ZLIB_HEADER_SIZE, dataEnd - CHECKSUM_SIZE);
}

/** True only if the PNG holds exactly the frame's pixels. False may also mean that it must be decoded to find out. */
export function isSurelyPngOf(file: Uint8Array, frame: Frame, crc32: Checksum): boolean {
  const stream = findStream(file, frame, crc32);
  if (!stream) return false;
  const rowBytes = frame.width * 4;
  const rowsAt = alignUp(STREAM_AT + stream.length);
  const rowsEnd = rowsAt + frame.height * (1 + rowBytes);
  const core = KERNELS.onScratch(rowsEnd);
  if (!core) return false;
  const { memory, kernels } = core;
  memory.set(stream, STREAM_AT);
  // The pixels go in at once, and each row then moves down to follow its filter byte.
  const pixelsAt = rowsAt + frame.height;
  memory.set(frame.data, pixelsAt);
  for (let at = rowsAt, from = pixelsAt; at < rowsEnd; at += 1 + rowBytes, from += rowBytes) {
    memory[at] = NO_FILTER;
    memory.copyWithin(at + 1, from, from + rowBytes);
  }
  return kernels.unpacksTo(STREAM_AT, STREAM_AT + stream.length, rowsAt, rowsEnd) !== 0;
}
