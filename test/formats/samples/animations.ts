// GIFs and animated PNGs, written out from their specifications.

import { deflateSync } from 'node:zlib';
import { be16, be32, bytes, le16, zeros } from '../support.js';
import { chunk, pngOf } from './pictures.js';

/** The colour of each index, and the letter that stands for it in a test. A dot is clear. */
export const INKS = { r: 0xff0000, g: 0x00ff00, b: 0x0000ff, m: 0xff00ff };
const LETTERS = Object.keys(INKS);
const CLEAR_INDEX = 3;
const TABLE = bytes(Object.values(INKS).map((color) => be32(color).subarray(1)));

/** Codes of three bits, lowest first, in one sub-block. */
export function gifCodes(codes) {
  const packed = zeros(Math.ceil((codes.length * 3) / 8));
  codes.forEach((code, index) => {
    for (let bit = 0, at = index * 3; bit < 3; bit++, at++) packed[at >> 3] |= ((code >> bit) & 1) << (at & 7);
  });
  return bytes(2, packed.length, packed, 0);
}

/** Each index follows a clear code, so the table never grows. `rows` are in the order in which they are stored. */
export function gifImage(
  rows,
  { x = 0, y = 0, delay = 10, disposal = 0, interlaced = false, table = [], data = null } = {},
) {
  const indices = Array.from(rows.join(''), (letter) => (letter === '.' ? CLEAR_INDEX : LETTERS.indexOf(letter)));
  const control = [0x21, 0xf9, 4, (disposal << 2) | Number(rows.join('').includes('.')), le16(delay), CLEAR_INDEX, 0];
  const flags = (interlaced ? 0x40 : 0) | (table.length > 0 ? 0x81 : 0);
  const codes = data ?? gifCodes([...indices.flatMap((index) => [4, index]), 5]);
  return bytes(control, 0x2c, le16(x, y, rows[0].length, rows.length), flags, table, codes);
}

export const gifLoop = (repeats) => bytes(0x21, 0xff, 11, 'NETSCAPE2.0', 3, 1, le16(repeats), 0);
/** The background colour is magenta. */
export const gifFile = (width, height, ...blocks) =>
  bytes('GIF89a', le16(width, height), 0x81, 3, 0, TABLE, blocks, ';');

/** A capital is its colour at an opacity of 128. */
function zippedRows(rows) {
  const pixel = (letter) => {
    if (letter === '.') return zeros(4);
    return [be32(INKS[letter.toLowerCase()]).subarray(1), letter in INKS ? 255 : 128];
  };
  return deflateSync(bytes(rows.map((row) => [0, Array.from(row, pixel)])));
}

/** Without a `still`, the first frame is that too. */
export function apngFile(frames, { plays = 0, still = null, count = frames.length } = {}) {
  let sequence = 0;
  const chunks = frames.map(({ rows, x = 0, y = 0, delay = [1, 10], dispose = 0, blend = 0 }, index) => [
    chunk('fcTL', be32(sequence++, rows[0].length, rows.length, x, y), be16(...delay), dispose, blend),
    index === 0 && !still ? chunk('IDAT', zippedRows(rows)) : chunk('fdAT', be32(sequence++), zippedRows(rows)),
  ]);
  const whole = still ?? frames[0].rows;
  const header = [be32(whole[0].length, whole.length), 8, 6, 0, 0, 0];
  return pngOf(header, chunk('acTL', be32(count, plays)), still ? chunk('IDAT', zippedRows(still)) : [], chunks);
}

/** Each is a dot that moves over a clear ground, for 50, 100 and 250 ms. */
export const ANIMATIONS = {
  gif: gifFile(
    3,
    1,
    gifLoop(0),
    gifImage(['r.'], { delay: 5, disposal: 2 }),
    gifImage(['g'], { x: 1, delay: 10, disposal: 3 }),
    gifImage(['b'], { x: 2, delay: 25, interlaced: true }),
  ),
  apng: apngFile([
    { rows: ['r..'], delay: [1, 20], dispose: 1 },
    { rows: ['g'], x: 1, delay: [10, 0], dispose: 2, blend: 1 },
    { rows: ['b'], x: 2, delay: [1, 4] },
  ]),
};

/** A frame's rows in those letters, with slashes between. */
export function lettersOf({ width, data }) {
  const letterAt = (_, at) => {
    const [red, green, blue, alpha] = data.subarray(at * 4, at * 4 + 4);
    const letter = LETTERS.find((each) => INKS[each] === ((red << 16) | (green << 8) | blue)) ?? '?';
    if (alpha === 0) return '.';
    return alpha === 255 ? letter : letter.toUpperCase();
  };
  return Array.from({ length: data.length / 4 }, letterAt)
    .join('')
    .match(new RegExp(`.{${width}}`, 'g'))
    .join('/');
}
