// One glyph of a BDF: checked when the font is opened, and unpacked when it is first drawn.

import { HEX_DIGITS } from '../../../codec/bits.js';
import type { LineReader } from '../../../codec/lines.js';
import { INK } from '../../../model/font.js';
import { type BdfHeader, type Box, readBox } from './bdf-header.js';

/** A glyph that has been checked, and where its rows of hex digits start. */
export interface Entry extends Box {
  /** Below 0 if it has none. */
  code: number;
  /** The code is the N of `ENCODING -1 N`, which gives way to an ordinary one. */
  secondary: boolean;
  advance: number;
  rowsAt: number;
  /** How many rows there are. The box may claim more. */
  rows: number;
  /** Some row is missing, or has too few digits. */
  short: boolean;
  /** Its box was too small for its ink, and grew. */
  widened: boolean;
  /** Ink right of both its box and its advance, or below its box, is left out. */
  cut: boolean;
}

const SPACE = 32;
/** Glyphs are views into blocks of this size, as an array of its own for each would cost more than decoding it. */
const BLOCK_SIZE = 0x10000;
const BLOCK_SLACK = 3;

/** For each hex digit, its four pixels as a big-endian word. */
const DIGIT_PIXELS = Int32Array.from(HEX_DIGITS, (digit) =>
  [3, 2, 1, 0].reduce((word, bit) => (word << 8) | (digit & (1 << bit) ? INK : 0), 0),
);

/** How many bits there are up to the last that is set, in the current line of hex digits. */
function inkedBits({ bytes, start, end }: LineReader): number {
  let at = end - 1;
  while (at >= start && HEX_DIGITS[bytes[at]] === 0) at--;
  if (at < start) return 0;
  const digit = HEX_DIGITS[bytes[at]];
  const lowestBit = 31 - Math.clz32(digit & -digit);
  return (at - start + 1) * 4 - lowestBit;
}

/** Reads to the first line that is not hex digits. */
function checkRows(lines: LineReader, entry: Entry, depth: number): void {
  const { width, height } = entry;
  const bits = width * depth;
  let inked = bits;
  entry.rowsAt = lines.end;
  if (bits > 0) entry.rows = lines.skipHexLines(height, Math.ceil(bits / 8), (1 << (-bits & 7)) - 1);
  for (let digits = lines.nextHexLine(); digits > 0; digits = lines.nextHexLine()) {
    if (entry.rows === height) entry.cut ||= inkedBits(lines) > 0;
    else {
      entry.rows++;
      if (digits * 4 > bits) inked = Math.max(inked, inkedBits(lines));
      else if (digits * 4 < bits) entry.short = true;
    }
  }
  if (entry.rows < height && width > 0) entry.short = true;
  if (inked === bits) return;
  const inkWidth = Math.ceil(inked / depth);
  entry.width = Math.max(width, Math.min(inkWidth, entry.advance - entry.x));
  entry.widened = entry.width > width;
  entry.cut ||= entry.width < inkWidth;
}

function readCode(lines: LineReader, entry: Entry): void {
  entry.code = lines.integer('a code');
  entry.secondary = entry.code < 0 && /^\d/.test(lines.rest());
  if (entry.secondary) entry.code = lines.integer('a code');
}

function readAdvance(lines: LineReader): number {
  const advance = lines.integer('an advance');
  if (lines.hasNumber() && lines.integer('an advance') !== 0)
    lines.warn('differs-from-original', 'some glyphs move the pen up or down, but text is set on one baseline');
  return advance;
}

const endsGlyph = (lines: LineReader): boolean =>
  lines.keyword('ENDCHAR') || lines.keyword('STARTCHAR') || lines.keyword('ENDFONT');

/** From a STARTCHAR to the line that ends the glyph. */
export function readEntry(lines: LineReader, header: BdfHeader): Entry {
  const { width, height, x, y } = header.box;
  const entry: Entry = {
    width,
    height,
    x,
    y,
    code: -1,
    secondary: false,
    advance: 0,
    rowsAt: -1,
    rows: 0,
    short: false,
    widened: false,
    cut: false,
  };
  const start = lines.start;
  let advance = header.advance;
  while (lines.nextLine()) {
    if (lines.keyword('ENCODING')) readCode(lines, entry);
    else if (lines.keyword('DWIDTH')) advance = readAdvance(lines);
    else if (lines.keyword('BBX')) readBox(lines, entry);
    else if (lines.keyword('BITMAP') || endsGlyph(lines)) break;
  }
  entry.advance = lines.metric(advance ?? entry.width, 'an advance');
  if (lines.keyword('BITMAP')) checkRows(lines, entry, header.depth);
  else if (entry.width * entry.height > 0) throw lines.badLine('BITMAP');
  lines.reserveGlyph(entry.width, entry.height, start);
  if (entry.rows < entry.height && entry.width > 0 && !endsGlyph(lines))
    throw lines.badLine(`row ${entry.rows + 1} of ${entry.height} as hex digits for ${entry.width} pixels`);
  while (!endsGlyph(lines)) if (!lines.nextLine()) throw lines.badLine('ENDCHAR');
  return entry;
}

/** Turns checked glyphs into coverage. */
export class Unpacker {
  private buffer = new ArrayBuffer(0);
  private block = new DataView(this.buffer);
  private used = 0;
  private capacity = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly depth: number,
  ) {}

  coverageOf(entry: Entry): Uint8Array {
    if (this.depth > 1 || entry.short || entry.widened) return this.unpackAny(entry);
    const size = entry.width * entry.height;
    if (this.used + size > this.capacity) {
      this.used = 0;
      this.capacity = Math.max(BLOCK_SIZE, size);
      this.buffer = new ArrayBuffer(this.capacity + BLOCK_SLACK);
      this.block = new DataView(this.buffer);
    }
    const coverage = new Uint8Array(this.buffer, this.used, size);
    this.unpackPlain(entry);
    this.used += size;
    return coverage;
  }

  /** Writes four pixels at a time, so up to three past a row's end. The next row or glyph overwrites them. */
  private unpackPlain({ width, height, rowsAt }: Entry): void {
    const { bytes, block, used } = this;
    for (let at = rowsAt, row = used; row < used + width * height; row += width) {
      while (bytes[at] <= SPACE) at++;
      for (let x = 0; x < width; x += 4) block.setInt32(row + x, DIGIT_PIXELS[bytes[at++]]);
      while (bytes[at] > SPACE) at++;
    }
  }

  /** Any depth, and rows of any length. */
  private unpackAny({ width, height, rows, rowsAt }: Entry): Uint8Array {
    const { bytes, depth } = this;
    const coverage = new Uint8Array(width * height);
    const most = 2 ** depth - 1;
    for (let y = 0, end = rowsAt; y < rows; y++) {
      let start = end;
      while (bytes[start] <= SPACE) start++;
      for (end = start; bytes[end] > SPACE; ) end++;
      const digitAt = (at: number): number => (at < end ? HEX_DIGITS[bytes[at]] : 0);
      for (let x = 0, bit = 0; x < width; x++, bit += depth) {
        const at = start + (bit >> 3) * 2;
        const byte = digitAt(at) * 16 + digitAt(at + 1);
        coverage[y * width + x] = (((byte >> (8 - depth - (bit & 7))) & most) * INK) / most;
      }
    }
    return coverage;
  }
}
