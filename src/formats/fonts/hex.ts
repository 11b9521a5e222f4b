// GNU Unifont's format: a code and a bitmap on each line, both in hex. It stores neither a height nor a baseline.

import { byteRows, HEX_DIGITS, packBits, toHex } from '../../codec/bits.js';
import { LineReader } from '../../codec/lines.js';
import type { ByteReader } from '../../codec/reader.js';
import { peekText } from '../../codec/text.js';
import { blankGlyph, createFont, type Font, type Glyph, INK, inkBox, REPLACEMENT, reframe } from '../../model/font.js';
import { describeCodes } from '../../model/glyph-names.js';
import { LazyGlyphs } from '../../model/lazy-glyphs.js';
import type { Warn } from '../../support/warnings.js';
import { hex as hexNumber } from '../../support/wording.js';
import type { Format } from '../format.js';
import { inkCells, refuseGlyphs, warnOfLosses } from './cell-fit.js';
import { Salvage } from './salvage.js';

const COLON = 58;
const HASH = 35;
const HEIGHT = 16;
const MAX_WIDTH = 32;

function isRemark(lines: LineReader, at: number): boolean {
  return lines.seek(at, 'a remark').rest().startsWith('#');
}

function decodeHex(reader: ByteReader): Font {
  const lines = new LineReader(reader);
  // A copy, so that the caller may reuse its bytes while glyphs are still to be made.
  const bytes = lines.bytes.slice();
  const starts = new Map<number, number>();
  const endOfDigits = (start: number): number => {
    let at = start;
    while (HEX_DIGITS[bytes[at]] >= 0) at++;
    return at;
  };
  const digitsAt = (start: number): number => endOfDigits(start) - start;
  const salvage = new Salvage(lines);
  let shortLines = 0;
  let oddLines = 0;
  while (lines.nextLine()) {
    if (bytes[lines.start] === HASH) continue;
    let code = 0;
    let at = lines.start;
    for (; HEX_DIGITS[bytes[at]] >= 0; at++) code = code * 16 + HEX_DIGITS[bytes[at]];
    const end = endOfDigits(at + 1);
    const digits = end - at - 1;
    const valid =
      at > lines.start && code <= 0x10ffff && bytes[at] === COLON && (end === lines.end || isRemark(lines, end));
    if (!valid || digits === 0 || digits % 16 !== 0 || digits > 512) {
      salvage.leaveOut(lines.badLine('a code, a colon and 16, 32, 64 or more hex digits'));
      continue;
    }
    lines.reserve('glyphs', 1);
    lines.reserve('pixels', digits * 4);
    if (digits === 16) shortLines++;
    if (digits % 32 !== 0) oddLines++;
    if (starts.size === starts.set(code, at + 1).size)
      lines.warn('repeated-code', 'some codes are repeated; the last glyph of each was kept');
  }
  const height = shortLines * 2 > starts.size ? 8 : HEIGHT;
  for (const [code, start] of height === HEIGHT && oddLines > 0 ? starts : []) {
    if (digitsAt(start) % 32 === 0) continue;
    salvage.leaveOut(lines.unexpected('16 rows in every glyph', `fewer in ${hexNumber(code, 4)}`, start));
    starts.delete(code);
  }
  salvage.finish(starts.size);
  if (starts.size === 0) throw lines.badLine('at least one glyph');

  const glyphs = new LazyGlyphs(starts, (start): Glyph => {
    const coverage = new Uint8Array(digitsAt(start) * 4);
    for (let at = 0; at < coverage.length; at++)
      coverage[at] = -((HEX_DIGITS[bytes[start + (at >> 2)]] >> (3 - (at & 3))) & 1) & INK;
    const width = coverage.length / height;
    return { left: 0, top: 0, width, height, coverage, advance: width };
  });
  return createFont({
    format: 'hex',
    ...lines.warned,
    glyphs,
    height,
    ascent: height,
    fallback: glyphs.get(REPLACEMENT) ?? blankGlyph(8),
  });
}

function encodeHex(font: Font, warn: Warn): Uint8Array {
  warnOfLosses(font, {}, warn);
  const inks = Array.from(font.glyphs.values(), inkBox);
  const height = font.format === 'hex' ? font.height : HEIGHT;
  // A line that is too tall gives up the blank rows at its top.
  const inkTop = inks.reduce((least, ink) => (ink.height > 0 ? Math.min(least, ink.y) : least), font.height);
  const inkBottom = inks.reduce((most, ink) => Math.max(most, ink.y + ink.height), 0);
  const top = Math.min(inkTop, Math.max(0, inkBottom - height));
  refuseGlyphs(
    font,
    font.glyphs,
    '.hex holds 16 rows',
    (glyph) => inkBox(glyph).height > 0 && inkBox(glyph).y + inkBox(glyph).height > top + height,
  );
  const cells = [...inkCells(font, { top, height }, font.spacing, warn)].sort(([a], [b]) => a - b);
  refuseGlyphs(font, new Map(cells), '.hex holds glyphs up to 32 pixels wide', ({ width }) => width > MAX_WIDTH);
  const padded = cells.filter(([, { width }]) => width === 0 || width % 8 !== 0).map(([code]) => code);
  if (padded.length > 0)
    warn(
      'metrics-changed',
      `.hex holds widths of 8, 16, 24 or 32, so these became wider: ${describeCodes(font, padded)}`,
    );
  const lines = cells.map(([code, cell]) => {
    const glyph = reframe(cell, { x: cell.left, y: top, width: Math.max(1, Math.ceil(cell.width / 8)) * 8, height });
    return `${hexNumber(code, 4)}:${toHex(packBits(glyph.coverage, 0x80, byteRows(glyph)))}\n`;
  });
  return new TextEncoder().encode(lines.join(''));
}

export const hex: Format = {
  name: 'hex',
  kind: 'font',
  description: 'Unifont or OpenComputers font',
  extensions: ['.hex'],
  sniff: (bytes) => /^\s*(?:#[^\r\n]*[\r\n]\s*)*[\da-f]{2,8}:[\da-f]{16}/i.test(peekText(bytes)),
  lacksBaseline: true,
  decode: decodeHex,
  writer: { takes: 'font', encoding: 'unicode', oneBit: true, write: encodeHex },
};
