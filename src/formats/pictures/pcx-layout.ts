// ZSoft's PCX, by its Technical Reference Manual, revision 5.

export const SIGNATURE = 0x0a;
export const HEADER = {
  signature: 'u8',
  version: 'u8',
  encoding: 'u8',
  depth: 'u8',
  left: 'u16',
  top: 'u16',
  right: 'u16',
  bottom: 'u16',
  xResolution: 'u16',
  yResolution: 'u16',
  palette: 48,
  reserved: 'u8',
  planes: 'u8',
  bytesPerLine: 'u16',
  paletteKind: 'u16',
  filler: 58,
} as const;
/** The byte before a palette of 256 colours. */
export const PALETTE_MARK = 0x0c;
