import { checkOptions } from '../../hw/check.js';
import { ByteReader } from '../codec/reader.js';
import type { CharacterSet } from '../model/character-set.js';
import { checkEncoding } from '../model/encoding.js';
import type { Font } from '../model/font.js';
import { withChanges } from '../model/lazy-glyphs.js';
import type { Picture } from '../model/picture.js';
import { DecodeError } from '../support/errors.js';
import { warned, warningsOf } from '../support/warnings.js';
import { plural } from '../support/wording.js';
import { type Content, type DecodeOptions, FOLDER_OPTIONS, type Format } from './format.js';
import { chooseItem } from './items.js';
import { GLYPH_PICTURES } from './pictures/bitmap-image.js';
import { admits, checkFormat, detectFormat, findDescribed, recognises } from './table.js';
import { refusalByName, unknownFormat } from './unsupported.js';
import { largest, othersSkipped, type Payload, sourcesOf, unwrap, unwrapBytes } from './unwrap.js';

const OPTION_NAMES = [
  'format',
  'item',
  'ignoreChecksum',
  'encoding',
  'sheet',
  'sprite',
  'size',
  'smooth',
  'hinting',
  'freetype',
  'set',
  'onRuns',
  ...FOLDER_OPTIONS,
  'canvas',
] as const;
/** Each implies the format of the same name. */
const FORMAT_OPTIONS = ['sheet', 'sprite'] as const;
/** How many arrays are tried as a format that has no signature. */
const MAX_TRIES = 256;

function decodeAs(format: Format, bytes: Uint8Array, options: DecodeOptions): Content {
  const reader = new ByteReader(bytes, format.name);
  reader.onRuns = options.onRuns;
  const content = format.decode(reader, options);
  if (options.item !== undefined && !content.items)
    chooseItem(reader, [{ name: '', type: content.kind, description: '' }], options.item);
  return content.kind === 'font' && options.encoding !== undefined ? withEncoding(content, options.encoding) : content;
}

function decodes(format: Format, bytes: Uint8Array, options: DecodeOptions): boolean {
  try {
    return Boolean(decodeAs(format, bytes, options));
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}

/** Those of a format. One without a signature, such as a sprite, is known only by trying it. */
function findSuitable(payloads: readonly Payload[], wanted: Format | undefined, options: DecodeOptions): Payload[] {
  if (!wanted) return payloads.filter(({ format }) => format);
  const admitted = payloads.filter(({ bytes }) => admits(wanted, bytes));
  if (wanted.signatures || (!payloads[0].source && !payloads[0].fault)) return admitted;
  const recognised = admitted.filter(({ bytes, format }) =>
    options.sheet ? format && GLYPH_PICTURES.includes(format) : recognises(wanted, bytes),
  );
  if (recognised.length > 0) return recognised;
  const decoding = [...admitted.slice(0, MAX_TRIES), ...sourcesOf(admitted)].filter(({ bytes }) =>
    decodes(wanted, bytes, options),
  );
  return decoding.length > 0 ? decoding : [largest(admitted)].filter(({ fault }) => !fault);
}

function refusal(payloads: readonly Payload[], named: string | undefined): DecodeError {
  const { name, bytes, format, source, fault } = largest(payloads);
  if (fault) return fault;
  if (format) return unknownFormat(bytes, named, `a file of the format ${format.name}`);
  if (!source) return unknownFormat(bytes, named);
  const found = `C source, whose largest array, ${name}, has ${plural(bytes.length, 'byte')} and no known signature`;
  return refusalByName(source.bytes) ?? refusalByName(bytes) ?? unknownFormat(bytes, named, found);
}

/** A file that another names, a BMFont's page, may be wrapped too. */
function unwrapping(options: DecodeOptions): DecodeOptions {
  const { readFile } = options;
  if (!readFile) return options;
  const fit = (bytes: Uint8Array): number => (detectFormat(bytes) ? 1 : 0);
  return { ...options, readFile: (name) => unwrapBytes(readFile(name), fit).bytes };
}

/** A file beside a picture may say that it is a font. A folder has no bytes. */
function findSheetFormat(bytes: Uint8Array, options: DecodeOptions): Format | undefined {
  const mayBeSheet = bytes.length === 0 || GLYPH_PICTURES.some((picture) => recognises(picture, bytes));
  return mayBeSheet ? findDescribed(options) : undefined;
}

/** Reads any file that fbsim knows, finding its format by content. */
export function decodeFile(source: Uint8Array, options: DecodeOptions = {}): Content {
  checkOptions('a decoder', options, OPTION_NAMES);
  const named = options.format ?? FORMAT_OPTIONS.find((name) => options[name]);
  const payloads = unwrap(source);
  const wanted = named === undefined ? findSheetFormat(payloads[0].bytes, options) : checkFormat(named);
  const suitable = findSuitable(payloads, wanted, options);
  if (suitable.length === 0) throw refusal(payloads, named);
  const { bytes, format, constants } = suitable[0];
  const content = decodeAs(wanted ?? (format as Format), bytes, { ...unwrapping(options), constants });
  const skipped = othersSkipped(suitable);
  return skipped.length > 0 ? withChanges(content, warned([...warningsOf(content), ...skipped])) : content;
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
