// The colours of a PCX. Where they lie, and what they mean, goes by the display that it was made for.

import { BLACK, grey, type Rgb, rgb, WHITE } from '../../../hw/color.js';
import type { ByteReader } from '../../codec/reader.js';
import { type Fields, latin1Bytes } from '../../codec/struct.js';
import { type HEADER, PALETTE_MARK } from './pcx-layout.js';

type Header = Fields<typeof HEADER>;

const PALETTE_BYTES = 1 + 256 * 3;
/** Paintbrush 2.5, and 2.8 without a palette. Real files of these versions may have one all the same. */
const WITHOUT_PALETTE = [0, 3];
const GREYS = 2;
/** The sixteen colours of the CGA, with which an EGA starts. */
const PC_COLORS: readonly Rgb[] = [
  0x000000, 0x0000aa, 0x00aa00, 0x00aaaa, 0xaa0000, 0xaa00aa, 0xaa5500, 0xaaaaaa, 0x555555, 0x5555ff, 0x55ff55,
  0x55ffff, 0xff5555, 0xff55ff, 0xffff55, 0xffffff,
];
const CGA = { width: 320, noBurst: 0x80, white: 0x40, bright: 0x20 };

function toColors(bytes: Uint8Array): Rgb[] {
  const colors: Rgb[] = [];
  for (let at = 0; at < bytes.length; at += 3) colors.push(rgb(bytes[at], bytes[at + 1], bytes[at + 2]));
  return colors;
}

/** The first byte holds the background, and the fourth picks one of the CGA's sets of three colours. */
function cgaColors([background, , , choice]: Uint8Array): Rgb[] {
  const inColor = choice & CGA.white ? [3, 5, 7] : [2, 4, 6];
  const inks = (choice & CGA.noBurst ? [3, 4, 7] : inColor).map((index) => index + (choice & CGA.bright ? 8 : 0));
  return [background >> 4, ...inks].map((index) => PC_COLORS[index]);
}

function headerColors(reader: ByteReader, { version, depth, planes, left, right, palette }: Header): readonly Rgb[] {
  const bytes = latin1Bytes(palette);
  const colors = toColors(bytes).slice(0, 2 ** (depth * planes));
  // Nothing marks a CGA picture, but it has that screen's width, and no use for a third or a fourth entry.
  if (depth === 2 && planes === 1 && right - left + 1 === CGA.width && (colors[2] | colors[3]) === BLACK)
    return cgaColors(bytes);
  const isBlank = colors.every((color) => color === colors[0]);
  if (colors.length === 2) return isBlank ? [BLACK, WHITE] : colors;
  if (!isBlank || colors[0] !== BLACK) return colors;
  if (!WITHOUT_PALETTE.includes(version))
    reader.warn('irregular', "the palette is all black, so an EGA's own colours are used");
  return PC_COLORS;
}

/** The reader is at the end of the pixels. */
export function readPcxPalette(reader: ByteReader, header: Header): readonly Rgb[] {
  if (header.depth < 8) return headerColors(reader, header);
  // It follows the pixels. Where something lies between, it ends the file.
  const start = [reader.offset, reader.bytes.length - PALETTE_BYTES].find(
    (at) => at >= reader.offset && reader.bytes[at] === PALETTE_MARK,
  );
  if (start !== undefined)
    return toColors(reader.seek(start, 'the palette').take(PALETTE_BYTES, 'the palette').subarray(1));
  if (header.paletteKind !== GREYS)
    reader.warn('irregular', 'there is no palette after the pixels, so they are shown as greys');
  return Array.from({ length: 256 }, (_, level) => grey(level));
}
