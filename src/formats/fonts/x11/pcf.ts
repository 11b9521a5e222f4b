// X11's compiled fonts. The last table's stated size runs past the end of real files, so sizes are not relied on.

import { type BitRows, unpackBits } from '../../../codec/bits.js';
import type { ByteReader } from '../../../codec/reader.js';
import { looseText } from '../../../codec/text.js';
import { createFont, type Font, type Glyph, INK } from '../../../model/font.js';
import { LazyGlyphs } from '../../../model/lazy-glyphs.js';
import type { Format } from '../../format.js';
import { Salvage } from '../salvage.js';
import { BIG_ENDIAN, readBitmaps } from './pcf-bitmaps.js';
import { fontFields } from './properties.js';

const TABLES = { properties: 1, accelerators: 2, metrics: 4, bitmaps: 8, encodings: 32, bdfAccelerators: 256 } as const;
const COMPRESSED_METRICS = 0x100;
const INK_BOUNDS = 0x100;
const ACCELERATOR_SIZE = 48;
const INK_BOUNDS_SIZE = 24;
const NO_GLYPH = 0xffff;
/** A table's type is one bit of a word. */
const MAX_TABLES = 32;
const MAX_STRING = 1024;

interface Metrics {
  readonly left: number;
  readonly width: number;
  readonly height: number;
  readonly ascent: number;
  readonly advance: number;
}

/** Moves into a table, takes on its byte order, and returns its format word. */
type OpenTable = (name: keyof typeof TABLES) => number;

function readProperties(reader: ByteReader): Record<string, string | number> {
  const count = reader.number('u32', 'the properties');
  if (count > 1000) throw reader.unexpected('at most 1000 properties', count, reader.offset - 4, 'too-large');
  const entries = Array.from({ length: count }, () =>
    reader.struct({ name: 'u32', isString: 'u8', value: 'i32' }, 'a property'),
  );
  reader.skip(-count & 3, 'padding');
  const pool = reader.take(reader.number('u32', 'the strings'), 'the strings');
  const stringAt = (offset: number): string => {
    const rest = pool.subarray(offset >>> 0, (offset >>> 0) + MAX_STRING);
    return looseText(rest.includes(0) ? rest.subarray(0, rest.indexOf(0)) : rest);
  };
  return Object.fromEntries(
    entries.map(({ name, isString, value }) => [stringAt(name), isString ? stringAt(value) : value]),
  );
}

function readMetrics(reader: ByteReader, format: number): Metrics[] {
  const compressed = (format & COMPRESSED_METRICS) !== 0;
  const count = reader.number(compressed ? 'u16' : 'u32', 'the metrics');
  reader.need(count * (compressed ? 5 : 12), 'the metrics');
  const next = (): number =>
    compressed
      ? reader.number('u8', 'the metrics') - 128
      : reader.metric(reader.number('i16', 'the metrics'), 'a metric');
  return Array.from({ length: count }, () => {
    const [left, right, advance, ascent, descent] = Array.from({ length: 5 }, next);
    if (!compressed) reader.skip(2, 'the metrics');
    // As in FreeType, a box that is inside out is an empty one.
    const width = Math.max(0, right - left);
    const height = Math.max(0, ascent + descent);
    reader.reserveGlyph(width, height);
    return { left, width, height, ascent, advance };
  });
}

function readEncodings(
  reader: ByteReader,
  glyphCount: number,
  salvage: Salvage,
): { indices: Map<number, number>; defaultCode: number } {
  const [firstLow, lastLow, firstHigh, lastHigh, defaultCode] = reader.numbers('u16', 5, 'the encodings');
  if (lastLow > 255 || lastHigh > 255)
    throw reader.unexpected('code ranges within a byte', Math.max(lastLow, lastHigh), reader.offset - 10);
  const indices = new Map<number, number>();
  for (let high = firstHigh; high <= lastHigh; high++) {
    for (let low = firstLow; low <= lastLow; low++) {
      const index = reader.number('u16', 'the encodings');
      if (index === NO_GLYPH) continue;
      if (index < glyphCount) indices.set(high * 256 + low, index);
      else salvage.leaveOut(reader.unexpected(`a glyph number below ${glyphCount}`, index, reader.offset - 2));
    }
  }
  return { indices, defaultCode };
}

function decodePcf(reader: ByteReader): Font {
  const [{ count }, fault] = reader.header({ signature: 4, count: 'u32' });
  if (count > MAX_TABLES) throw fault('count', `at most ${MAX_TABLES} tables`);
  const entries = Array.from({ length: count }, () =>
    reader.struct({ type: 'u32', format: 'u32', size: 'u32', offset: 'u32' }, 'a table entry'),
  );
  const offsets = new Map(entries.map(({ type, offset }) => [type, offset]));
  const open: OpenTable = (name) => {
    const offset = offsets.get(TABLES[name]);
    if (offset === undefined) throw reader.error('corrupt', `expected a table of ${name}, found none`, 8);
    reader.littleEndian = true;
    const format = reader.seek(offset, `the ${name}`).number('u32', `the ${name}`);
    reader.littleEndian = !(format & BIG_ENDIAN);
    return format;
  };
  const salvage = new Salvage(reader);
  open('properties');
  const properties = readProperties(reader);
  open(offsets.has(TABLES.bdfAccelerators) ? 'bdfAccelerators' : 'accelerators');
  const line = reader.struct({ flags: 8, ascent: 'i32', descent: 'i32' }, 'the accelerators');
  const ascent = reader.metric(line.ascent, 'an ascent or descent');
  const descent = reader.metric(line.descent, 'an ascent or descent');
  const metrics = readMetrics(reader, open('metrics'));
  const { data, rows } = readBitmaps(reader, open('bitmaps'), metrics, salvage);
  open('encodings');
  const { indices, defaultCode } = readEncodings(reader, metrics.length, salvage);
  for (const [code, index] of indices) if (!rows[index]) indices.delete(code);
  salvage.finish(indices.size);

  const reached = new Set<number>();
  for (const index of indices.values()) {
    // Each further code gets a glyph of its own.
    if (reached.has(index)) reader.reserveGlyph(metrics[index].width, metrics[index].height);
    reached.add(index);
  }
  for (const { type, format, offset, size } of entries) {
    const accelerator = type === TABLES.accelerators || type === TABLES.bdfAccelerators;
    const acceleratorSize = ACCELERATOR_SIZE + (format & INK_BOUNDS ? INK_BOUNDS_SIZE : 0);
    const end = offset + (accelerator ? acceleratorSize : size);
    reader.extent = Math.max(reader.extent, Math.min(end, reader.bytes.length));
  }

  const makeGlyph = (index: number): Glyph => {
    const { left, width, height, advance } = metrics[index];
    const top = ascent - metrics[index].ascent;
    return { left, top, width, height, coverage: unpackBits(data, rows[index] as BitRows, INK), advance };
  };
  const glyphs = new LazyGlyphs(indices, makeGlyph);
  return createFont({
    format: 'pcf',
    ...fontFields({ ...properties, DEFAULT_CHAR: defaultCode }, glyphs, reader.warn),
    ...reader.warned,
    glyphs,
    uncoded: metrics.flatMap((_, index) => (reached.has(index) || !rows[index] ? [] : [makeGlyph(index)])),
    ascent,
    height: Math.max(1, ascent + descent),
  });
}

export const pcf: Format = {
  name: 'pcf',
  kind: 'font',
  description: 'X11 bitmap font, compiled',
  extensions: ['.pcf'],
  signatures: ['\x01fcp'],
  decode: decodePcf,
};
