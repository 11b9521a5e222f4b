import { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import type { PixelPicture } from '../../model/picture.js';
import { DecodeError } from '../../support/errors.js';
import type { DecodeOptions, Format } from '../format.js';
import { identify } from '../unsupported.js';
import { bmp, decodeBmp, isBmp } from './bmp.js';
import { decodePng, PNG_SIGNATURE, png } from './png.js';

/** The pictures that hold a font's glyphs. */
export const GLYPH_PICTURES: readonly Format[] = [png, bmp];

export function decodeBitmapImage(bytes: Uint8Array, options: DecodeOptions): PixelPicture {
  if (startsWith(bytes, PNG_SIGNATURE)) return decodePng(new ByteReader(bytes, 'png'), options);
  if (isBmp(bytes)) return decodeBmp(new ByteReader(bytes, 'bmp'));
  const found = identify(bytes);
  throw new DecodeError(
    'unknown-format',
    'sheet',
    0,
    `expected a PNG or a BMP${found ? `, but this is ${found}` : ''}`,
  );
}
