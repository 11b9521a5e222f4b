// Homeworld fonts, written out from the specification's table of fields.

import { bytes, le16, le32, le64, zeros } from '../support.js';

/** A record is u, v, width, height and two offsets. */
export function hffFile({
  wide = false,
  flags = 0,
  spacing = 1,
  height = 2,
  baseline = height,
  name = '',
  records,
  image,
  palette = [0, 0, 0, 0, 255, 255, 255, 0],
}) {
  const [pointer, gap, headerSize] = wide ? [le64, zeros(4), 2144] : [le32, zeros(0), 1092];
  const codes = Object.keys(records).map((character) => character.charCodeAt(0));
  const table = Array.from({ length: 256 }, (_, code) =>
    codes.includes(code) ? headerSize + 12 * codes.indexOf(code) : 0,
  );
  const imageAt = headerSize + 12 * codes.length;
  const paletteAt = imageAt + image.flat().length;
  const colors = bytes(palette);
  return bytes(
    ['Orannge\0', le16(0x0100, flags), gap, le32(codes.length, spacing, height, baseline)],
    [pointer(name ? paletteAt + colors.length : 0), le32(image[0].length, image.length, colors.length / 4), gap],
    [pointer(paletteAt, imageAt), zeros(wide ? 24 : 16), pointer(...table)],
    [le16(...Object.values(records).flat()), image, colors, name && `${name}\0`],
  );
}

/** As the game's own fonts are: one strip of levels from 0 to 15. */
export const STRIP = {
  spacing: -3,
  records: { A: [0, 0, 2, 2, 0, 0], '\x99': [2, 0, 1, 2, 0, 0] },
  image: [
    [15, 5, 0],
    [0, 11, 15],
  ],
};

/** As the specification has it: an atlas of palette indices, tightly packed glyphs, and a name. */
export const ATLAS = {
  flags: 3,
  height: 6,
  baseline: 4,
  name: 'Hiigara',
  records: { A: [0, 0, 2, 1, 0, 0], ',': [2, 1, 2, 2, -1, 3] },
  image: [
    [1, 2, 0, 0],
    [0, 0, 2, 0],
    [0, 0, 1, 1],
    [0, 0, 0, 0],
  ],
  palette: [
    [0, 0, 0, 0],
    [0x11, 0x22, 0x33, 255],
    [0xaa, 0xbb, 0xcc, 100],
  ],
};

export const HFF = { strip: hffFile(STRIP), wide: hffFile({ ...STRIP, wide: true }), atlas: hffFile(ATLAS) };
