// Adobe's Glyph Bitmap Distribution Format. Real files often get CHARS wrong or lack ENDFONT, so neither is relied on.

import { HEX_DIGITS } from '../../codec/bits.js';
import { LineReader } from '../../codec/lines.js';
import type { ByteReader } from '../../codec/reader.js';
import { createFont, type Font, type Glyph, INK } from '../../model/font.js';
import { LazyGlyphs } from '../../model/lazy-glyphs.js';
import { fontFields } from './properties.js';

type Box = [width: number, height: number, x: number, y: number];

/** A glyph that has been checked, and where its rows of hex digits start. */
interface Entry {
  code: number;
  advance: number | undefined;
  box: Box;
  rowsAt: number;
}

/** Glyphs are views into blocks of this size, as an array of its own for each would cost more than decoding it. */
const BLOCK_SIZE = 0x10000;

function readBox(lines: LineReader): Box {
  const number = (): number => lines.metric(lines.integer('four numbers'), 'a size or offset');
  return [number(), number(), number(), number()];
}

function readHeader(lines: LineReader): { properties: Record<string, string | number>; box: Box; advance?: number } {
  const properties: Record<string, string | number> = Object.create(null);
  let box: Box = [0, 0, 0, 0];
  let advance: number | undefined;
  while (lines.nextLine() && !lines.keyword('STARTCHAR')) {
    if (lines.keyword('FONTBOUNDINGBOX')) box = readBox(lines);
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
  return { properties: { ...properties, FONTBOUNDINGBOX: box.join(' ') }, box, advance };
}

function checkRows(lines: LineReader, [width, height]: Box): void {
  const { bytes } = lines;
  for (let row = 0; row < height && width > 0; row++) {
    let valid = lines.nextLine() && (lines.end - lines.start) * 4 >= width;
    for (let at = lines.start; valid && at < lines.end; at++) valid = HEX_DIGITS[bytes[at]] >= 0;
    if (!valid) throw lines.badLine(`row ${row + 1} of ${height} as hex digits for ${width} pixels`);
  }
}

function readEntry(lines: LineReader, fontBox: Box): Entry {
  const entry: Entry = { code: -1, advance: undefined, box: fontBox, rowsAt: -1 };
  const start = lines.start;
  while (!lines.nextLine() || !lines.keyword('ENDCHAR')) {
    if (lines.start === lines.end || lines.keyword('STARTCHAR')) throw lines.badLine('ENDCHAR');
    if (entry.rowsAt >= 0) continue;
    if (lines.keyword('ENCODING')) entry.code = lines.integer('a code');
    else if (lines.keyword('DWIDTH')) entry.advance = lines.integer('an advance');
    else if (lines.keyword('BBX')) entry.box = readBox(lines);
    else if (lines.keyword('BITMAP')) {
      entry.rowsAt = lines.end;
      checkRows(lines, entry.box);
    }
  }
  lines.reserveGlyph(entry.box[0], entry.box[1], start);
  if (entry.rowsAt < 0 && entry.box[0] * entry.box[1] > 0) throw lines.badLine('BITMAP');
  if (entry.code > 0x10ffff) throw lines.unexpected('a code of at most 0x10FFFF', entry.code, start);
  return entry;
}

function unpackRows(bytes: Uint8Array, rowsAt: number, width: number, coverage: Uint8Array): void {
  for (let at = rowsAt, to = 0; to < coverage.length; ) {
    while (HEX_DIGITS[bytes[at]] < 0) at++;
    for (let x = 0; x < width; x++) coverage[to++] = -((HEX_DIGITS[bytes[at + (x >> 2)]] >> (3 - (x & 3))) & 1) & INK;
    while (HEX_DIGITS[bytes[at]] >= 0) at++;
  }
}

export function decodeBdf(reader: ByteReader): Font {
  const lines = new LineReader(reader);
  const { properties, box, advance } = readHeader(lines);
  const stated = [properties.FONT_ASCENT ?? box[1] + box[3], properties.FONT_DESCENT ?? -box[3]].map(Number);
  const [ascent, descent] = (stated[0] + stated[1] > 0 ? stated : [box[1] + box[3], -box[3]]).map((rows) =>
    lines.metric(rows, 'an ascent or descent'),
  );

  const coded = new Map<number, Entry>();
  const uncoded: Entry[] = [];
  let ended = false;
  do {
    ended = lines.keyword('ENDFONT');
    if (!lines.keyword('STARTCHAR')) continue;
    const entry = readEntry(lines, box);
    entry.advance = lines.metric(entry.advance ?? advance ?? entry.box[0], 'an advance');
    if (entry.code < 0) uncoded.push(entry);
    else if (coded.size === coded.set(entry.code, entry).size)
      lines.warn('some codes are repeated; the last glyph of each was kept');
  } while (!ended && lines.nextLine());
  if (!ended) lines.warn('there is no ENDFONT line, so the file may have been cut short');

  // A copy, so that the caller may reuse its bytes while glyphs are still to be made.
  const bytes = lines.bytes.slice();
  let block = new ArrayBuffer(0);
  let used = 0;
  const makeGlyph = ({ box: [width, height, x, y], advance = 0, rowsAt }: Entry): Glyph => {
    if (used + width * height > block.byteLength)
      [block, used] = [new ArrayBuffer(Math.max(BLOCK_SIZE, width * height)), 0];
    const coverage = new Uint8Array(block, used, width * height);
    used += coverage.length;
    unpackRows(bytes, rowsAt, width, coverage);
    return { left: x, top: ascent - height - y, width, height, coverage, advance };
  };
  const glyphs = new LazyGlyphs(coded, makeGlyph);
  return createFont({
    format: 'bdf',
    ...fontFields(properties, glyphs, (message) => lines.warn(message)),
    warnings: lines.warnings,
    glyphs,
    uncoded: uncoded.map(makeGlyph),
    ascent,
    height: Math.max(1, ascent + descent),
  });
}
