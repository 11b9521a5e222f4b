// Pictures that a canvas decodes for us.

import type { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import { narrowText, peekText } from '../../codec/text.js';
import { type PixelPicture, pixelPicture } from '../../model/picture.js';
import onDemand from '../../support/on-demand.cjs';
import { messageOf } from '../../support/wording.js';
import type { CanvasHost, DecodeOptions, Format } from '../format.js';
import { encodeGif } from './gif.js';

export function needCanvas(reader: ByteReader, { canvas }: DecodeOptions): CanvasHost {
  if (canvas) return canvas;
  throw reader.error(
    'unsupported',
    'this format is read through node-canvas: use loadFont or loadPicture from fbsim/node',
    0,
  );
}

function decodeWithCanvas(reader: ByteReader, options: DecodeOptions): PixelPicture {
  const canvas = needCanvas(reader, options);
  const bytes = reader.format === 'svg' ? narrowText(reader.bytes) : reader.bytes;
  let size: { width?: number; height?: number };
  try {
    size = onDemand.imageSize().imageSize(bytes);
  } catch (error) {
    throw reader.error('corrupt', `expected a header with the picture's size: ${messageOf(error)}`, 0);
  }
  reader.reservePicture(size.width ?? 0, size.height ?? 0, 0);
  return pixelPicture(reader.format, canvas.decodeImage(bytes, reader.format));
}

const shared = { kind: 'picture', decode: decodeWithCanvas } as const;

export const jpeg: Format = {
  ...shared,
  name: 'jpeg',
  mediaType: 'image/jpeg',
  description: 'JPEG; needs node-canvas',
  extensions: ['.jpg', '.jpeg'],
  sniff: (bytes) => startsWith(bytes, '\xff\xd8\xff'),
};

export const gif: Format = {
  ...shared,
  name: 'gif',
  mediaType: 'image/gif',
  description: 'GIF; written with animation; reading the first frame needs node-canvas',
  extensions: ['.gif'],
  sniff: (bytes) => startsWith(bytes, 'GIF87a') || startsWith(bytes, 'GIF89a'),
  writer: { takes: 'pixels', sequences: true, write: encodeGif },
};

export const svg: Format = {
  ...shared,
  name: 'svg',
  mediaType: 'image/svg+xml',
  description: 'SVG; needs node-canvas',
  extensions: ['.svg'],
  sniff: (bytes) => /^\s*(?:<[?!][^<]*)*<svg[\s>]/.test(peekText(bytes)),
};
