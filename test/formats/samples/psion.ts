// Psion fonts and pictures, written out from the specification. The lowest bit of a byte is leftmost.

import { bytes, le16, le32, padded, slowCrc16, zeros } from '../support.js';

function fontFile(signature, [lowest, highest], table, rows, { name = 'Caf\x82', flags = 3, stripWidth, mono }) {
  const data = bytes(table, rows);
  return bytes(
    [signature, le16(slowCrc16(data), 52 + data.length, lowest, highest)],
    // Height, descent, ascent, and the width of a digit.
    [le16(2, 1, 1, 0, mono, flags), padded(name, 16, ' ')],
    le16(table.length, 0, 0, stripWidth, 2, rows[0].length, 0, 4 * 2 * 2, 2, 0),
    data,
  );
}

/** "A" is 3 wide, "B" is absent, and "C" is 9 wide. */
export const normalFont = (fields = {}) =>
  fontFile('FON\xe300', [65, 67], le16(0, 7, 6, 24), [le16(0b100000001_101), le16(0b011111110_010)], {
    stripWidth: 12,
    mono: 9,
    ...fields,
  });

const perCode = (a, e) => Uint8Array.from({ length: 256 }, (_, code) => ({ 65: a, 130: e })[code] ?? 0);

/** "A" is 3 wide, and "é" 8. */
const FAST = fontFile('FN1\xc5\x10\x10', [0, 255], perCode(3, 8), [perCode(0b101, 0x80), perCode(0b010, 0x01)], {
  name: 'Quick',
  stripWidth: 2048,
  mono: 3,
});

const FIRST_RECORD = bytes(le16(0), normalFont());
const CONTAINER = bytes(
  ['FNM\xe1\x10\x10', le16(2, 4), [1, 0, 1, 0], le32(4, FIRST_RECORD.length)],
  [FIRST_RECORD, le16(6), zeros(6), FAST],
);

/** Each bitmap is its width, then a word for each row. */
export function picFile(...bitmaps) {
  const planes = bitmaps.map(([, ...rows]) => le16(...rows));
  const descriptors = bitmaps.map(([width, ...rows], index) => [
    le16(slowCrc16(planes[index]), width, rows.length, planes[index].length),
    le32(12 * (bitmaps.length - 1 - index) + bytes(planes.slice(0, index)).length),
  ]);
  return bytes('PIC\xdc00', le16(bitmaps.length), descriptors, planes);
}

export const PSION = {
  normal: normalFont(),
  fast: FAST,
  container: CONTAINER,
  pair: picFile([4, 0b0101], [4, 0b0110]),
  several: picFile([2, 0b01, 0b10], [4, 0b0101], [4, 0b0110]),
};
