// MineOS's pictures. Version 5 lists cells in order; versions 6 to 8 group them by what they have in common.

import type { Rgb } from '../../../hw/color.js';
import { SPACE } from '../../../hw/opencomputers/cell-buffer.js';
import { DEFAULT_COLORS, Palette } from '../../../hw/opencomputers/palette.js';
import type { ByteReader } from '../../codec/reader.js';
import { strictUtf8 } from '../../codec/text.js';
import { ByteWriter } from '../../codec/writer.js';
import { type CellPicture, cellPicture } from '../../model/picture.js';
import type { Format, Warn } from '../format.js';

const SIGNATURE = 'OCIF';
/** The default colours of tier 3, in order of value and not in the GPU's. */
const COLORS: readonly Rgb[] = [...DEFAULT_COLORS[8]].sort((a, b) => a - b);
const CLEAR = 255;

/** What the nested lists group by, outermost first. */
type Cell = [transparency: number, character: number, background: number, foreground: number, y: number, x: number];
const CHARACTER_LEVEL = 1;
const LEVELS = 6;

function readCharacter(reader: ByteReader): number {
  const start = reader.offset;
  const lead = reader.bytes[start];
  const text = strictUtf8(reader.take(lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1, 'a character'));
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
  return alpha.background.every((value) => value === 255) ? picture : { ...picture, alpha };
}

function writeGroups(writer: ByteWriter, cells: readonly Cell[], level = 0): void {
  const groups = new Map<number, Cell[]>();
  for (const cell of cells) {
    // A count is one byte, and there are 256 colours. So the last colour of the next list goes in a group of its own.
    const key = cell[level] * 2 + Number((level === 1 || level === 2) && cell[level + 1] === 255);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(cell);
  }
  const lists = [...groups.values()];
  writer.number(level === CHARACTER_LEVEL ? 'u16' : 'u8', lists.length, 'a group count');
  for (const list of lists) {
    const value = list[0][level];
    writer.bytes(level === CHARACTER_LEVEL ? new TextEncoder().encode(String.fromCodePoint(value)) : [value]);
    if (level + 1 < LEVELS) writeGroups(writer, list, level + 1);
  }
}

function encodeOcif({ columns, rows, chars, foreground, background, alpha }: CellPicture, warn: Warn): Uint8Array {
  if (columns > 255 || rows > 255)
    throw new RangeError(`OCIF 6 holds 255x255 cells, not ${columns}x${rows}; --fit shrinks the picture`);
  const palette = new Palette(8);
  const indexOf = (color: Rgb): number => COLORS.indexOf(palette.colors[palette.nearest(color)]);
  if (![...foreground, ...background].every((color) => COLORS.includes(color)))
    warn('OCIF holds only the default colours, so the nearest were used');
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
  const writer = new ByteWriter('OCIF', false).struct(
    { signature: 4, version: 'u8', columns: 'u8', rows: 'u8' },
    { signature: SIGNATURE, version: 6, columns, rows },
  );
  writeGroups(writer, cells);
  return writer.finish();
}

export const ocif: Format = {
  name: 'ocif',
  kind: 'picture',
  description: 'MineOS picture: reads versions 5 to 8, writes 6',
  extensions: ['.pic'],
  device: 'oc',
  signatures: [SIGNATURE],
  decode: decodeOcif,
  writer: { takes: 'cells', fixedPalette: true, write: encodeOcif },
};
