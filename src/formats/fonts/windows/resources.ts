// A .fon is a Windows library with no code, whose resources are fonts. It is 16-bit (NE), or rarely 32-bit (PE).

import type { ByteReader } from '../../../codec/reader.js';
import { startsWith } from '../../../codec/struct.js';

const RT_FONT = 8;
/** Where the DOS header points to the real one. */
const E_LFANEW = 0x3c;
const MAX_FONTS = 1024;

const NE_RESOURCE_TABLE = 0x24;
/** Marks a type that is a number, and not a name. */
const NE_NUMBERED = 0x8000;
const NE_RESOURCE = { offset: 'u16', length: 'u16', flags: 'u16', id: 'u16', reserved: 4 } as const;

const PE_HEADER = {
  signature: 4,
  machine: 'u16',
  sections: 'u16',
  symbols: 12,
  optionalSize: 'u16',
  flags: 'u16',
} as const;
const PE_SECTION = { name: 8, virtualSize: 'u32', address: 'u32', size: 'u32', offset: 'u32', rest: 16 } as const;
const PE_SUBDIRECTORY = 0x80000000;

function checkCount(reader: ByteReader, count: number): void {
  if (count > MAX_FONTS) throw reader.unexpected(`at most ${MAX_FONTS} fonts`, count, reader.offset, 'too-large');
}

function findInNe(reader: ByteReader, start: number): number[] {
  const [resources, names] = reader.seek(start + NE_RESOURCE_TABLE, 'the header').numbers('u16', 2, 'the header');
  if (resources === names) return [];
  const shift = reader.seek(start + resources, 'the resources').number('u16', 'the resources');
  for (let type = reader.number('u16', 'the resources'); type !== 0; type = reader.number('u16', 'the resources')) {
    const { count } = reader.struct({ count: 'u16', reserved: 4 }, 'the resources');
    const offsets = Array.from({ length: count }, () => reader.struct(NE_RESOURCE, 'a resource').offset * 2 ** shift);
    if (type === (NE_NUMBERED | RT_FONT)) return offsets;
  }
  return [];
}

function findInPe(reader: ByteReader, start: number): number[] {
  const { sections, optionalSize } = reader.seek(start, 'the header').struct(PE_HEADER, 'the header');
  reader.skip(optionalSize, 'the header');
  const all = Array.from({ length: sections }, () => reader.struct(PE_SECTION, 'a section'));
  const section = all.find(({ name }) => name.startsWith('.rsrc'));
  if (!section) return [];
  const seek = (offset: number): ByteReader =>
    reader.seek(section.offset + (offset % PE_SUBDIRECTORY), 'the resources');
  const entriesAt = (offset: number): { id: number; offset: number }[] => {
    const { named, numbered } = seek(offset).struct({ stamps: 12, named: 'u16', numbered: 'u16' }, 'the resources');
    checkCount(reader, named + numbered);
    return Array.from({ length: named + numbered }, () => reader.struct({ id: 'u32', offset: 'u32' }, 'a resource'));
  };
  // The three levels are type, name and language.
  const fonts = entriesAt(0).find(({ id }) => id === RT_FONT);
  return (fonts ? entriesAt(fonts.offset) : [])
    .flatMap(({ offset }) => entriesAt(offset).slice(0, 1))
    .map(({ offset }) => seek(offset).number('u32', 'a resource') - section.address + section.offset);
}

/** Where each font starts. */
export function findFonts(reader: ByteReader): number[] {
  const start = reader.seek(E_LFANEW, 'the DOS header').number('u32', 'the DOS header');
  reader.seek(start, 'the Windows header').need(4, 'the Windows header');
  let fonts: number[] = [];
  if (startsWith(reader.bytes, 'NE', start)) fonts = findInNe(reader, start);
  if (startsWith(reader.bytes, 'PE\0\0', start)) fonts = findInPe(reader, start);
  if (fonts.length === 0)
    throw reader.error('unsupported', 'this is a DOS or Windows program with no bitmap fonts', start);
  checkCount(reader, fonts.length);
  return fonts;
}
