// The Linux console's fonts, versions 1 and 2.

import { byteRows, unpackBits } from '../../codec/bits.js';
import type { ByteReader } from '../../codec/reader.js';
import { sizeOf, startsWith } from '../../codec/struct.js';
import { strictUtf8 } from '../../codec/text.js';
import { blankGlyph, createFont, type Font, type Glyph, INK, REPLACEMENT } from '../../model/font.js';
import { LazyGlyphs } from '../../model/lazy-glyphs.js';
import { LIMITS } from '../../support/limits.js';
import type { Format } from '../format.js';
import { encodePsf } from './psf-encode.js';
import { Salvage } from './salvage.js';

const SIGNATURE_1 = '\x36\x04';
const SIGNATURE_2 = '\x72\xb5\x4a\x86';
const HEADER_2 = {
  signature: 4,
  revision: 'u32',
  headerSize: 'u32',
  flags: 'u32',
  count: 'u32',
  glyphSize: 'u32',
  height: 'u32',
  width: 'u32',
} as const;

interface Shape {
  readonly version: number;
  readonly width: number;
  readonly height: number;
  readonly count: number;
  readonly glyphSize: number;
  readonly hasTable: boolean;
}

function readShape(reader: ByteReader): Shape {
  if (startsWith(reader.bytes, SIGNATURE_1)) {
    const { mode, height } = reader.struct({ signature: 2, mode: 'u8', height: 'u8' }, 'the header');
    return { version: 1, width: 8, height, count: mode & 1 ? 512 : 256, glyphSize: height, hasTable: (mode & 6) !== 0 };
  }
  const [{ revision, headerSize, flags, count, glyphSize, height, width }, fault] = reader.header(HEADER_2);
  if (revision !== 0) reader.warn('irregular', `the header gives version ${revision}, but only 0 is defined`);
  if (headerSize < sizeOf(HEADER_2)) throw fault('headerSize', 'a header of 32 bytes or more');
  if (glyphSize < Math.ceil(width / 8) * height) throw fault('glyphSize', `enough bytes for ${width}x${height} pixels`);
  reader.seek(headerSize, 'the glyphs');
  return { version: 2, width, height, count, glyphSize, hasTable: (flags & 1) !== 0 };
}

/** A glyph's entry in the Unicode table: characters of its own, and then sequences that each follow a mark. */
function readEntry(reader: ByteReader, version: number): string[] {
  const type = version === 1 ? 'u16' : 'u8';
  const end = version === 1 ? 0xffff : 0xff;
  const start = reader.offset;
  const next = (): number => reader.number(type, 'the Unicode table');
  const parts: number[][] = [[]];
  for (let unit = next(); unit !== end; unit = next()) {
    if (reader.offset - start > LIMITS.glyphs)
      throw reader.unexpected(`at most ${LIMITS.glyphs} bytes of codes for a glyph`, 'more', start, 'too-large');
    if (unit === end - 1) parts.push([]);
    else parts[parts.length - 1].push(unit);
  }
  return parts.map((units) => {
    const text =
      version === 1 ? units.map((unit) => String.fromCharCode(unit)).join('') : strictUtf8(Uint8Array.from(units));
    if (text === undefined) throw reader.error('corrupt', 'expected UTF-8 in the Unicode table', start);
    return text;
  });
}

/** The glyph for each code point. A sequence counts if it spells one character that has no glyph of its own. */
function readTable(
  reader: ByteReader,
  { version, count, width, height }: Omit<Shape, 'hasTable'>,
): Map<number, number> {
  const salvage = new Salvage(reader);
  const own: [string, number][] = [];
  const composed: [string, number][] = [];
  for (let index = 0; index < count; index++) {
    const [singles = '', ...sequences] = salvage.attempt(() => readEntry(reader, version)) ?? [];
    const characters = Array.from(singles);
    const spelled = sequences.map((text) => text.normalize('NFC')).filter((text) => Array.from(text).length === 1);
    // Each further code gets a glyph of its own.
    for (let copy = 1; copy < characters.length + spelled.length; copy++) reader.reserveGlyph(width, height);
    for (const character of characters) own.push([character, index]);
    for (const character of spelled) composed.push([character, index]);
  }
  const indices = new Map<number, number>();
  for (const [character, index] of [...own, ...composed]) {
    const code = character.codePointAt(0) as number;
    if (!indices.has(code)) indices.set(code, index);
  }
  salvage.finish(indices.size);
  return indices;
}

function decodePsf(reader: ByteReader): Font {
  const { hasTable, ...shape } = readShape(reader);
  const { width, height, count, glyphSize } = shape;
  if (width * height * count === 0)
    throw reader.unexpected('some glyphs with a size', `${count} of ${width}x${height}`, 0);
  const data = reader.take(count * glyphSize, 'the glyphs').slice();
  for (let index = 0; index < count; index++) reader.reserveGlyph(width, height);
  const numbers = Array.from({ length: count }, (_, index) => index);
  const indices = hasTable ? readTable(reader, shape) : new Map(numbers.entries());
  if (!hasTable)
    reader.warn(
      'unknown-encoding',
      'the font has no Unicode table, so glyph numbers were taken as code points; `encoding` names its code page',
    );
  const makeGlyph = (index: number): Glyph => ({
    left: 0,
    top: 0,
    width,
    height,
    coverage: unpackBits(data, byteRows(shape, index * glyphSize), INK),
    advance: width,
  });
  const glyphs = new LazyGlyphs(indices, makeGlyph);
  const reached = new Set(indices.values());
  const uncoded = numbers.filter((index) => !reached.has(index)).map(makeGlyph);
  return createFont({
    format: 'psf',
    header: shape,
    ...reader.warned,
    glyphs,
    uncoded,
    height,
    ascent: height,
    fallback: glyphs.get(REPLACEMENT) ?? blankGlyph(width),
  });
}

export const psf: Format = {
  name: 'psf',
  kind: 'font',
  description: 'Linux console font, version 1 or 2; written as 2',
  extensions: ['.psf', '.psfu'],
  signatures: [SIGNATURE_2],
  sniff: (bytes) => (startsWith(bytes, SIGNATURE_1) && bytes[2] < 8) || startsWith(bytes, SIGNATURE_2),
  lacksBaseline: true,
  decode: decodePsf,
  writer: { takes: 'font', encoding: 'unicode', oneBit: true, write: encodePsf },
};
