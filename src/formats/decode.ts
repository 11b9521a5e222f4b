import { checkOptions } from '../../hw/check.js';
import { bytesOf } from '../../hw/display.js';
import { gunzip, isGzip } from '../codec/inflate.js';
import { ByteReader } from '../codec/reader.js';
import type { CharacterSet } from '../model/character-set.js';
import { checkEncoding } from '../model/encoding.js';
import type { Font } from '../model/font.js';
import { withChanges } from '../model/lazy-glyphs.js';
import type { Picture } from '../model/picture.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { warned, warningsOf } from '../support/warnings.js';
import { readCArrays } from './c-array.js';
import type { Content, DecodeOptions } from './format.js';
import { chooseItem } from './items.js';
import { GLYPH_PICTURES } from './pictures/bitmap-image.js';
import { admits, checkFormat, detectFormat } from './table.js';
import { unknownFormat } from './unsupported.js';

/** The file as a plain array, whose `slice` copies as a Buffer's does not, and unzipped if need be. */
export function unwrap(source: Uint8Array): Uint8Array {
  if (!ArrayBuffer.isView(source)) throw new TypeError('expected the bytes of a file, as a Uint8Array');
  if (source.byteLength > LIMITS.bytes)
    throw new DecodeError(
      'too-large',
      'file',
      LIMITS.bytes,
      `expected at most ${LIMITS.bytes} bytes, found ${source.byteLength}`,
    );
  const bytes = bytesOf(source);
  return isGzip(bytes) ? gunzip(bytes) : bytes;
}

const OPTION_NAMES = [
  'format',
  'item',
  'ignoreChecksum',
  'encoding',
  'sheet',
  'sprite',
  'size',
  'smooth',
  'set',
  'readFile',
  'canvas',
] as const;
/** Each implies the format of the same name. */
const FORMAT_OPTIONS = ['sheet', 'sprite'] as const;

/** Reads any file that fbsim knows, finding its format by content. */
export function decodeFile(source: Uint8Array, options: DecodeOptions = {}): Content {
  checkOptions('a decoder', options, OPTION_NAMES);
  const named = options.format ?? FORMAT_OPTIONS.find((name) => options[name]);
  const wanted = named === undefined ? undefined : checkFormat(named);
  const file = unwrap(source);
  const arrays = detectFormat(file) ? [] : readCArrays(file);
  const fitting = arrays.filter((array) => (wanted ? admits(wanted, array.bytes) : detectFormat(array.bytes)));
  const bytes = fitting[0]?.bytes ?? file;
  const format = wanted ?? detectFormat(bytes);
  if (!format || !admits(format, bytes)) throw unknownFormat(bytes, named);
  const reader = new ByteReader(bytes, format.name);
  const content = format.decode(reader, options);
  if (options.item !== undefined && !content.items)
    chooseItem(reader, [{ name: '', type: content.kind, description: '' }], options.item);
  const result =
    content.kind === 'font' && options.encoding !== undefined ? withEncoding(content, options.encoding) : content;
  if (fitting.length < 2) return result;
  const message = `the source has ${fitting.length} such arrays, and only the first, ${fitting[0].name}, was read`;
  return withChanges(result, warned([...warningsOf(result), { code: 'skipped', message }]));
}

/** Warnings about the file's own character set no longer apply. */
function withEncoding(font: Font, encoding: string): Font {
  const remaining = warningsOf(font).filter(({ code }) => code !== 'unknown-encoding');
  return withChanges(font, { encoding: checkEncoding(encoding), warningDetails: undefined, ...warned(remaining) });
}

const KIND_NAMES = {
  font: 'a font',
  pixels: 'a picture',
  cells: 'a picture',
  set: 'a character set',
  archive: 'an archive',
};

function wrongKind({ kind, format }: Content, expected: string, hint = ''): DecodeError {
  const found = `${KIND_NAMES[kind]} (${format})`;
  return new DecodeError('unknown-format', format, 0, `expected ${expected}, found ${found}${hint}`);
}

export function expectFont(content: Content): Font {
  if (content.kind === 'font') return content;
  const maybeSheet = GLYPH_PICTURES.some(({ name }) => name === content.format);
  throw wrongKind(content, 'a font', maybeSheet ? '; `sheet` reads it as a font sheet' : '');
}

export function expectPicture(content: Content): Picture {
  if (content.kind === 'pixels' || content.kind === 'cells') return content;
  if (content.kind === 'archive' && content.picture) return content.picture;
  const hints = { archive: ' whose chosen item is not a picture', font: '; `fbsim chart` shows a font', set: '' };
  throw wrongKind(content, 'a picture', hints[content.kind]);
}

export function expectSet(content: Content): CharacterSet {
  if (content.kind === 'set') return content;
  throw wrongKind(content, 'a character set');
}

export function decodeFont(bytes: Uint8Array, options?: DecodeOptions): Font {
  return expectFont(decodeFile(bytes, options));
}

export function decodePicture(bytes: Uint8Array, options?: DecodeOptions): Picture {
  return expectPicture(decodeFile(bytes, options));
}

export function decodeCharacterSet(bytes: Uint8Array, options?: DecodeOptions): CharacterSet {
  return expectSet(decodeFile(bytes, options));
}
