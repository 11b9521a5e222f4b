// TrueType fonts written out by hand. The em is 1024 units, so at size 8 a pixel is 128, and glyphs are boxes of pixels.

import { brotliCompressSync, deflateSync } from 'node:zlib';
import { be16, be32, bytes, zeros } from '../support.js';

export const PIXEL = 128;

/** Each box is its left, bottom, right and top. */
function outline(boxes) {
  if (boxes.length === 0) return zeros(0);
  const points = boxes.flatMap(([left, bottom, right, top]) => [
    [left, bottom],
    [left, top],
    [right, top],
    [right, bottom],
  ]);
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => Math.round(point[axis] * PIXEL)));
  const steps = (values) => be16(...values.map((value, at) => value - (values[at - 1] ?? 0)));
  const bounds = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  const ends = boxes.map((_, index) => 4 * index + 3);
  return bytes(
    be16(boxes.length, ...bounds, ...ends, 0),
    points.map(() => 1),
    steps(xs),
    steps(ys),
  );
}

/** By glyph index: an advance, and boxes. */
const GLYPHS = [
  [4, []],
  [3, []],
  // F
  [
    8,
    [
      [0, 0, 1, 5],
      [1, 4, 6, 5],
      [1, 2, 4, 3],
    ],
  ],
  // j, which starts left of the pen and ends below the baseline.
  [2, [[-1, -2, 1, 3]]],
  // A stem a quarter of a pixel wide, over the middle of one.
  [3, [[1.375, 0, 1.625, 4]]],
];
const CHARACTERS = { 9: 1, 32: 1, 70: 2, 106: 3, 124: 4, 128512: 2 };

/** A map of format 12. */
export function cmap(characters, platform = 3, encoding = 10) {
  const groups = Object.entries(characters).map(([code, glyph]) => be32(Number(code), Number(code), glyph));
  return bytes(
    be16(0, 1, platform, encoding),
    be32(12),
    be16(12, 0),
    be32(16 + 12 * groups.length, 0, groups.length),
    groups,
  );
}

function names(name) {
  const text = be16(...Array.from(name, (letter) => letter.charCodeAt(0)));
  return bytes(
    be16(0, 2, 30),
    be16(3, 1, 0x409, 0, 2, text.length),
    be16(3, 1, 0x409, 4, text.length, 0),
    text,
    be16(0xa9),
  );
}

export function tablesOf(changes = {}, name = 'Boxes') {
  const outlines = GLYPHS.map(([, boxes]) => outline(boxes));
  const starts = [0];
  for (const { length } of outlines) starts.push(starts.at(-1) + length);
  const bearingOf = (boxes) => Math.min(8, ...boxes.map(([left]) => left));
  const tables = {
    cmap: cmap(CHARACTERS),
    glyf: bytes(outlines),
    head: bytes(
      be32(0x10000, 0, 0, 0x5f0f3cf5),
      be16(0, 8 * PIXEL),
      zeros(16),
      be16(-128, -256, 768, 640, 0, 1, 2, 1, 0),
    ),
    hhea: bytes(be32(0x10000), be16(6 * PIXEL, -2 * PIXEL), zeros(26), be16(GLYPHS.length)),
    hmtx: bytes(GLYPHS.map(([advance, boxes]) => be16(advance * PIXEL, bearingOf(boxes) * PIXEL))),
    loca: be32(...starts),
    maxp: bytes(be32(0x10000), be16(GLYPHS.length, 12, 3, 0, 0, 2), zeros(16)),
    name: names(name),
    ...changes,
  };
  return Object.entries(tables).filter(([, table]) => table);
}

const padding = ({ length }) => zeros(-length & 3);
const sfntSize = (tables) => tables.reduce((sum, [, { length }]) => sum + 16 + ((length + 3) & ~3), 12);

export function sfnt(tables = tablesOf(), start = 0) {
  let offset = start + 12 + 16 * tables.length;
  const directory = tables.map(([tag, table]) => {
    const entry = [tag, be32(0, offset, table.length)];
    offset += table.length + padding(table).length;
    return entry;
  });
  return bytes(
    be32(0x10000),
    be16(tables.length, 0, 0, 0),
    directory,
    tables.map(([, table]) => [table, padding(table)]),
  );
}

function collection(first, second) {
  const next = 20 + sfntSize(first);
  return bytes('ttcf', be32(0x10000, 2, 20, next), sfnt(first, 20), sfnt(second, next));
}

function woff(tables) {
  const sorted = tables.toSorted(([a], [b]) => (a < b ? -1 : 1));
  const stored = sorted.map(([, table]) => [table, bytes(deflateSync(table))].sort((a, b) => a.length - b.length)[0]);
  let offset = 44 + 20 * tables.length;
  const directory = sorted.map(([tag, { length }], index) => {
    const entry = [tag, be32(offset, stored[index].length, length, 0)];
    offset += stored[index].length + padding(stored[index]).length;
    return entry;
  });
  const header = ['wOFF', be32(0x10000, offset), be16(tables.length, 0), be32(sfntSize(tables)), zeros(24)];
  return bytes(
    header,
    directory,
    stored.map((table) => [table, padding(table)]),
  );
}

function woff2(tables) {
  const packed = bytes(brotliCompressSync(bytes(tables.map(([, table]) => table))));
  // 63 says that a tag follows. For glyf and loca, transform 3 is none.
  const directory = tables.map(([tag, { length }]) => [
    tag === 'glyf' || tag === 'loca' ? 0xff : 63,
    tag,
    length < 128 ? length : [0x80 | (length >> 7), length & 0x7f],
  ]);
  const body = bytes(directory, packed);
  const length = 48 + body.length + padding(body).length;
  return bytes(
    'wOF2',
    be32(0x10000, length),
    be16(tables.length, 0),
    be32(sfntSize(tables), packed.length),
    zeros(24),
    body,
    padding(body),
  );
}

/** One size of embedded bitmaps, in which F alone has one: a cross of 3x3, with an advance of 5. */
function strike(size) {
  const line = [6, 254, 8, zeros(9)];
  return {
    EBDT: bytes(be32(0x20000), [3, 3, 1, 3, 5], [0x40, 0xe0, 0x40]),
    EBLC: bytes(
      be32(0x20000, 1),
      be32(56, 24, 1, 0),
      line,
      line,
      be16(2, 2),
      [size, size, 1, 1],
      be16(2, 2),
      be32(8),
      be16(1, 1),
      be32(4, 0, 8),
    ),
  };
}

/** The old table: F then j moves by two pixels. */
export const KERN = bytes(be16(0, 1), be16(0, 20, 1), be16(1, 0, 0, 0), be16(2, 3, -2 * PIXEL));

/** A list of things after their count and their offsets, which count from `before` bytes earlier. */
function listOf(things, before = 0, tags = []) {
  let offset = before + 2 + things.length * (tags.length > 0 ? 6 : 2);
  const entries = things.map((thing, index) => {
    offset += thing.length;
    return [tags[index] ?? [], be16(offset - thing.length)];
  });
  return bytes(be16(things.length), entries, things);
}

/** Each lookup is its type and its subtables. One `kern` feature has them all. */
export function gpos(lookups, feature = 'kern') {
  const scripts = listOf([be16(4, 0, 0, 0xffff, 1, 0)], 0, ['latn']);
  const features = listOf([be16(0, lookups.length, ...lookups.keys())], 0, [feature]);
  const list = listOf(lookups.map(([type, ...subtables]) => bytes(be16(type, 0), listOf(subtables, 4))));
  return bytes(
    be32(0x10000),
    be16(10, 10 + scripts.length, 10 + scripts.length + features.length),
    scripts,
    features,
    list,
  );
}

/** One pair, whose value also has a placement before its advance. */
export const onePair = (first, second, pixels) => be16(1, 20, 5, 0, 1, 12, 1, second, 99, pixels * PIXEL, 1, 1, first);
/** After F: j and the stem are in class 1, and all else in class 0. */
export const byClass = (others, members) =>
  be16(
    2,
    20,
    4,
    0,
    30,
    36,
    1,
    2,
    others * PIXEL,
    members * PIXEL,
    ...[2, 1, 2, 2, 0],
    ...[1, 0, 0],
    ...[2, 1, 3, 4, 1],
  );
export const extension = (subtable) => bytes(be16(1, 2), be32(8), subtable);

const kerned = tablesOf({ GPOS: gpos([[2, onePair(2, 3, -1), byClass(0, 2)]]) });

export const TRUETYPE = {
  plain: sfnt(),
  gpos: sfnt(kerned),
  kern: sfnt(tablesOf({ kern: KERN })),
  collection: collection(tablesOf(), tablesOf({ cmap: cmap({ 65: 3 }) }, 'Second')),
  woff: woff(kerned),
  woff2: woff2(kerned),
  symbol: sfnt(tablesOf({ cmap: cmap({ 61505: 2, 61568: 3 }, 3, 0) })),
  embedded: sfnt(tablesOf(strike(8))),
  otb: sfnt(tablesOf({ ...strike(8), glyf: undefined, loca: undefined })),
};
