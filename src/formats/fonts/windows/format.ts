import { viewOf } from '../../../../hw/display.js';
import type { ByteReader } from '../../../codec/reader.js';
import { offsetOf, sizeOf, startsWith } from '../../../codec/struct.js';
import type { Font } from '../../../model/font.js';
import type { DecodeOptions, Format } from '../../format.js';
import { chooseItem } from '../../items.js';
import { decodeFnt, HEADER, readFnt } from './fnt.js';
import { findFonts } from './resources.js';

const PROGRAM_SIGNATURE = 'MZ';
/** A font that was cut out of a .fon keeps the padding after it. */
const MAX_PADDING = 512;

/** A version of 1, 2 or 3, then the file's own size. */
function isFnt(bytes: Uint8Array): boolean {
  if (bytes.length < sizeOf(HEADER) || bytes[0] !== 0 || bytes[1] < 1 || bytes[1] > 3) return false;
  const size = viewOf(bytes).getUint32(offsetOf(HEADER, 'dfSize'), true);
  return size > sizeOf(HEADER) && Math.abs(size - bytes.length) <= MAX_PADDING;
}

function decodeWindows(reader: ByteReader, { item = 0, fileName }: DecodeOptions): Font {
  if (!startsWith(reader.bytes, PROGRAM_SIGNATURE)) return decodeFnt(reader, readFnt(reader, 0), fileName);
  const fonts = findFonts(reader).map((start) => readFnt(reader, start));
  const items = fonts.map(({ name, header }) => ({
    name,
    type: 'font',
    description: `${header.dfPixHeight} pixels high`,
  }));
  return { ...decodeFnt(reader, fonts[chooseItem(reader, items, item)], fileName), items };
}

export const windowsFon: Format = {
  name: 'windows-fon',
  kind: 'font',
  description: 'Windows bitmap font; each size is an item',
  extensions: ['.fon'],
  sniff: (bytes) => startsWith(bytes, PROGRAM_SIGNATURE),
  decode: decodeWindows,
};

export const windowsFnt: Format = {
  name: 'windows-fnt',
  kind: 'font',
  description: 'One size of a Windows bitmap font',
  extensions: ['.fnt'],
  sniff: isFnt,
  decode: decodeWindows,
};
