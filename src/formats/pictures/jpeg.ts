// JPEG, which a canvas decodes. Canvases differ in where they look for the orientation, so they are not shown it.

import { concatBytes } from '../../codec/inflate.js';
import type { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import { hex } from '../../support/wording.js';
import type { DecodeOptions, Format } from '../format.js';
import { needCanvas } from './canvas-image.js';
import { readOrientation, turnUpright, UPRIGHT } from './orientation.js';

const START = '\xff\xd8';
const MARK = 0xff;
const MARKER = { app1: 0xe1, startOfScan: 0xda, endOfImage: 0xd9 } as const;
const EXIF = 'Exif\0\0';
const FRAME = { precision: 'u8', height: 'u16', width: 'u16', components: 'u8' } as const;
/** The markers that start a frame: baseline, extended and progressive, then the last two with arithmetic coding. */
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2, 0xc9, 0xca];
const UNREAD_FRAMES: readonly [kind: string, markers: number[]][] = [
  ['lossless', [0xc3, 0xcb]],
  ['hierarchical', [0xc5, 0xc6, 0xc7, 0xcd, 0xce, 0xcf, 0xde]],
  ['JPEG-LS', [0xf7]],
];

interface Segment {
  readonly marker: number;
  readonly start: number;
  readonly data: Uint8Array;
}

/** The segments before the first scan. The reader is left at that scan's length. */
function readSegments(reader: ByteReader): Segment[] {
  const segments: Segment[] = [];
  reader.skip(START.length, 'the signature');
  // Decoders pass over stray bytes between segments.
  for (let last = 0; ; ) {
    const marker = reader.number('u8', 'a marker');
    const isMarker = last === MARK && marker !== MARK && marker !== 0;
    last = marker;
    if (!isMarker) continue;
    if (marker === MARKER.startOfScan) return segments;
    const start = reader.offset - 2;
    segments.push({
      marker,
      start,
      data: reader.take(reader.number('u16', 'a segment') - 2, `segment ${hex(marker)}`),
    });
  }
}

function hasEnd({ bytes, offset }: ByteReader): boolean {
  for (let at = bytes.indexOf(MARK, offset); at >= 0; at = bytes.indexOf(MARK, at + 1))
    if (bytes[at + 1] === MARKER.endOfImage) return true;
  return false;
}

function without(bytes: Uint8Array, segments: readonly Segment[]): Uint8Array {
  const starts = [0, ...segments.map(({ start, data }) => start + 4 + data.length)];
  return concatBytes(starts.map((start, index) => bytes.subarray(start, segments[index]?.start)));
}

function decodeJpeg(reader: ByteReader, options: DecodeOptions): PixelPicture {
  const canvas = needCanvas(reader, options);
  reader.littleEndian = false;
  const segments = readSegments(reader);
  if (!hasEnd(reader))
    reader.warn('incomplete', 'the file has no end marker, so the foot of the picture may be missing');
  for (const { marker, start } of segments) {
    const [kind] = UNREAD_FRAMES.find(([, markers]) => markers.includes(marker)) ?? [];
    if (kind) throw reader.unexpected('a baseline or progressive JPEG', `a ${kind} one`, start, 'unsupported');
  }
  const frame = segments.find(({ marker }) => FRAME_MARKERS.includes(marker));
  if (!frame) throw reader.unexpected('a frame header before the scan', 'none');
  const [{ precision, ...header }, fault] = reader.seek(frame.start + 4, 'the frame').header(FRAME, 'the frame');
  if (precision !== 8) throw fault('precision', '8 bits a sample', 'unsupported');
  reader.reservePicture(header.width, header.height, frame.start);
  const metadata = segments.filter(({ marker }) => marker === MARKER.app1);
  const exif = metadata.find(({ data }) => startsWith(data, EXIF));
  const orientation = exif ? readOrientation(exif.data.subarray(EXIF.length), reader.warn) : UPRIGHT;
  const stored = canvas.openImage(without(reader.bytes, metadata), 'image/jpeg', reader.format)(header);
  return pixelPicture('jpeg', turnUpright(stored, orientation), {
    header: { ...header, orientation },
    ...reader.warned,
  });
}

export const jpeg: Format = {
  name: 'jpeg',
  kind: 'picture',
  description: 'JPEG; needs node-canvas',
  extensions: ['.jpg', '.jpeg'],
  sniff: (bytes) => startsWith(bytes, `${START}\xff`),
  decode: decodeJpeg,
};
