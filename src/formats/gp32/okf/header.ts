// OKF, the GP32 font format by Guillem Reinoso (Oankali). Real fonts show what its specification leaves out: numbers
// are little-endian, and the glyphs lie side by side in one upright strip.

export const SIGNATURE = 'OKF\0';

export const HEADER = {
  signature: 4,
  version: 'u8',
  flags: 'u16',
  size: 'u8',
  name: 32,
  fileSize: 'u32',
  bitmapOffset: 'u32',
  maskOffset: 'u32',
  transColor: 'u16',
  shadowColor: 'u16',
  reserved: 'u16',
  bitmapWidth: 'u16',
  bitmapHeight: 'u8',
  defaultWidth: 'u8',
  defaultHeight: 'u8',
  maxWidth: 'u8',
  maxHeight: 'u8',
  maskWidthInc: 'i8',
  maskHeightInc: 'i8',
  shadowOX: 'i8',
  shadowOY: 'i8',
  shadowPosX: 'i8',
  shadowPosY: 'i8',
  lineSeparation: 'i8',
  charSeparation: 'i8',
  nbChars: 'u8',
  reserved2: 'u16',
} as const;

export const FLAGS = {
  sixteenBit: 0x01,
  bitmapRle: 0x02,
  mask: 0x04,
  maskRle: 0x08,
  shadow: 0x10,
  indents: 0x20,
  postProcessed: 0x40,
  proportional: 0x80,
  serif: 0x100,
  script: 0x200,
  bold: 0x400,
  italic: 0x800,
  underline: 0x1000,
  strikethrough: 0x2000,
} as const;

/** The engine's table starts here. Lower codes would index outside it. */
export const FIRST_CODE = 32;
export const PALETTE_SIZE = 256;
