import { bytes, le16, le32, padded, zeros } from '../support.js';

const F = [0xfc, 0x80, 0xf0, 0x80, 0x80];

/** Five rows, of which four are above the baseline. It has F, no G, and an H of 9 columns whose last is solid. */
export function fntFile({ version = 2, charSet = 0, points = 8, type = 0, first = 70 } = {}) {
  const entry = (width, offset) => [le16(width), version === 2 ? le16(offset) : le32(offset)];
  const bits = version === 2 ? 118 + 4 * 4 : 148 + 4 * 6;
  return bytes(
    [le16(version << 8), le32(bits + 20), padded('Nobody', 60)],
    le16(type, points, 96, 96, 4, 0, 0),
    [zeros(3), le16(400), charSet, le16(0, 5), 1, le16(8, 9)],
    [first, first + 2, 2, 0, le16(4), le32(0, bits + 15, 0, bits), 0],
    zeros(version === 2 ? 0 : 30),
    [entry(8, bits), entry(0, bits), entry(9, bits + 5), entry(0, 0)],
    [F, [0x80, 0, 0, 0, 1], zeros(5).fill(0x80), 'Tiny\0'],
  );
}

const dosHeader = bytes('MZ', zeros(58), le32(64));
const inSlot = (font) => [font, zeros(256 - font.length)];

/** Offsets are in units of 16 bytes. A font directory comes first, as in real files. */
function neFile(fonts) {
  const header = bytes(dosHeader, 'NE', zeros(34), le16(64, 150), zeros(24));
  const resources = bytes(
    le16(4),
    [le16(0x8007, 1), zeros(4), zeros(12)],
    [le16(0x8008, fonts.length), zeros(4), fonts.map((_, index) => [le16(16 + 16 * index, 16), zeros(8)])],
    le16(0),
  );
  return bytes(inSlot(bytes(header, resources)), fonts.map(inSlot));
}

function peFile(font) {
  const directory = (id, offset) => [zeros(14), le16(1), le32(id, offset)];
  const header = bytes(
    dosHeader,
    'PE\0\0',
    le16(0x14c, 1),
    zeros(16),
    padded('.rsrc', 8),
    le32(512, 0x1000, 512, 256),
    zeros(16),
  );
  const resources = bytes(
    directory(8, 0x80000018),
    directory(1, 0x80000030),
    directory(0, 72),
    le32(0x1100, font.length, 0, 0),
  );
  return bytes(inSlot(header), inSlot(resources), font);
}

export const WINDOWS = {
  fnt2: fntFile(),
  fnt3: fntFile({ version: 3 }),
  ne: neFile([fntFile(), fntFile({ points: 10, charSet: 204, first: 0xc0 })]),
  pe: peFile(fntFile()),
};
