// ZSoft PCX, in which much GP32 homebrew keeps its art.

import { rgb, toPixelWord } from '../../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import type { ByteReader } from '../../codec/reader.js';
import { pcxRle } from '../../codec/rle/pcx.js';
import type { Fields } from '../../codec/struct.js';
import { indexedFrame, type PixelPicture, pixelPicture } from '../../model/picture.js';
import type { Format } from '../format.js';
import { encodePcx } from './pcx-encode.js';
import { HEADER, SIGNATURE } from './pcx-layout.js';
import { readPcxPalette } from './pcx-palette.js';

/** A picture's rows as they are stored: `planes` blocks of `bytesPerLine` bytes each. */
export interface PcxRows {
  readonly header: Fields<typeof HEADER>;
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

export function readPcxRows(reader: ByteReader): PcxRows {
  const [header, fault] = reader.header(HEADER);
  const { depth, planes, bytesPerLine } = header;
  const width = header.right - header.left + 1;
  const height = header.bottom - header.top + 1;
  if (!(depth === 8 ? [1, 3, 4].includes(planes) : [1, 2, 4].includes(depth) && planes >= 1 && depth * planes <= 4)) {
    throw fault('planes', `a number of planes that suits ${depth} bits`, 'unsupported');
  }
  reader.reservePicture(width, height, 4);
  if (bytesPerLine * 8 < width * depth) throw fault('bytesPerLine', `enough bytes for ${width} pixels`);
  reader.reserve('pixels', Math.max(0, bytesPerLine - width) * planes * height, 4);
  const size = bytesPerLine * planes * height;
  // Real files have runs that cross from one plane to the next, so the whole picture is one stream.
  return {
    header,
    width,
    height,
    data: header.encoding ? reader.unpack(pcxRle, size, undefined, 'the pixels') : reader.take(size, 'the pixels'),
  };
}

function toIndices({ header: { depth, planes, bytesPerLine }, width, height, data }: PcxRows): Uint8Array {
  if (depth === 8 && bytesPerLine === width) return data;
  const indices = new Uint8Array(width * height);
  for (let line = 0; line < height * planes; line++) {
    const from = line * bytesPerLine;
    const to = Math.floor(line / planes) * width;
    const shift = (line % planes) * depth;
    if (depth === 8) indices.set(data.subarray(from, from + width), to);
    for (let x = 0, bit = 0; depth < 8 && x < width; x++, bit += depth) {
      indices[to + x] |= ((data[from + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1)) << shift;
    }
  }
  return indices;
}

function mergeChannels({ header: { planes, bytesPerLine }, width, height, data }: PcxRows): Frame {
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame);
  for (let y = 0, to = 0; y < height; y++) {
    for (let at = y * planes * bytesPerLine, end = at + width; at < end; at++) {
      pixels[to++] = toPixelWord(
        rgb(data[at], data[at + bytesPerLine], data[at + 2 * bytesPerLine]),
        planes > 3 ? data[at + 3 * bytesPerLine] : 255,
      );
    }
  }
  return frame;
}

function decodePcx(reader: ByteReader): PixelPicture {
  const rows = readPcxRows(reader);
  const { header, width, height } = rows;
  const { version, depth, planes, bytesPerLine } = header;
  const frame =
    depth === 8 && planes > 1
      ? mergeChannels(rows)
      : indexedFrame(width, height, toIndices(rows), readPcxPalette(reader, header));
  return pixelPicture('pcx', frame, {
    header: { version, width, height, depth, planes, bytesPerLine },
    ...reader.warned,
  });
}

export const pcx: Format = {
  name: 'pcx',
  kind: 'picture',
  description: 'PCX of 1 to 32 bits',
  extensions: ['.pcx'],
  sniff: ([signature, version, encoding, depth]) =>
    signature === SIGNATURE && version <= 5 && encoding <= 1 && [1, 2, 4, 8].includes(depth),
  decode: decodePcx,
  writer: { takes: 'pixels', write: encodePcx },
};
