// Adobe's Glyph Bitmap Distribution Format. Real files often get CHARS wrong or lack ENDFONT, so neither is relied on.

import { HEX_DIGITS } from '../../../codec/bits.js';
import { LineReader } from '../../../codec/lines.js';
import type { ByteReader } from '../../../codec/reader.js';
import { createFont, type Font, type Glyph, INK } from '../../../model/font.js';
import { LazyGlyphs } from '../../../model/lazy-glyphs.js';
import { fontFields } from './properties.js';

interface Box {
  width: number;
  height: number;
  x: number;
  y: number;
}

/** A glyph that has been checked, and where its rows of hex digits start. */
interface Entry extends Box {
  code: number;
  advance: number | undefined;
  rowsAt: number;
}

/** Glyphs are views into blocks of this size, as an array of its own for each would cost more than decoding it. */
const BLOCK_SIZE = 0x10000;
const BLOCK_SLACK = 3;
const SPACE = 32;

/** For each hex digit, its four pixels as a big-endian word. */
const DIGIT_PIXELS = Int32Array.from(HEX_DIGITS, (digit) =>
  [3, 2, 1, 0].reduce((word, bit) => (word << 8) | (digit & (1 << bit) ? INK : 0), 0),
);

function readMetric(lines: LineReader): number {
  return lines.metric(lines.integer('four numbers'), 'a size or offset');
}

function readBox(lines: LineReader, box: Box): void {
  box.width = readMetric(lines);
  box.height = readMetric(lines);
  box.x = readMetric(lines);
  box.y = readMetric(lines);
}

function readHeader(lines: LineReader): { properties: Record<string, string | number>; box: Box; advance?: number } {
  const properties: Record<string, string | number> = Object.create(null);
  const box = { width: 0, height: 0, x: 0, y: 0 };
  let advance: number | undefined;
  while (lines.nextLine() && !lines.keyword('STARTCHAR')) {
    if (lines.keyword('FONTBOUNDINGBOX')) readBox(lines, box);
    else if (lines.keyword('DWIDTH')) advance = lines.integer('an advance');
    else if (lines.keyword('ENDFONT')) throw lines.badLine('at least one glyph');
    else if (!['COMMENT', 'STARTPROPERTIES', 'ENDPROPERTIES'].some((word) => lines.keyword(word))) {
      const [name] = lines.rest().split(/\s/, 1);
      const value = lines.rest().slice(name.length).trim();
      properties[name] = /^[-+]?\d+$/.test(value)
        ? Number(value)
        : value.replace(/^"(.*)"$/s, '$1').replaceAll('""', '"');
    }
  }
  if (lines.start === lines.end) throw lines.badLine('STARTCHAR');
  return { properties: { ...properties, FONTBOUNDINGBOX: Object.values(box).join(' ') }, box, advance };
}

function checkRows(lines: LineReader, { width, height }: Box): void {
  for (let row = 0; row < height && width > 0; row++) {
    if (lines.nextHexLine() * 4 < width)
      throw lines.badLine(`row ${row + 1} of ${height} as hex digits for ${width} pixels`);
  }
}

function readEntry(lines: LineReader, { width, height, x, y }: Box): Entry {
  const entry: Entry = { width, height, x, y, code: -1, advance: undefined, rowsAt: -1 };
  const start = lines.start;
  while (!lines.nextLine() || !lines.keyword('ENDCHAR')) {
    if (lines.start === lines.end || lines.keyword('STARTCHAR')) throw lines.badLine('ENDCHAR');
    if (entry.rowsAt >= 0) continue;
    if (lines.keyword('ENCODING')) entry.code = lines.integer('a code');
    else if (lines.keyword('DWIDTH')) entry.advance = lines.integer('an advance');
    else if (lines.keyword('BBX')) readBox(lines, entry);
    else if (lines.keyword('BITMAP')) {
      entry.rowsAt = lines.end;
      checkRows(lines, entry);
    }
  }
  lines.reserveGlyph(entry.width, entry.height, start);
  if (entry.rowsAt < 0 && entry.width * entry.height > 0) throw lines.badLine('BITMAP');
  if (entry.code > 0x10ffff) throw lines.unexpected('a code of at most 0x10FFFF', entry.code, start);
  return entry;
}

/** Writes four pixels at a time, so up to three past a row's end. The next row or glyph overwrites them. */
function unpackRows(bytes: Uint8Array, { width, height, rowsAt }: Entry, block: DataView, start: number): void {
  for (let at = rowsAt, row = start; row < start + width * height; row += width) {
    while (bytes[at] <= SPACE) at++;
    for (let x = 0; x < width; x += 4) block.setInt32(row + x, DIGIT_PIXELS[bytes[at++]]);
    while (bytes[at] > SPACE) at++;
  }
}

export function decodeBdf(reader: ByteReader): Font {
  const lines = new LineReader(reader);
  const { properties, box, advance } = readHeader(lines);
  const stated = [properties.FONT_ASCENT ?? box.height + box.y, properties.FONT_DESCENT ?? -box.y].map(Number);
  const [ascent, descent] = (stated[0] + stated[1] > 0 ? stated : [box.height + box.y, -box.y]).map((rows) =>
    lines.metric(rows, 'an ascent or descent'),
  );

  const coded = new Map<number, Entry>();
  const uncoded: Entry[] = [];
  let ended = false;
  do {
    ended = lines.keyword('ENDFONT');
    if (!lines.keyword('STARTCHAR')) continue;
    const entry = readEntry(lines, box);
    entry.advance = lines.metric(entry.advance ?? advance ?? entry.width, 'an advance');
    if (entry.code < 0) uncoded.push(entry);
    else if (coded.size === coded.set(entry.code, entry).size)
      lines.warn('repeated-code', 'some codes are repeated; the last glyph of each was kept');
  } while (!ended && lines.nextLine());
  if (!ended) lines.warn('incomplete', 'there is no ENDFONT line, so the file may have been cut short');

  // A copy, so that the caller may reuse its bytes while glyphs are still to be made.
  const bytes = lines.bytes.slice();
  let buffer = new ArrayBuffer(0);
  let block = new DataView(buffer);
  let used = 0;
  let capacity = 0;
  const makeGlyph = (entry: Entry): Glyph => {
    const { width, height, x, y, advance = 0 } = entry;
    if (used + width * height > capacity) {
      used = 0;
      capacity = Math.max(BLOCK_SIZE, width * height);
      buffer = new ArrayBuffer(capacity + BLOCK_SLACK);
      block = new DataView(buffer);
    }
    const coverage = new Uint8Array(buffer, used, width * height);
    unpackRows(bytes, entry, block, used);
    used += width * height;
    return { left: x, top: ascent - height - y, width, height, coverage, advance };
  };
  const glyphs = new LazyGlyphs(coded, makeGlyph);
  return createFont({
    format: 'bdf',
    ...fontFields(properties, glyphs, lines.warn),
    ...lines.warned,
    glyphs,
    uncoded: uncoded.map(makeGlyph),
    ascent,
    height: Math.max(1, ascent + descent),
  });
}
