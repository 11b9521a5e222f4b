// The run-length streams inside the benchmark's files.

import { ByteReader } from '../src/codec/reader.js';
import { sizeOf } from '../src/codec/struct.js';
import { FLAGS } from '../src/formats/gp32/okf/header.js';
import { ENTRY, ENTRY_TYPES, HEADER, IMAGE, RLE } from '../src/formats/opencomputers/ogf-layout.js';
import { decodeFont, decodePicture, encodePicture, ogfRle, okfRle, pcxRle, type RleCodec } from '../src/index.js';
import { cellPictures, okfFiles, PCX_HEADER_SIZE, pcxFiles } from './inputs.js';

export interface Stream {
  readonly source: Uint8Array;
  /** Has the decoded size. */
  readonly target: Uint8Array;
  /** As the format's decoder passes them. */
  readonly options: { readonly lineLength?: number };
}

export interface Streams {
  readonly codec: RleCodec;
  readonly streams: readonly Stream[];
}

const stream = (source: Uint8Array, size: number, lineLength?: number): Stream => ({
  source,
  target: new Uint8Array(size),
  options: { lineLength },
});

/** Each font's 16-bit bitmap, and its mask. */
export function okfStreams(): Streams {
  const streams = okfFiles().flatMap((file) => {
    const header = decodeFont(file).header as Record<string, number>;
    const { flags, bitmapWidth: width, bitmapHeight: height } = header;
    const maskWidth = width + header.maskWidthInc * header.nbChars;
    const maskHeight = height + header.maskHeightInc;
    const has = (wanted: number): boolean => (flags & wanted) === wanted;
    return [
      has(FLAGS.sixteenBit | FLAGS.bitmapRle)
        ? [stream(file.subarray(header.bitmapOffset), width * height * 3, width)]
        : [],
      has(FLAGS.mask | FLAGS.maskRle)
        ? [stream(file.subarray(header.maskOffset), maskWidth * maskHeight, maskWidth)]
        : [],
    ].flat();
  });
  return { codec: okfRle, streams };
}

export function pcxStreams(): Streams {
  const streams = pcxFiles().map((file) => {
    const { bytesPerLine, height } = decodePicture(file).header as Record<string, number>;
    return stream(file.subarray(PCX_HEADER_SIZE), bytesPerLine * height);
  });
  return { codec: pcxRle, streams };
}

/** Each picture written as OGF, where the encoder chose to compress it. */
export function ogfStreams(): Streams {
  const streams = cellPictures().flatMap((picture) => {
    const reader = new ByteReader(encodePicture(picture, 'ogf').bytes, 'ogf').seek(sizeOf(HEADER), 'the entries');
    let entry = reader.struct(ENTRY, 'an entry');
    while (entry.type !== ENTRY_TYPES.text && entry.type !== ENTRY_TYPES.bitmap) {
      reader.skip(entry.length, 'an entry');
      entry = reader.struct(ENTRY, 'an entry');
    }
    const { compression } = reader.struct(IMAGE, 'the image');
    if (entry.type === ENTRY_TYPES.text) reader.skip(reader.number('u32', 'the text'), 'the text');
    const source = reader.take(reader.remaining, 'the colours');
    return compression === RLE ? [stream(source, ogfSize(source))] : [];
  });
  return { codec: ogfRle, streams };
}

function ogfSize(source: Uint8Array): number {
  let size = 0;
  for (let at = 0; at < source.length; ) {
    const opcode = source[at++];
    if (opcode & 0x80) {
      size += opcode & 0x7f;
      at++;
    } else if (opcode & 0x40) {
      size += opcode & 0x3f;
      at += opcode & 0x3f;
    } else size += opcode & 0x1f;
  }
  return size;
}
