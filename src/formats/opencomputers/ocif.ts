// MineOS's pictures. Version 5 lists cells in order; versions 6 to 8 group them by what they have in common.

import type { Rgb } from '../../../hw/color.js';
import { SPACE } from '../../../hw/opencomputers/cell-buffer.js';
import { DEFAULT_COLORS, Palette } from '../../../hw/opencomputers/palette.js';
import { concatBytes } from '../../codec/inflate.js';
import type { ByteReader } from '../../codec/reader.js';
import { latin1Bytes } from '../../codec/struct.js';
import { strictUtf8 } from '../../codec/text.js';
import { type CellPicture, cellPicture } from '../../model/picture.js';
import type { Warn } from '../../support/warnings.js';
import type { Format } from '../format.js';

const SIGNATURE = 'OCIF';
/** The default colours of tier 3, in order of value and not in the GPU's. */
const COLORS: readonly Rgb[] = [...DEFAULT_COLORS[8]].sort((a, b) => a - b);
const CLEAR = 255;

/** What the nested lists group by, outermost first. */
type Cell = [transparency: number, character: number, background: number, foreground: number, y: number, x: number];
const CHARACTER_LEVEL = 1;
const LEVELS = 6;
const MAX_COUNT = 255;
/** The least first byte of a character of two, three and four bytes. */
const UTF8_LEADS = [0xc0, 0xe0, 0xf0];

function readCharacter(reader: ByteReader): number {
  const start = reader.offset;
  const length = 1 + UTF8_LEADS.filter((lead) => reader.bytes[start] >= lead).length;
  const text = strictUtf8(reader.take(length, 'a character'));
  if (text === undefined) throw reader.error('corrupt', 'expected a character in UTF-8', start);
  return text.codePointAt(0) as number;
}

function readGroups(
  reader: ByteReader,
  bias: number,
  visit: (cell: Cell) => void,
  cell: Cell = [0, 0, 0, 0, 0, 0],
  level = 0,
): void {
  for (let left = reader.number(level === CHARACTER_LEVEL ? 'u16' : 'u8', 'a count') + bias; left > 0; left--) {
    cell[level] = level === CHARACTER_LEVEL ? readCharacter(reader) : reader.number('u8', 'a group');
    if (level + 1 < LEVELS) readGroups(reader, bias, visit, cell, level + 1);
    else visit(cell);
  }
}

function decodeOcif(reader: ByteReader): CellPicture {
  reader.littleEndian = false;
  const [{ version }, fault] = reader.header({ signature: 4, version: 'u8' });
  if (version < 5 || version > 8) throw fault('version', 'a version from 5 to 8', 'unsupported');
  const [columns, rows] = reader
    .numbers(version === 5 ? 'u16' : 'u8', 2, 'the size')
    .map((side) => side + (version === 8 ? 1 : 0));
  reader.reservePicture(columns, rows, 5, 'cells');
  reader.need(columns * rows * (version === 5 ? 4 : 1), 'the cells');
  const alpha = { foreground: new Uint8Array(columns * rows), background: new Uint8Array(columns * rows) };
  const picture = cellPicture('ocif', columns, rows, { header: { version, columns, rows } });
  picture.chars.fill(SPACE);
  const origin = version === 6 || version === 7 ? 1 : 0;
  const store = ([transparency, character, background, foreground, y, x]: Cell): void => {
    if (x < origin || y < origin || x - origin >= columns || y - origin >= rows)
      throw reader.unexpected(`a cell inside ${columns}x${rows}`, `${x},${y}`, reader.offset - 1);
    const at = (y - origin) * columns + x - origin;
    picture.chars[at] = character;
    picture.background[at] = COLORS[background];
    picture.foreground[at] = COLORS[foreground];
    alpha.background[at] = CLEAR - transparency;
    alpha.foreground[at] = transparency === CLEAR && character === SPACE ? 0 : 255;
  };
  if (version > 5) readGroups(reader, version > 6 ? 1 : 0, store);
  for (let at = 0; version === 5 && at < columns * rows; at++) {
    const [background, foreground, transparency] = reader.take(3, 'a cell');
    store([transparency, readCharacter(reader), background, foreground, Math.floor(at / columns), at % columns]);
  }
  return alpha.background.every((value) => value === 255) ? picture : { ...picture, alpha, clearCellsErase: true };
}

/** The groups of one level, each as its value, its count and its members. A count is one byte, so a group with more is repeated. */
function packGroups(cells: readonly Cell[], level: number): Uint8Array[] {
  if (level === LEVELS - 1) return cells.map((cell) => Uint8Array.of(cell[level]));
  const groups = new Map<number, Cell[]>();
  for (const cell of cells) {
    const group = groups.get(cell[level]) ?? [];
    groups.set(cell[level], group);
    group.push(cell);
  }
  const wideCount = level + 1 === CHARACTER_LEVEL;
  const most = wideCount ? 0xffff : MAX_COUNT;
  return [...groups].flatMap(([value, group]) => {
    const head = level === CHARACTER_LEVEL ? new TextEncoder().encode(String.fromCodePoint(value)) : [value];
    const members = packGroups(group, level + 1);
    return Array.from({ length: Math.ceil(members.length / most) }, (_, index) => {
      const some = members.slice(index * most, (index + 1) * most);
      const count = wideCount ? [some.length >> 8, some.length] : [some.length];
      return concatBytes([Uint8Array.of(...head, ...count), ...some]);
    });
  });
}

function encodeOcif({ columns, rows, chars, foreground, background, alpha }: CellPicture, warn: Warn): Uint8Array {
  if (columns > 255 || rows > 255)
    throw new RangeError(`OCIF 6 holds 255x255 cells, not ${columns}x${rows}; \`fit\` shrinks the picture`);
  const palette = new Palette(8);
  const indexOf = (color: Rgb): number => COLORS.indexOf(palette.colors[palette.nearest(color)]);
  if (![...foreground, ...background].every((color) => COLORS.includes(color)))
    warn('colors-lost', 'OCIF holds only the default colours, so the nearest were used');
  const cells = Array.from(
    chars,
    (character, at): Cell => [
      CLEAR - (alpha?.background[at] ?? 255),
      character,
      indexOf(background[at]),
      indexOf(foreground[at]),
      Math.floor(at / columns) + 1,
      (at % columns) + 1,
    ],
  );
  if (alpha?.foreground.some((value, at) => value < 255 && chars[at] !== SPACE))
    warn('transparency-lost', 'OCIF has no transparent foregrounds, so they became opaque');
  // The outermost list cannot be repeated, so it is one short of holding every level.
  if (new Set(alpha?.background).size > MAX_COUNT) {
    warn('transparency-lost', 'OCIF holds 255 levels of transparency, so the faintest became opaque');
    for (const cell of cells) if (cell[0] === 1) cell[0] = 0;
  }
  const groups = packGroups(cells, 0);
  return concatBytes([latin1Bytes(SIGNATURE), Uint8Array.of(6, columns, rows, groups.length), ...groups]);
}

export const ocif: Format = {
  name: 'ocif',
  kind: 'picture',
  description: 'MineOS picture: reads versions 5 to 8, writes 6',
  extensions: ['.pic'],
  device: 'oc',
  signatures: [SIGNATURE],
  decode: decodeOcif,
  writer: { takes: 'cells', transparency: 'partial', palettes: 0, write: encodeOcif },
};
