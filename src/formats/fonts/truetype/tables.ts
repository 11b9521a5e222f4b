// Only what a canvas cannot tell: which characters a TrueType or OpenType font has, its name, and its line.

import type { ByteReader } from '../../../codec/reader.js';
import { latin1, startsWith } from '../../../codec/struct.js';

export interface OutlineFont {
  readonly name: string;
  readonly codes: ReadonlySet<number>;
  /** As fractions of the em. */
  readonly ascent: number;
  readonly descent: number;
}

function readSegments(reader: ByteReader, codes: Set<number>): void {
  const count = reader.numbers('u16', 6, 'the character map')[2] >> 1;
  const lasts = reader.numbers('u16', count + 1, 'the character map');
  const [firsts, deltas] = [0, 1].map(() => reader.numbers('u16', count, 'the character map'));
  const rangesAt = reader.offset;
  for (const [index, range] of reader.numbers('u16', count, 'the character map').entries()) {
    reader.reserve('glyphs', Math.max(0, lasts[index] - firsts[index]));
    for (let code = firsts[index]; code <= Math.min(lasts[index], 0xfffe); code++) {
      const at = rangesAt + index * 2 + range + (code - firsts[index]) * 2;
      const stored = range === 0 ? code : reader.seek(at, 'the character map').number('u16', 'the character map');
      if ((range === 0 || stored !== 0) && (stored + deltas[index]) % 0x10000 !== 0) codes.add(code);
    }
  }
}

function readGroups(reader: ByteReader, codes: Set<number>): void {
  const { count } = reader.struct({ header: 10, count: 'u32' }, 'the character map');
  for (let group = 0; group < count; group++) {
    const [first, last, glyph] = reader.numbers('u32', 3, 'the character map');
    reader.reserve('glyphs', Math.max(1, last - first + 1));
    for (let code = glyph === 0 ? first + 1 : first; code <= Math.min(last, 0x10ffff); code++) codes.add(code);
  }
}

function readCodes(reader: ByteReader): Set<number> {
  const start = reader.offset;
  const { count } = reader.struct({ version: 'u16', count: 'u16' }, 'the character map');
  const maps = Array.from({ length: count }, () =>
    reader.struct({ platform: 'u16', encoding: 'u16', offset: 'u32' }, 'the character map'),
  );
  const unicode = maps.filter(
    ({ platform, encoding }) => platform === 0 || (platform === 3 && (encoding === 1 || encoding === 10)),
  );
  for (const [format, read] of [
    [12, readGroups],
    [4, readSegments],
  ] as const) {
    if (
      !unicode.some(
        ({ offset }) => reader.seek(start + offset, 'a character map').number('u16', 'a character map') === format,
      )
    )
      continue;
    const codes = new Set<number>();
    read(reader, codes);
    return codes;
  }
  throw reader.error('unsupported', 'expected a Unicode character map of format 4 or 12, found none', start);
}

const FULL_NAME = 4;

function readName(reader: ByteReader): string {
  const start = reader.offset;
  const { count, strings } = reader.struct({ version: 'u16', count: 'u16', strings: 'u16' }, 'the names');
  for (let index = 0; index < count; index++) {
    const [platform, , , id, length, offset] = reader.numbers('u16', 6, 'the names');
    if (id !== FULL_NAME) continue;
    const bytes = reader.seek(start + strings + offset, 'the name').take(length, 'the name');
    return platform === 1 ? latin1(bytes) : new TextDecoder('utf-16be').decode(bytes);
  }
  return '';
}

export function readOutlineFont(reader: ByteReader): OutlineFont {
  reader.littleEndian = false;
  if (startsWith(reader.bytes, 'ttcf'))
    reader.seek(reader.struct({ header: 12, first: 'u32' }, 'the header').first, 'the first font');
  const { count } = reader.struct({ version: 4, count: 'u16', search: 6 }, 'the header');
  const tables = Array.from({ length: count }, () =>
    reader.struct({ tag: 4, checksum: 'u32', offset: 'u32', length: 'u32' }, 'the table directory'),
  );
  for (const { tag, offset, length } of tables)
    reader.seek(offset, `the ${tag} table`).need(length, `the ${tag} table`);
  const open = (wanted: string): ByteReader => {
    const table = tables.find(({ tag }) => tag === wanted);
    if (!table) throw reader.error('corrupt', `expected a ${wanted} table, found none`, 12);
    return reader.seek(table.offset, `the ${wanted} table`);
  };
  const [{ unitsPerEm }, fault] = open('head').header({ before: 18, unitsPerEm: 'u16' }, 'the head table');
  if (unitsPerEm < 16) throw fault('unitsPerEm', '16 or more units to the em');
  const { ascender, descender } = open('hhea').struct(
    { version: 4, ascender: 'i16', descender: 'i16' },
    'the hhea table',
  );
  return {
    name: readName(open('name')),
    codes: readCodes(open('cmap')),
    ascent: ascender / unitsPerEm,
    descent: Math.abs(descender) / unitsPerEm,
  };
}
