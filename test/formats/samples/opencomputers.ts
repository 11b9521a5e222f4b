// OGF, OCIF and CTIF files, written out from the draft and from what their viewers read.

import { be16, bytes, le16, le32, utf8, zeros } from '../support.js';

export const entry = (type, ...parts) => bytes(type, le32(bytes(parts).length), parts);
export const ogfFile = (flags, ...entries) => bytes('OGFIMAG\x03', 2, flags, entries.length, entries);

export function metadata(frameTime = 0, ...texts) {
  const all = [0, 1, 2, 3].map((index) => utf8(texts[index] ?? ''));
  return entry(
    0,
    le32(frameTime),
    all.map((text) => [le16(text.length), text]),
  );
}

/** An image of 2x1 cells: of text if it is given, and else a bitmap. */
export function image({ text = '', depth, compression = 0, palette = 255, data }) {
  const characters = text ? [le32(utf8(text).length), utf8(text)] : [];
  return entry(text ? 2 : 3, le16(2, 1), depth, compression, le32(palette), characters, data);
}

/** The draft's own example: "Ab", white on black. */
export const EXAMPLE = image({ text: 'Ab', depth: 4, data: [0, 0, 0, 255, 255, 255, 0, 0, 0, 255, 255, 255] });
/** Entry n is the colour 0x0201nn. After empty metadata, the entry lies at 28 and its colours at 33. */
export const PALETTE = entry(
  1,
  Array.from({ length: 256 }, (_, index) => [index, 1, 2]),
);
export const BITMAP = image({ depth: 3, data: [0x13, 0xff, 255, 216, 16, 0] });

/** The cells "A" and "é": colours 0 and 255 of the sorted palette, opaque; then 40 and 0, half clear. */
function ocifGroups(bias, origin) {
  const one = 1 - bias;
  const cell = (transparency, text, background, foreground, x) => [
    [transparency, be16(one), utf8(text), one, background, one, foreground],
    [one, origin, one, origin + x],
  ];
  return [2 - bias, cell(0, 'A', 0, 255, 0), cell(128, 'é', 40, 0, 1)];
}

export const ctifFile = ({ platform = 1, depth, palette = [], cells }) =>
  bytes(
    ['CTIF', 1, 0, le16(platform, cells.length, 1), 2, platform === 1 ? 4 : 3, depth, palette.length > 0 ? 3 : 0],
    [le16(palette.length), palette, cells],
  );
const SIXTEEN = Array.from({ length: 16 }, (_, index) => [index, 1, 2]);

export const OC = {
  ogfExample: ogfFile(0, metadata(), EXAMPLE),
  ogfPalette: ogfFile(
    0,
    metadata(),
    PALETTE,
    image({ text: 'é😀', depth: 6, palette: 33, data: [1, 10, 2, 20, 3, 30, 4, 40] }),
  ),
  // All four opcodes: three of 255, three of 0, three literals, and a byte three times.
  ogfRle: ogfFile(
    0,
    metadata(),
    image({ text: 'Ab', depth: 4, compression: 1, data: [0x03, 0x23, 0x43, 1, 2, 3, 0x83, 9] }),
  ),
  ogfAnimation: ogfFile(1, metadata(250, 'Zoë', 'Sunset', '1-2-3', 'tool=a=b;empty=;'), EXAMPLE, BITMAP),
  ogfFuchas: ogfFile(0, image({ text: '⠁⣿', depth: 3, palette: 0, data: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] })),
  ocif5: bytes('OCIF', 5, be16(2, 1), [0, 255, 0, 'A'], [40, 0, 128, utf8('é')]),
  ocif6: bytes('OCIF', 6, 2, 1, ocifGroups(0, 1)),
  ocif7: bytes('OCIF', 7, 2, 1, ocifGroups(1, 1)),
  ocif8: bytes('OCIF', 8, 1, 0, ocifGroups(1, 0)),
  ctif8: ctifFile({
    depth: 8,
    palette: SIXTEEN,
    cells: [
      [3, 255, 0x80],
      [216, 15, 0x41],
    ],
  }),
  ctif4: ctifFile({ depth: 4, palette: SIXTEEN, cells: [[0x3f, 0x22]] }),
  ctifComputerCraft: ctifFile({ platform: 2, depth: 4, cells: [[0xf0, 0x21]] }),
};

export const hugeOgf = (width, height) => ogfFile(0, entry(3, le16(width, height), 3, 1, le32(255), zeros(8)));
