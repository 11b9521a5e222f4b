export const FILE_HEADER = {
  signature: 2,
  fileSize: 'u32',
  reserved: 4,
  dataOffset: 'u32',
  headerSize: 'u32',
} as const;
/** Where the second header starts, with its size. */
export const INFO_AT = 14;
export const CORE = { width: 'u16', height: 'u16', planes: 'u16', depth: 'u16' } as const;
/** OS/2 2.0 may end its header after these. */
export const SHORT_INFO = { width: 'i32', height: 'i32', planes: 'u16', depth: 'u16' } as const;
export const INFO = {
  ...SHORT_INFO,
  compression: 'u32',
  dataSize: 'u32',
  xResolution: 'i32',
  yResolution: 'i32',
  colors: 'u32',
  important: 'u32',
} as const;
export const COMPRESSION = { plain: 0, rle8: 1, rle4: 2, bitFields: 3, alphaBitFields: 6 };
