import { packBits } from '../../codec/bits.js';
import { crc16 } from '../../codec/checksum.js';
import { type Fields, sizeOf } from '../../codec/struct.js';
import { encodeCodePage } from '../../codec/text.js';
import { ByteWriter } from '../../codec/writer.js';
import { blankGlyph, type Font, type Glyph, monoWidthOf, reframe } from '../../model/font.js';
import type { Warn } from '../../support/warnings.js';
import { inkCells, refuseGlyphs, rowsOfInk, warnOfLosses } from '../fonts/cell-fit.js';
import {
  ASCII_FLAG,
  CP850_FLAG,
  FAST_CODES,
  FAST_WIDTH,
  HEADER,
  psionStride,
  SIGNATURES,
  SIZE_ORIGIN,
} from './font-header.js';

/** Those of a font that is being rewritten; none for a font of another format. */
type SourceFields = Partial<Fields<typeof HEADER> & { tableEndBit: number }>;

const LAST_CODE = 255;
const SPACE = 32;
const DIGIT_ZERO = 48;

/** The width table, and the column at which each glyph starts. */
interface Plan {
  readonly table: Uint8Array;
  readonly starts: ReadonlyMap<number, number>;
  readonly stripWidth: number;
  readonly lowestCode: number;
  readonly highestCode: number;
}

function planFast(cells: ReadonlyMap<number, Glyph>, { lowestCode = 0, highestCode = LAST_CODE }: SourceFields): Plan {
  const table = Uint8Array.from({ length: FAST_CODES }, (_, code) => cells.get(code)?.width ?? 0);
  return {
    table,
    starts: new Map(Array.from(cells.keys(), (code) => [code, code * FAST_WIDTH])),
    stripWidth: FAST_CODES * FAST_WIDTH,
    lowestCode,
    highestCode,
  };
}

function planNormal(cells: ReadonlyMap<number, Glyph>, source: SourceFields): Plan {
  const lowestCode = Math.min(source.lowestCode ?? LAST_CODE, ...cells.keys());
  const highestCode = Math.max(...cells.keys());
  const table = new ByteWriter('A Psion font');
  const starts = new Map<number, number>();
  let x = 0;
  for (let code = lowestCode; code <= highestCode; code++) {
    table.number('u16', x * 2 + (cells.has(code) ? 0 : 1), 'a doubled strip width');
    starts.set(code, x);
    x += cells.get(code)?.width ?? 0;
  }
  return {
    table: table.number('u16', x * 2 + (source.tableEndBit ?? 0), 'a doubled strip width').finish(),
    starts,
    stripWidth: x,
    lowestCode,
    highestCode,
  };
}

export function encodePsionFont(fast: boolean, font: Font, warn: Warn): Uint8Array {
  warnOfLosses(font, {}, warn);
  const rows = rowsOfInk(font, warn);
  const { height } = rows;
  const cells = inkCells(font, rows, font.spacing, warn);
  const source: SourceFields = font.format.startsWith('psion') ? font.header : {};
  const blank = (width: number): Glyph => reframe(blankGlyph(width), { x: 0, y: 0, width: Math.max(1, width), height });
  // The ROM draws the highest glyph for a missing character, so a blank one goes there.
  if (!fast && !cells.has(LAST_CODE) && !cells.has(source.highestCode ?? LAST_CODE))
    cells.set(LAST_CODE, blank(cells.get(SPACE)?.width ?? height >> 1));
  if (fast)
    refuseGlyphs(font, cells, 'a fast font holds glyphs up to 8 pixels wide', ({ width }) => width > FAST_WIDTH);

  const fastSource = font.format === 'psion-fast-font' ? source : {};
  const { table, starts, ...plan } = fast ? planFast(cells, fastSource) : planNormal(cells, source);
  const stride = psionStride(plan.stripWidth);
  const data = new Uint8Array(table.length + stride * height);
  data.set(table);
  for (const [code, { width, coverage }] of cells) {
    const firstBit = starts.get(code);
    packBits(coverage, 0x80, { width, height, start: table.length, stride, order: 'lsb-first', firstBit }, data);
  }
  const widest = Math.max(...Array.from(cells.values(), ({ width }) => width));
  const scratchStride = Math.max(2, (widest >> 3) + 1);
  const ascent = Math.min(height, Math.max(0, font.ascent - rows.top));
  const header = {
    signature: fast ? SIGNATURES.fast : SIGNATURES.normal,
    version: fast ? 0x1010 : 0x3030,
    checksum: crc16(data),
    size: sizeOf(HEADER) - SIZE_ORIGIN + data.length,
    ...plan,
    height,
    descent: height - ascent,
    ascent,
    digitWidth: cells.get(DIGIT_ZERO)?.width ?? 0,
    monoWidth: monoWidthOf(font),
    flags: (source.flags ?? ASCII_FLAG | CP850_FLAG) & ~(font.encoding === 'cp850' ? 0 : CP850_FLAG),
    name: encodeCodePage(font.name, 'cp850').padEnd(16),
    tableSize: table.length,
    stripHeight: height,
    stride,
    scratchSize: 4 * height * scratchStride,
    scratchStride,
  };
  return new ByteWriter('A Psion font').struct(HEADER, header).bytes(data).finish();
}
