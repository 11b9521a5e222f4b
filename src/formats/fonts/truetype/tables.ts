// What FreeType does not tell of a TrueType or OpenType font: where its tables lie, and its full name.

import type { ByteReader } from '../../../codec/reader.js';
import { startsWith } from '../../../codec/struct.js';
import { decodeCodePage } from '../../../codec/text.js';

export interface Table {
  readonly offset: number;
  readonly length: number;
}

export const COLLECTION_SIGNATURE = 'ttcf';

const NAME_IDS = { copyright: 0, family: 1, full: 4 } as const;
const MACINTOSH = 1;
/** As Windows numbers languages. The Macintosh's English is 0. */
const US_ENGLISH = 0x409;

/** The tables of a file's only font, or of one in a collection, by tag. */
export function readDirectory(reader: ByteReader, index: number): Map<string, Table> {
  reader.littleEndian = false;
  reader.seek(0, 'the header');
  if (startsWith(reader.bytes, COLLECTION_SIGNATURE))
    reader.seek(reader.seek(12 + 4 * index, 'the list of fonts').number('u32', 'the list of fonts'), 'a font');
  const { count } = reader.struct({ version: 4, count: 'u16', search: 6 }, 'the header');
  const tables = Array.from({ length: count }, () =>
    reader.struct({ tag: 4, checksum: 'u32', offset: 'u32', length: 'u32' }, 'the table directory'),
  );
  for (const { tag, offset, length } of tables)
    reader.seek(offset, `the ${tag} table`).need(length, `the ${tag} table`);
  return new Map(tables.map((table) => [table.tag, table]));
}

/** In English if the font has it so. Empty if it has none. */
export function readName(reader: ByteReader, table: Table | undefined, which: keyof typeof NAME_IDS): string {
  if (!table?.length) return '';
  reader.seek(table.offset, 'the names');
  const { count, strings } = reader.struct({ version: 'u16', count: 'u16', strings: 'u16' }, 'the names');
  const layout = { platform: 'u16', encoding: 'u16', language: 'u16', id: 'u16', length: 'u16', at: 'u16' } as const;
  const names = Array.from({ length: count }, () => reader.struct(layout, 'the names')).filter(
    ({ id, at, length }) => id === NAME_IDS[which] && strings + at + length <= table.length,
  );
  const name = [US_ENGLISH, 0].flatMap((wanted) => names.filter(({ language }) => language === wanted))[0] ?? names[0];
  if (!name) return '';
  const bytes = reader.seek(table.offset + strings + name.at, 'a name').take(name.length, 'a name');
  return name.platform === MACINTOSH ? decodeCodePage(bytes, 'macroman') : new TextDecoder('utf-16be').decode(bytes);
}
