// ChenThread's picture format. Its dot masks run in reading order from the highest bit, not in braille's order.

import type { Rgb } from '../../../hw/color.js';
import { BRAILLE, DOT_BITS, dotPattern } from '../../../hw/opencomputers/braille.js';
import { DEFAULT_COLORS, EDITABLE, Palette } from '../../../hw/opencomputers/palette.js';
import type { ByteReader } from '../../codec/reader.js';
import { ByteWriter } from '../../codec/writer.js';
import { type CellPicture, cellPicture, indexedFrame, type Picture, pixelPicture } from '../../model/picture.js';
import type { Warn } from '../../support/warnings.js';
import { describeCharacter } from '../../support/wording.js';
import type { Format } from '../format.js';
import { bgrBytes, readBgrColors } from './bgr.js';

const SIGNATURE = 'CTIF';
const HEADER = {
  signature: 4,
  version: 'u8',
  variant: 'u8',
  platform: 'u16',
  columns: 'u16',
  rows: 'u16',
  dotColumns: 'u8',
  dotRows: 'u8',
  depth: 'u8',
  entrySize: 'u8',
  entries: 'u16',
} as const;
const OPEN_COMPUTERS = 1;
const COMPUTER_CRAFT = 2;
const COMPUTER_CRAFT_COLORS = [
  0xf0f0f0, 0xf2b233, 0xe57fd8, 0x99b2f2, 0xdede6c, 0x7fcc19, 0xf2b2cc, 0x4c4c4c, 0x999999, 0x4c99b2, 0xb266e5,
  0x3366cc, 0x7f664c, 0x57a64e, 0xcc4c4c, 0x0c0c0c,
];

const maskToPattern = (mask: number): number =>
  DOT_BITS.reduce((pattern, bit, dot) => (mask & (0x80 >> dot) ? pattern | bit : pattern), 0);
const patternToMask = (pattern: number): number =>
  DOT_BITS.reduce((mask, bit, dot) => (pattern & bit ? mask | (0x80 >> dot) : mask), 0);

function decodeCtif(reader: ByteReader): Picture {
  const [{ signature, ...header }, fault] = reader.header(HEADER);
  const { platform, columns, rows, dotColumns, dotRows, depth, entries } = header;
  if (header.version !== 1) throw fault('version', 'version 1', 'unsupported');
  if (header.variant !== 0) throw fault('variant', 'variant 0', 'unsupported');
  if (platform !== OPEN_COMPUTERS && platform !== COMPUTER_CRAFT)
    throw fault('platform', 'platform 1 or 2', 'unsupported');
  if (dotColumns !== 2 || dotRows !== (platform === OPEN_COMPUTERS ? 4 : 3))
    throw fault('dotRows', 'cells of 2x4 dots, or of 2x3 for ComputerCraft', 'unsupported');
  if (depth !== 4 && depth !== 8) throw fault('depth', '4 or 8 bits a colour');
  if (entries > EDITABLE) throw fault('entries', 'at most 16 palette entries');
  if (entries > 0 && header.entrySize !== 3) throw fault('entrySize', '3 bytes a palette entry');
  reader.reservePicture(columns, rows, 8, 'cells');
  const editable = platform === COMPUTER_CRAFT ? COMPUTER_CRAFT_COLORS : DEFAULT_COLORS[depth].slice(0, EDITABLE);
  const colors = [...readBgrColors(reader, entries), ...editable.slice(entries), ...DEFAULT_COLORS[8].slice(EDITABLE)];
  const size = depth === 8 ? 3 : 2;
  const data = reader.take(columns * rows * size, 'the cells');
  const backgroundOf = (cell: number): number => (depth === 8 ? data[cell * size] : data[cell * size] >> 4);
  const foregroundOf = (cell: number): number => (depth === 8 ? data[cell * size + 1] : data[cell * size] & 15);
  const maskOf = (cell: number): number => data[cell * size + size - 1];

  if (platform === COMPUTER_CRAFT) {
    const indices = new Uint8Array(columns * rows * 6).map((_, at) => {
      const x = at % (columns * 2);
      const y = Math.floor(at / (columns * 2));
      const cell = Math.floor(y / 3) * columns + (x >> 1);
      return maskOf(cell) & (0x20 >> ((y % 3) * 2 + (x & 1))) ? foregroundOf(cell) : backgroundOf(cell);
    });
    return pixelPicture('ctif', indexedFrame(columns * 2, rows * 3, indices, colors), { header });
  }
  const picture = cellPicture('ctif', columns, rows, { header, palette: colors.slice(0, EDITABLE) });
  for (let cell = 0; cell < columns * rows; cell++) {
    picture.chars[cell] = BRAILLE + maskToPattern(maskOf(cell));
    picture.foreground[cell] = colors[foregroundOf(cell)];
    picture.background[cell] = colors[backgroundOf(cell)];
  }
  return picture;
}

function encodeCtif(picture: CellPicture, warn: Warn): Uint8Array {
  const { columns, rows, chars, foreground, background, palette: editable } = picture;
  const used: Rgb[] = [...new Set([...foreground, ...background])];
  // Four bits are enough for some pictures, and then a tier 2 screen can show them.
  const depth = editable && used.every((color) => editable.includes(color)) ? 4 : 8;
  const palette = new Palette(depth);
  palette.colors.set(editable ?? []);
  if (!used.every((color) => palette.colors.includes(color)))
    warn('colors-lost', 'some colours are not in the palette, so the nearest were used');
  const header = {
    signature: SIGNATURE,
    version: 1,
    platform: OPEN_COMPUTERS,
    columns,
    rows,
    dotColumns: 2,
    dotRows: 4,
    depth,
    entrySize: 3,
    entries: EDITABLE,
  };
  const writer = new ByteWriter('CTIF')
    .struct(HEADER, header)
    .bytes(Array.from(palette.colors.subarray(0, EDITABLE), bgrBytes).flat());
  chars.forEach((character, cell) => {
    const pattern = dotPattern(character);
    if (pattern === undefined) {
      const found = describeCharacter(String.fromCodePoint(character));
      throw new RangeError(`CTIF holds only braille and blocks, not ${found}; OGF and OCIF hold text`);
    }
    const paper = palette.nearest(background[cell]);
    const ink = palette.nearest(foreground[cell]);
    writer.bytes(depth === 8 ? [paper, ink, patternToMask(pattern)] : [(paper << 4) | ink, patternToMask(pattern)]);
  });
  return writer.finish();
}

export const ctif: Format = {
  name: 'ctif',
  kind: 'picture',
  description: 'ChenThread picture',
  extensions: ['.ctif'],
  device: 'oc',
  signatures: [SIGNATURE],
  decode: decodeCtif,
  writer: { takes: 'cells', write: encodeCtif },
};
