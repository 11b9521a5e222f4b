// OKF fonts, written out from the specification. Each has "A", 2 pixels wide, and "€", 1 wide; both are 2 high.

import { bytes, le16, le32, padded, zeros } from '../support.js';

export const [RED, GREEN, BLUE, KEY] = [0xf801, 0x07c0, 0x003f, 0x07c1];

export function okfFile({
  flags,
  bitmap,
  mask = zeros(0),
  palette = zeros(0),
  codes = 'A\x80',
  key = KEY,
  shadowColor = 0,
  shadow = zeros(6),
}) {
  const tables = bytes(codes, [2, 1], flags & 0x20 ? [1, -1, 2, 0] : [], palette);
  const bitmapOffset = 76 + tables.length;
  const maskOffset = bitmapOffset + bitmap.length;
  return bytes(
    ['OKF\0', 1, le16(flags), 9, padded('Caf\xe9', 32)],
    le32(maskOffset + mask.length, bitmapOffset, mask.length > 0 ? maskOffset : 0),
    le16(key, shadowColor, 0, 3),
    // Bitmap height, default width and height, greatest width and height.
    [2, 4, 2, 2, 2],
    // Then line and character separation, and the number of glyphs.
    [shadow, 3, -1, 2, zeros(2)],
    [tables, bitmap, mask],
  );
}

/** The strip is red, clear, blue over clear, red, blue. */
const WORDS = le16(RED, KEY, BLUE, KEY, RED, BLUE);
const run = (count, value) => (count << 5) | value;
const PLANES = bytes(
  [run(1, 31), run(2, 0), run(1, 0), run(1, 31), run(1, 0), run(2, 0), run(1, 31)],
  [run(1, 0), run(1, 31), run(1, 0), run(1, 31), run(2, 0), run(2, 0), run(1, 31)],
);
const PALETTE = le16(...Array.from({ length: 256 }, (_, index) => ({ 5: KEY, 7: RED, 200: BLUE })[index] ?? 0));

export const OKF = {
  raw16: okfFile({ flags: 0x01, bitmap: WORDS }),
  rle16: okfFile({ flags: 0x03, bitmap: PLANES }),
  raw8: okfFile({ flags: 0x00, palette: PALETTE, key: 5, bitmap: bytes(7, 5, 200, 5, 7, 200) }),
  rle8: okfFile({ flags: 0x02, palette: PALETTE, key: 5, bitmap: bytes(7, 5, 0xc1, 200, 5, 7, 0xc1, 200) }),
  indents: okfFile({ flags: 0x23, bitmap: PLANES }),
  rawMask: okfFile({ flags: 0x05, bitmap: WORDS, mask: bytes(31, 0, 16, 0, 1, 31) }),
  rleMask: okfFile({
    flags: 0x0f,
    bitmap: PLANES,
    mask: bytes(run(1, 31), run(1, 0), run(1, 16), run(1, 0), run(1, 1), run(1, 31)),
  }),
  // Each shadow is a pixel wider and taller than its glyph, so the mask is 5x3.
  shadow8: okfFile({
    flags: 0x14,
    palette: PALETTE,
    key: 5,
    shadowColor: 200,
    bitmap: bytes(7, 5, 200, 5, 7, 200),
    shadow: bytes(1, 1, -1, -2, 3, 5),
    mask: bytes([31, 0, 0, 0, 31], [0, 31, 0, 0, 31], [0, 0, 31, 31, 0]),
  }),
};
