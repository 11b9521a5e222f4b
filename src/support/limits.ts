/** Checked before anything is allocated. All are far above real use. */
export const LIMITS = {
  /** Of a file, also after unzipping. */
  bytes: 64 * 2 ** 20,
  /** Of all the pictures or glyphs in one file. */
  pixels: 64_000_000,
  /** Of all the frames of a GIF or an animated PNG, which are not all in memory at once. */
  animationPixels: 2_000_000_000,
  frames: 100_000,
  /** Of all the cell pictures in one file. */
  cells: 4_000_000,
  /** Of one of them. At 8x16 each, that is the limit on pixels. */
  pictureCells: 500_000,
  glyphs: 250_000,
  /** Of a glyph's width, height, bearings and advance, and of a font's height. */
  glyphSide: 4096,
  /** Characters or codes in one call that draws or measures text. */
  text: 4_000_000,
} as const;
