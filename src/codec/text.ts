// The one place where bytes become text, however an editor saved them.

import { checkEncoding, codeTableOf } from '../model/encoding.js';
import { MULTI_BYTE_SETS } from '../model/multi-byte.js';
import { DecodeError } from '../support/errors.js';
import { hex } from '../support/wording.js';
import { latin1, startsWith } from './struct.js';

type WideEncoding = 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

export const LF = 10;
export const CR = 13;
const UTF8_MARK = '\xef\xbb\xbf';
const WIDE_MARKS: readonly [string, WideEncoding][] = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** By its byte-order mark, or failing that by a zero in most odd or most even bytes. */
function findWideEncoding(bytes: Uint8Array): WideEncoding | undefined {
  const marked = WIDE_MARKS.find(([mark]) => startsWith(bytes, mark));
  if (marked) return marked[1];
  const pairs = Math.min(bytes.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let at = 0; at < pairs * 2; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (little * 2 > pairs) return 'utf-16le';
  return big * 2 > pairs ? 'utf-16be' : undefined;
}

function decodeWide(bytes: Uint8Array, encoding: WideEncoding): string {
  // Padding can leave half a unit at the end.
  if (encoding.startsWith('utf-16')) return new TextDecoder(encoding).decode(bytes.subarray(0, bytes.length & ~1));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const characterAt = (_: unknown, index: number): string =>
    String.fromCodePoint(Math.min(0x10ffff, view.getUint32(index * 4, encoding === 'utf-32le')));
  return Array.from({ length: bytes.length >> 2 }, characterAt)
    .join('')
    .replace(/^\ufeff/, '');
}

/** For formats whose syntax is ASCII: the same text with one byte per ASCII character, and no byte-order mark. */
export function narrowText(bytes: Uint8Array): Uint8Array {
  const wide = findWideEncoding(bytes);
  let narrow = wide ? new TextEncoder().encode(decodeWide(bytes, wide)) : bytes;
  while (startsWith(narrow, UTF8_MARK)) narrow = narrow.subarray(UTF8_MARK.length);
  return narrow;
}

/** The start of a file as text, for telling text formats apart. */
export function peekText(bytes: Uint8Array): string {
  const start = narrowText(bytes.subarray(0, 0x10000));
  // A binary file shows itself just after its first zeros. Making a string of the rest would cost more than decoding it.
  let end = start.includes(0) ? start.indexOf(0) : start.length;
  while (start[end] === 0) end++;
  return latin1(start.subarray(0, end + 1));
}

export function strictUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export function decodeCodePage(bytes: Uint8Array, encoding: string): string {
  const multiByte = MULTI_BYTE_SETS[encoding];
  if (multiByte) return new TextDecoder(multiByte.label).decode(bytes);
  const charset = codeTableOf(encoding);
  return latin1(bytes).replace(/[\x80-\xff]/g, (byte) => charset.textOf(byte.charCodeAt(0)) ?? '\ufffd');
}

/** A string of one character for each byte. What the code page lacks becomes a question mark. */
export function encodeCodePage(text: string, encoding: string): string {
  const charset = codeTableOf(encoding);
  return Array.from(text, (character) => String.fromCharCode(charset.codeOf(character) ?? 0x3f)).join('');
}

/** For names and comments, where a wrong guess does no harm: UTF-8 if it is valid, else Windows-1252. */
export function looseText(bytes: Uint8Array): string {
  return strictUtf8(bytes) ?? decodeCodePage(bytes, 'windows-1252');
}

/** The number of the line that holds a byte of narrow text, whichever way its lines end. */
export function lineAt(bytes: Uint8Array, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) line++;
  return line;
}

function firstInvalidUtf8(bytes: Uint8Array): number {
  const repaired = new TextEncoder().encode(new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes));
  const first = bytes.findIndex((byte, at) => byte !== repaired[at]);
  return Math.max(0, first);
}

/** Text whose characters matter. A legacy code page is never guessed: `remedy` tells the user what to do about one. */
export function decodeText(bytes: Uint8Array, format: string, remedy: string, encoding?: string): string {
  const [, bits, order] = /^utf-?(16|32)-?(le|be)?$/.exec(encoding?.toLowerCase() ?? '') ?? [];
  if (order) return decodeWide(bytes, `utf-${bits}${order}` as WideEncoding);
  if (bits) return decodeWide(bytes, findWideEncoding(bytes) ?? (`utf-${bits}le` as WideEncoding));
  const narrow = narrowText(bytes);
  const standard = encoding && checkEncoding(encoding);
  if (narrow === bytes && standard && standard !== 'unicode') return decodeCodePage(bytes, standard);
  const text = strictUtf8(narrow);
  if (text !== undefined) return text;
  const offset = firstInvalidUtf8(narrow);
  const found = `the byte 0x${hex(narrow[offset])} on line ${lineAt(narrow, offset)}`;
  throw new DecodeError('needs-option', format, offset, `expected UTF-8 or UTF-16, found ${found}; ${remedy}`);
}
