import type { ByteReader } from '../../codec/reader.js';
import type { CanvasHost, DecodeOptions } from '../format.js';

export function needCanvas(reader: ByteReader, { canvas }: DecodeOptions): CanvasHost {
  if (canvas) return canvas;
  const advice = 'this format is read through node-canvas: use loadFont or loadPicture from fbsim/node';
  throw reader.error('unsupported', advice, 0);
}
