// A PCF's bitmaps, which are stored as some X server wanted them in memory.

import type { Size } from '../../../../hw/raster/clip.js';
import type { BitRows } from '../../../codec/bits.js';
import type { ByteReader } from '../../../codec/reader.js';
import type { Salvage } from '../salvage.js';

export const BIG_ENDIAN = 4;
const HIGH_BIT_FIRST = 8;
const WIDEST_PADDING = 8;
/** Fewer blank bytes than this may be chance. */
const TELLING_BLANKS = 4;

/** `bdftopcf -p8` says that rows are not padded, pads them to 8 bytes, and stores only as many bytes as it said. */
function isWronglyPadded(data: Uint8Array, glyphs: readonly BitRows[]): boolean {
  let blanks = 0;
  for (const { start, stride, height } of glyphs) {
    for (let at = 0; at < stride * height; at++) {
      if (at % WIDEST_PADDING < stride) continue;
      if (data[start + at]) return false;
      blanks++;
    }
  }
  return blanks >= TELLING_BLANKS && data.some(Boolean);
}

/** The bitmaps with their bytes in reading order, and where each sound glyph lies in them. */
export function readBitmaps(
  reader: ByteReader,
  format: number,
  sizes: readonly Size[],
  salvage: Salvage,
): { data: Uint8Array; rows: (BitRows | undefined)[] } {
  const count = reader.number('u32', 'the bitmaps');
  if (count !== sizes.length) throw reader.unexpected(`${sizes.length} bitmaps`, count, reader.offset - 4);
  const starts = reader.numbers('u32', count, 'the bitmap offsets');
  const length = reader.numbers('u32', 4, 'the bitmap sizes')[format & 3];
  const { offset } = reader;
  const stored = reader.take(length, 'the bitmaps');
  const data = stored.slice();
  const padding = 1 << (format & 3);
  const order = format & HIGH_BIT_FIRST ? 'msb-first' : 'lsb-first';
  // Where byte order and bit order differ, the bytes of each scan unit are reversed, counting from a glyph's first.
  const unit = !(format & BIG_ENDIAN) === !(format & HIGH_BIT_FIRST) ? 1 : 1 << ((format >> 4) & 3);
  const rows = sizes.map(({ width, height }, index): BitRows | undefined => {
    const start = starts[index];
    const stride = Math.ceil(width / 8 / padding) * padding;
    const size = stride * height;
    if (start + size > stored.length)
      return salvage.leaveOut(reader.unexpected(`glyph ${index} inside the bitmaps`, `it at ${start}`, offset));
    if (size % unit !== 0) {
      const found = `${size} bytes, of which bdftopcf loses the last; give it a padding (-p) of at least the unit (-u)`;
      return salvage.leaveOut(
        reader.unexpected(`whole scan units of ${unit} bytes in glyph ${index}`, found, offset + start),
      );
    }
    if (unit > 1) for (let at = 0; at < size; at++) data[start + at] = stored[start + (at ^ (unit - 1))];
    return { width, height, start, stride, order };
  });
  if (
    padding === 1 &&
    isWronglyPadded(
      data,
      rows.filter((glyph) => glyph !== undefined),
    )
  ) {
    const found = 'them padded to 8 bytes and cut short, as bdftopcf -p8 writes them; compile it with -p4';
    throw reader.unexpected('rows without padding', found, offset);
  }
  return { data, rows };
}
