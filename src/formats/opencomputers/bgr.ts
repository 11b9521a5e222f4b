// OGF and CTIF store a colour as the bytes blue, green, red.

import { blueOf, greenOf, type Rgb, redOf, rgb } from '../../../hw/color.js';
import type { ByteReader } from '../../codec/reader.js';

export function readBgrColors(reader: ByteReader, count: number): Rgb[] {
  const bytes = reader.take(count * 3, 'the palette');
  return Array.from({ length: count }, (_, index) => rgb(bytes[index * 3 + 2], bytes[index * 3 + 1], bytes[index * 3]));
}

export function bgrBytes(color: Rgb): number[] {
  return [blueOf(color), greenOf(color), redOf(color)];
}
