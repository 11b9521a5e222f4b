// Writes version 2 of the Linux console's format, with a Unicode table.

import { byteRows, packBits } from '../../codec/bits.js';
import { latin1 } from '../../codec/struct.js';
import { ByteWriter } from '../../codec/writer.js';
import type { Font, Glyph } from '../../model/font.js';
import { reframe } from '../../model/font.js';
import { describeCodes } from '../../model/glyph-names.js';
import { LIMITS } from '../../support/limits.js';
import type { Warn } from '../../support/warnings.js';
import { inkCells, refuseGlyphs, rowsOfInk, warnOfLosses } from './cell-fit.js';

const SIGNATURE = [0x72, 0xb5, 0x4a, 0x86];
const VERSION = 0;
const HEADER_SIZE = 32;
const HAS_TABLE = 1;
const END_OF_CODES = 0xff;
const SPACE = 0x20;
const LAST_ASCII = 0x7f;
const CONSOLE_GLYPHS = 512;

interface Slot {
  readonly bits: Uint8Array;
  readonly codes: number[];
}

/**
 * ASCII keeps its own numbers: the console erases with glyph 32, and many programs read no table. Other characters
 * share a glyph that looks the same, or else take the first free number.
 */
function arrange(bitmaps: ReadonlyMap<number, Uint8Array>): (Slot | undefined)[] {
  const slots: (Slot | undefined)[] = [];
  const byLook = new Map<string, Slot>();
  let free = 0;
  for (const [code, bits] of [...bitmaps].sort(([a], [b]) => a - b)) {
    const twin = code > LAST_ASCII ? byLook.get(latin1(bits)) : undefined;
    if (twin) {
      twin.codes.push(code);
      continue;
    }
    while (slots[free] || free === SPACE) free++;
    const slot = { bits, codes: [code] };
    slots[code > LAST_ASCII ? free : code] = slot;
    byLook.set(latin1(bits), slot);
  }
  return Array.from(slots);
}

export function encodePsf(font: Font, warn: Warn): Uint8Array {
  warnOfLosses(font, {}, warn);
  refuseGlyphs(font, font.glyphs, 'PSF holds Unicode characters', (_, code) => code >= 0xd800 && code <= 0xdfff);
  const rows = rowsOfInk(font, warn);
  const cells = inkCells(font, rows, font.spacing, warn);
  const size = {
    width: [...cells.values()].reduce((most, { width }) => Math.max(most, width), 1),
    height: rows.height,
  };
  if (Math.max(cells.size, LAST_ASCII + 1) * size.width * size.height > LIMITS.pixels)
    throw new RangeError(`as cells of one width, the glyphs come to more than ${LIMITS.pixels} pixels`);
  const padded = [...cells].filter(([, { width }]) => width < size.width).map(([code]) => code);
  if (padded.length > 0)
    warn('metrics-changed', `PSF has one width, so these became ${size.width} wide: ${describeCodes(font, padded)}`);

  const pack = (cell: Glyph): Uint8Array =>
    packBits(reframe(cell, { x: cell.left, y: cell.top, ...size }).coverage, 0x80, byteRows(size));
  const slots = arrange(new Map(Array.from(cells, ([code, cell]) => [code, pack(cell)])));
  if (slots.length > CONSOLE_GLYPHS)
    warn(
      'differs-from-original',
      `the Linux console loads ${CONSOLE_GLYPHS} glyphs at most, and this has ${slots.length}`,
    );
  const blank = new Uint8Array(byteRows(size).stride * size.height);
  const header = [VERSION, HEADER_SIZE, HAS_TABLE, slots.length, blank.length, size.height, size.width];
  const file = new ByteWriter('PSF').bytes(SIGNATURE).numbers('u32', header, 'a size');
  for (const slot of slots) file.bytes(slot?.bits ?? blank);
  for (const slot of slots) {
    const characters = (slot?.codes ?? []).map((code) => String.fromCodePoint(code));
    file.bytes(new TextEncoder().encode(characters.join(''))).bytes([END_OF_CODES]);
  }
  return file.finish();
}
