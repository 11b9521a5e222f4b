// The everyday font formats, written out from their documents.

import { be16, be32, bytes, le16, le32, utf8, zeros } from '../support.js';
import { pngFile } from './pictures.js';

export const BDF = `STARTFONT 2.1
COMMENT Two glyphs with codes, and one without
FONT -misc-Tiny-medium-r-normal--4-40-72-72-p-0-ISO10646-1
SIZE 4 72 72
FONTBOUNDINGBOX 9 5 -1 -2
STARTPROPERTIES 4
FAMILY_NAME "Café ""Tiny"""
FONT_ASCENT 3
FONT_DESCENT 1
DEFAULT_CHAR 106
ENDPROPERTIES
CHARS 3
STARTCHAR small j
ENCODING 106
SWIDTH 500 0
DWIDTH 2 0
BBX 2 3 -1 -2
BITMAP
40
c0
80
ENDCHAR
STARTCHAR grin
ENCODING 128512
DWIDTH 10 0
BBX 9 1 0 2
BITMAP
8080
ENDCHAR
STARTCHAR spare
ENCODING -1
DWIDTH 3 0
BBX 0 0 0 0
BITMAP
ENDCHAR
ENDFONT
`;

export const HEX = `0041:8001${'00'.repeat(14)}\n1F600:C003${'0000'.repeat(15)}\n`;

/** "A" is 9x2 and hangs below the baseline; the second glyph has no code. */
export function pcfFile({ bigEndian = true, highBitFirst = true, padding = 2, unit = 0, compressed = true } = {}) {
  const format = padding | (bigEndian ? 4 : 0) | (highBitFirst ? 8 : 0) | (unit << 4);
  const [word, long] = bigEndian ? [be16, be32] : [le16, le32];
  const stride = Math.max(2, 1 << padding);
  const rows = bytes(
    (highBitFirst
      ? [
          [0xc0, 0x80],
          [0x20, 0],
        ]
      : [
          [0x03, 0x01],
          [0x04, 0],
        ]
    ).map((row) => [row, zeros(stride - 2)]),
  );
  const size = 1 << unit;
  const data = bigEndian === highBitFirst ? rows : rows.map((_, at) => rows[at - (at % size) + size - 1 - (at % size)]);
  const metrics = [
    [-1, 8, 7, 1, 1],
    [0, 0, 3, 0, 0],
  ];
  const strings = 'FAMILY_NAME\0Tiny\0CHARSET_REGISTRY\0KOI8\0CHARSET_ENCODING\0R\0\0\0';
  const property = (name, value) => [long(strings.indexOf(name)), 1, long(strings.lastIndexOf(`${value}\0`))];
  const properties = [
    property('FAMILY_NAME', 'Tiny'),
    property('CHARSET_REGISTRY', 'KOI8'),
    property('CHARSET_ENCODING', 'R'),
  ];
  const tables = [
    [1, format, long(3), properties, 0, long(strings.length), strings],
    compressed
      ? [4, format | 0x100, word(2), metrics.flat().map((value) => value + 128)]
      : [4, format, long(2), metrics.map((values) => word(...values, 0))],
    [8, format, long(2, 0, data.length), long(...[0, 1, 2, 3].map((pad) => 2 * Math.max(2, 1 << pad))), data],
    [32, format, word(65, 66, 0, 0, 65), word(0, 0xffff)],
    [256, format, zeros(8), long(3, 1, 0), zeros(24)],
  ].map(([type, tableFormat, ...body]) => ({ type, tableFormat, body: bytes(le32(tableFormat), body) }));
  let offset = 8 + 16 * tables.length;
  const contents = tables.map(({ type, tableFormat, body }) => {
    offset += body.length;
    // As in real files, the accelerators claim more bytes than they have.
    return le32(type, tableFormat, type === 256 ? 100 : body.length, offset - body.length);
  });
  return bytes(
    '\x01fcp',
    le32(tables.length),
    contents,
    tables.map(({ body }) => body),
  );
}

export const psf2File = (count, width, height, ...rest) =>
  bytes('\x72\xb5\x4a\x86', le32(0, 32, 1, count, Math.ceil(width / 8) * height, height, width), rest);

export const BMFONT = `info face="Café Sans" size=4 unicode=1
common lineHeight=4 base=3 scaleW=3 scaleH=2 pages=1
page id=0 file="page 0.png"
chars count=2
char id=65 x=0 y=0 width=2 height=2 xoffset=-1 yoffset=1 xadvance=3 page=0 chnl=15
char id=-1 x=2 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=5 page=0 chnl=15
kernings count=1
kerning first=65 second=65 amount=-2
`;

const xmlTags = BMFONT.trim()
  .split('\n')
  .map((line) => `  <${line.replace(/=([^" ]+)/g, '="$1"')}/>\n`);
const block = (type, ...parts) => [type, le32(bytes(parts).length), parts];

/** White, with the glyphs in its alpha. */
export const PAGE = pngFile({
  colorType: 4,
  pixels: [
    [255, 0, 255],
    [100, 255, 0],
  ].map((row) => row.map((alpha) => [255, alpha])),
});

/** Stands in for node-canvas. */
export const CANVAS = {
  openImage: () => () => ({ width: 1, height: 1, data: new Uint8ClampedArray(4) }),
};

export const FONTS = {
  bdf: utf8(BDF),
  hex: utf8(HEX),
  pcf: pcfFile(),
  pcfWide: pcfFile({ bigEndian: false, unit: 2, compressed: false }),
  // The first glyph is "A", Greek Alpha, and an e with a combining acute.
  psf1: bytes(
    '\x36\x04',
    2,
    1,
    0x81,
    zeros(255),
    le16(0x41, 0x391, 0xfffe, 0x65, 0x301, 0xffff),
    zeros(510).fill(0xff),
  ),
  psf2: psf2File(2, 9, 1, [0x80, 0x80, 0x40, 0], utf8('é😀'), 0xfe, 'xy', 0xff, utf8('\ufffd'), 0xff),
  bmfont: utf8(BMFONT),
  bmfontXml: utf8(`<?xml version="1.0"?>\n<font>\n${xmlTags.join('')}</font>\n`),
  bmfontJson: utf8(`{
  "pages": ["page 0.png"],
  "chars": [
    { "id": 65, "x": 0, "y": 0, "width": 2, "height": 2, "xoffset": -1, "yoffset": 1, "xadvance": 3 }
  ],
  "info": { "face": "Café Sans", "unicode": 1, "padding": [0, 0, 0, 0] },
  "common": { "lineHeight": 4, "base": 3 },
  "kernings": [{ "first": 65, "second": 65, "amount": -2 }]
}
`),
  bmfontBinary: bytes(
    'BMF\x03',
    block(1, le16(4), 0x40, 0, zeros(10), utf8('Café Sans'), 0),
    block(2, le16(4, 3, 3, 2, 1), zeros(5)),
    block(3, 'page 0.png\0'),
    block(4, [le32(65), le16(0, 0, 2, 2, -1, 1, 3), 0, 15], [le32(-1), le16(2, 0, 1, 1, 0, 0, 5), 0, 15]),
    block(5, le32(65, 65), le16(-2)),
  ),
};
