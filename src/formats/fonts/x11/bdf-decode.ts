// Adobe's Glyph Bitmap Distribution Format. Real files often get CHARS wrong or lack ENDFONT, so neither is relied on.

import { LineReader } from '../../../codec/lines.js';
import type { ByteReader } from '../../../codec/reader.js';
import { codeTableOf } from '../../../model/encoding.js';
import { createFont, type Font, type Glyph } from '../../../model/font.js';
import { describeCodes } from '../../../model/glyph-names.js';
import { LazyGlyphs } from '../../../model/lazy-glyphs.js';
import { Salvage } from '../salvage.js';
import { type Entry, readEntry, Unpacker } from './bdf-glyph.js';
import { type BdfHeader, readHeader } from './bdf-header.js';
import { fontFields } from './properties.js';

const LAST_CODE = 0x10ffff;
const ODDITIES = [
  ['short', 'these have fewer rows or digits than their boxes need, and are blank there'],
  ['widened', 'these have ink to the right of their boxes, which was kept'],
  ['cut', 'these have ink outside both their boxes and their advances, which was cut off'],
] as const;
/** Lines and blocks are meant to meet the next cell, and X11's own 4x6 draws them into it. Cutting that loses nothing. */
const JOINING = /^[_\xaf\u203e\u2500-\u259f]$/;

function readEntries(lines: LineReader, header: BdfHeader, salvage: Salvage): Entry[] {
  const entries: Entry[] = [];
  const read = (): number => entries.push(readEntry(lines, header));
  while (!lines.keyword('ENDFONT')) {
    if (lines.keyword('STARTCHAR')) salvage.attempt(read);
    else if (!lines.nextLine()) {
      lines.warn('incomplete', 'there is no ENDFONT line, so the file may have been cut short');
      break;
    }
  }
  salvage.finish(entries.length);
  return entries;
}

function sortByCode(lines: LineReader, entries: readonly Entry[]): { coded: Map<number, Entry>; uncoded: Entry[] } {
  const coded = new Map<number, Entry>();
  const others: Entry[] = [];
  for (const entry of entries) {
    if (entry.code < 0 || entry.code > LAST_CODE || entry.secondary) others.push(entry);
    else if (coded.size === coded.set(entry.code, entry).size)
      lines.warn('repeated-code', 'some codes are repeated; the last glyph of each was kept');
  }
  const uncoded: Entry[] = [];
  for (const entry of others) {
    if (entry.code > LAST_CODE) lines.warn('irregular', 'some codes are above 0x10FFFF, so their glyphs have none');
    if (entry.code < 0 || entry.code > LAST_CODE || coded.has(entry.code)) uncoded.push(entry);
    else coded.set(entry.code, entry);
  }
  return { coded, uncoded };
}

/** As the properties give it, or else the font's box, or else the glyphs' own. */
function lineOf({ properties, box }: BdfHeader, entries: readonly Entry[]): { ascent: number; descent: number } {
  const ascent = Math.round(Number(properties.FONT_ASCENT ?? box.height + box.y));
  const descent = Math.round(Number(properties.FONT_DESCENT ?? -box.y));
  if (ascent + descent > 0) return { ascent, descent };
  const boxes = box.height > 0 ? [box] : entries;
  return {
    ascent: boxes.reduce((most, { height, y }) => Math.max(most, height + y), -Infinity),
    descent: boxes.reduce((most, { y }) => Math.max(most, -y), -Infinity),
  };
}

function warnOfOddities(lines: LineReader, encoding: string, entries: readonly Entry[]): void {
  const joins = ({ code }: Entry): boolean =>
    code >= 0 && code <= LAST_CODE && JOINING.test(codeTableOf(encoding).textOf(code) ?? '');
  const odd = entries
    .filter(({ short, widened, cut }) => short || widened || cut)
    .map((entry) => ({ ...entry, cut: entry.cut && !joins(entry) }));
  for (const [oddity, message] of ODDITIES) {
    const codes = odd.filter((entry) => entry[oddity]).map(({ code }) => code);
    if (codes.length > 0) lines.warn('irregular', `${message}: ${describeCodes({ encoding }, codes)}`);
  }
}

export function decodeBdf(reader: ByteReader): Font {
  const lines = new LineReader(reader);
  const salvage = new Salvage(lines);
  const header = readHeader(lines, salvage);
  const entries = readEntries(lines, header, salvage);
  const { coded, uncoded } = sortByCode(lines, entries);
  const line = lineOf(header, entries);
  const ascent = lines.metric(line.ascent, 'an ascent or descent');
  const descent = lines.metric(line.descent, 'an ascent or descent');
  // A copy, so that the caller may reuse its bytes while glyphs are still to be made.
  const unpacker = new Unpacker(lines.bytes.slice(), header.depth);
  const makeGlyph = (entry: Entry): Glyph => {
    const { width, height, x, y, advance } = entry;
    return { left: x, top: ascent - height - y, width, height, coverage: unpacker.coverageOf(entry), advance };
  };
  const glyphs = new LazyGlyphs(coded, makeGlyph);
  const fields = fontFields(header.properties, glyphs, lines.warn);
  warnOfOddities(lines, fields.encoding, entries);
  return createFont({
    format: 'bdf',
    ...fields,
    ...lines.warned,
    glyphs,
    uncoded: uncoded.map(makeGlyph),
    ascent,
    height: Math.max(1, ascent + descent),
    smooth: header.depth > 1,
  });
}
