// PNG, BMP, PCX and sprite files, written out from their specifications.

import { deflateSync } from 'node:zlib';
import { be16, be32, bytes, le16, le32, slowCrc32, zeros } from '../support.js';

/** Values of 1 to 16 bits, the first in the highest bits. */
export function packRow(values, depth) {
  if (depth === 16) return be16(...values);
  const digits = values.map((value) => value.toString(2).padStart(depth, '0')).join('');
  return Uint8Array.from(digits.match(/.{1,8}/g), (byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

export function chunk(type, ...parts) {
  const checked = bytes(type, parts);
  return bytes(be32(checked.length - 4), checked, be32(slowCrc32(checked)));
}

/** The pass of each pixel of an 8x8 block, as the PNG specification draws it. */
const ADAM7 = ['16462646', '77777777', '56565656', '77777777', '36463646', '77777777', '56565656', '77777777'];

function predict(filter, left, above, corner) {
  const estimate = left + above - corner;
  const [nearest] = [left, above, corner].sort((a, b) => Math.abs(estimate - a) - Math.abs(estimate - b));
  return [0, left, above, Math.floor((left + above) / 2), nearest][filter];
}

export const pngOf = (header, ...chunks) => bytes('\x89PNG\r\n\x1a\n', chunk('IHDR', header), chunks, chunk('IEND'));

/** `pixels` is rows of pixels, each a list of samples. The rows take the five filters in turn. */
export function pngFile({ pixels, colorType, depth = 8, interlace = 0, chunks = [] }) {
  const passOf = (x, y) => (interlace ? ADAM7[y % 8][x % 8] : '1');
  const step = Math.ceil((pixels[0][0].length * depth) / 8);
  const passes = Array.from('1234567', (pass) => {
    const rows = pixels
      .map((row, y) => row.filter((_, x) => passOf(x, y) === pass).flat())
      .filter((row) => row.length > 0)
      .map((row) => packRow(row, depth));
    const at = (y, x) => rows[y]?.[x] ?? 0;
    return rows.map((row, y) => [
      (y + 4) % 5,
      row.map((byte, x) => byte - predict((y + 4) % 5, at(y, x - step), at(y - 1, x), at(y - 1, x - step))),
    ]);
  });
  const stream = deflateSync(bytes(passes));
  const header = [be32(pixels[0].length, pixels.length), depth, colorType, 0, 0, interlace];
  return pngOf(header, chunks, chunk('IDAT', stream.subarray(0, 5)), chunk('IDAT', stream.subarray(5)));
}

/** `rows` are as stored, without their padding; `runs` takes their place in a packed file. */
export function bmpFile({
  width,
  height,
  depth,
  rows = [],
  runs = [],
  compression = 0,
  headerSize = 40,
  masks = [],
  palette = [],
}) {
  const core = headerSize === 12;
  const fields = core
    ? le16(width, height, 1, depth)
    : bytes(le32(width, height), le16(1, depth), le32(compression, 0, 2835, 2835, palette.length, 0, ...masks));
  const colors = palette.map((color) => le32(color).subarray(0, core ? 3 : 4));
  const header = bytes(le32(headerSize), fields, zeros(Math.max(0, headerSize - 4 - fields.length)), colors);
  const data = bytes(
    rows.map((row) => [row, zeros(-bytes(row).length & 3)]),
    runs,
  );
  return bytes('BM', le32(14 + header.length + data.length, 0, 14 + header.length), header, data);
}

export function pcxFile({ width, height, depth, planes = 1, bytesPerLine, data, packed = 1, palette = [], tail = [] }) {
  const colors = bytes(palette.map((color) => be32(color).subarray(1)));
  return bytes(
    [0x0a, 5, packed, depth, le16(10, 20, 9 + width, 19 + height, 72, 72), colors, zeros(49 - colors.length)],
    [planes, le16(bytesPerLine), zeros(60), data, tail],
  );
}

export const COLORS = [0x102030, 0xff0000, 0x00ff00, 0x0000ff];
const ramp = (width, height, sample) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => sample(x, y)));
const PCX_PALETTE = bytes(
  0x0c,
  ramp(3, 256, (channel, index) => (channel === 0 ? index : channel)),
);

export const PICTURES = {
  png: pngFile({ colorType: 6, pixels: ramp(3, 5, (x, y) => [x * 80, y * 50, 7, 255 - x]) }),
  pngInterlaced: pngFile({
    colorType: 3,
    depth: 2,
    interlace: 1,
    pixels: ramp(9, 9, (x, y) => [(x + y) % 4]),
    chunks: [
      chunk(
        'PLTE',
        COLORS.map((color) => be32(color).subarray(1)),
      ),
      chunk('tRNS', 0, 128),
    ],
  }),
  bmp: bmpFile({
    width: 1,
    height: 2,
    depth: 24,
    rows: [
      [1, 2, 3],
      [4, 5, 6],
    ],
  }),
  bmpIndexed: bmpFile({ width: 3, height: 1, depth: 4, palette: COLORS, rows: [[0x12, 0x30]] }),
  bmpMasked: bmpFile({
    width: 2,
    height: 1,
    depth: 16,
    compression: 3,
    masks: [0xf800, 0x07e0, 0x001f],
    rows: [le16(0xf800, 0x0410)],
  }),
  // A run, three literals with their padding, the end of a line, a jump right, a run, and the two ends.
  bmpRle8: bmpFile({
    width: 5,
    height: 2,
    depth: 8,
    compression: 1,
    palette: COLORS,
    runs: [2, 1, 0, 3, 2, 3, 2, 0, 0, 0, 0, 2, 3, 0, 2, 3, 0, 0, 0, 1],
  }),
  bmpRle4: bmpFile({
    width: 8,
    height: 1,
    depth: 4,
    compression: 2,
    palette: COLORS,
    runs: [3, 0x12, 0, 5, 0x32, 0x10, 0x30, 0, 0, 1],
  }),
  pcx: pcxFile({
    width: 3,
    height: 2,
    depth: 8,
    bytesPerLine: 4,
    data: [0xc2, 5, 0xc1, 0xc8, 0, 0xc4, 9],
    tail: PCX_PALETTE,
  }),
  // The first run goes on from the red plane into the green.
  pcx24: pcxFile({ width: 2, height: 1, depth: 8, planes: 3, bytesPerLine: 2, data: [0xc3, 1, 2, 3, 4] }),
  pcxPlanes: pcxFile({
    width: 4,
    height: 1,
    depth: 1,
    planes: 2,
    bytesPerLine: 2,
    palette: COLORS,
    data: [0x50, 0, 0x30, 0],
  }),
  mirko: bytes('Mr.M', le16(2, 1, 0, 0), le16(0xf800, 0x003f)),
};

/** A TIFF header and one directory, in which another tag comes before the orientation. */
export function exif(orientation, order = 'MM') {
  const short = order === 'MM' ? be16 : le16;
  const long = order === 'MM' ? be32 : le32;
  const tag = (number, value) => [short(number, 3), long(1), short(value, 0)];
  return bytes(order, short(42), long(8), short(2), tag(0x100, 9), tag(0x112, orientation), long(0));
}

export const segment = (marker, ...parts) => bytes(0xff, marker, be16(bytes(parts).length + 2), parts);
export const exifSegment = (orientation, order?) => segment(0xe1, 'Exif\0\0', exif(orientation, order));

/** The headers of a JPEG of 1x1, with no tables and an empty scan. */
export function jpegFile(before = [], marker = 0xc0, precision = 8) {
  return bytes(
    0xff,
    0xd8,
    before,
    segment(marker, precision, be16(1, 1), 1, 1, 0x11, 0),
    segment(0xda, zeros(6)),
    0xff,
    0xd9,
  );
}
