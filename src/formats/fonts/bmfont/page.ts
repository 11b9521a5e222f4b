// The pictures that a BMFont descriptor names.

import type { Frame } from '../../../../hw/display.js';
import type { ByteReader } from '../../../codec/reader.js';
import { DecodeError } from '../../../support/errors.js';
import { messageOf } from '../../../support/wording.js';
import type { DecodeOptions } from '../../format.js';
import { decodeBitmapImage } from '../../pictures/bitmap-image.js';
import type { Tag } from './descriptor.js';

/** A root, a drive or a URL scheme at the start, or a step upward. */
const LEAVES_FOLDER = /^[\\/]|^[a-z][a-z\d+.-]*:|(?:^|[\\/])\.\.(?:[\\/]|$)/i;
/** When a page is cut short or of an unknown format, the descriptor itself is not. */
const FONT_CODES: Record<string, DecodeError['code']> = { truncated: 'corrupt', 'unknown-format': 'unsupported' };

export function loadPage(reader: ByteReader, { fields, offset }: Tag, options: DecodeOptions): Frame {
  const name = String(fields.file ?? '');
  const fail = (code: DecodeError['code'], reason: string): DecodeError =>
    reader.error(code, `the page "${name}" cannot be read: ${reason}`, offset);
  // Checked here, so that a caller's readFile may simply join the name to a folder.
  if (LEAVES_FOLDER.test(name.trim())) throw fail('missing-file', "it is outside the font's folder");
  if (!options.readFile) throw fail('needs-option', 'that needs the readFile option');
  let frame: Frame;
  try {
    frame = decodeBitmapImage(options.readFile(name), options);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw fail('missing-file', messageOf(error));
    throw fail(FONT_CODES[error.code] ?? error.code, error.message);
  }
  reader.reserve('pixels', frame.width * frame.height, offset);
  return frame;
}
