// One font of a file, opened: all that does not depend on its size.

import { ByteReader } from '../../../codec/reader.js';
import { startsWith } from '../../../codec/struct.js';
import type { Item } from '../../../model/decoded.js';
import { codeTableOf } from '../../../model/encoding.js';
import { LIMITS } from '../../../support/limits.js';
import onDemand from '../../../support/on-demand.cjs';
import type { DecodeOptions } from '../../format.js';
import { chooseItem } from '../../items.js';
import { FreeType, FreeTypeError } from './freetype.js';
import { KerningError, type KerningRows, readGpos, readKern } from './kerning.js';
import { COLLECTION_SIGNATURE, readDirectory, readName, type Table } from './tables.js';

export interface Typeface {
  readonly engine: FreeType;
  /** For `engine.openFace`. */
  readonly index: number;
  readonly items?: readonly Item[];
  readonly name: string;
  /** Its file or its name, for an error that comes after loading, when several fonts may be in use. */
  readonly label: string;
  readonly copyright: string;
  readonly hasOutlines: boolean;
  readonly bitmapSizes: readonly number[];
  /** Each code point's glyph. */
  readonly glyphIndices: ReadonlyMap<number, number>;
  readonly kerningRows?: KerningRows;
}

export const WEB_SIGNATURES = ['wOFF', 'wOF2'];
const MAX_FONTS = 1024;
/** A symbol font's byte codes are moved up to here. */
const SYMBOL_PAGE = 0xf000;
/** Layout obeys these, or they are no characters. */
const UNDRAWN = /[\p{Cc}\p{Cs}\u2028\u2029]/u;

/** Runs a job that uses FreeType or the kerning tables, and blames the file if it fails. */
export function blamingFile<T>(reader: ByteReader, what: string, job: () => T): T {
  try {
    return job();
  } catch (error) {
    if (!(error instanceof FreeTypeError || error instanceof KerningError)) throw error;
    throw reader.error('corrupt', `${what} cannot be read: ${error.message}`, 0);
  }
}

const isWebFont = ({ bytes }: ByteReader): boolean => WEB_SIGNATURES.some((signature) => startsWith(bytes, signature));

/** FreeType would pass over a table that is cut off, and would refuse a web font with padding after it. */
function wholeFont(reader: ByteReader): Uint8Array {
  reader.littleEndian = false;
  if (!isWebFont(reader)) {
    readDirectory(reader, 0);
    return reader.bytes;
  }
  const { length } = reader.struct({ signature: 4, flavor: 4, length: 'u32' }, 'the header');
  return reader.seek(0, 'the header').take(length, 'the font');
}

function startFreeType(reader: ByteReader, { freetype }: DecodeOptions): FreeType {
  return new FreeType(wholeFont(reader), () => {
    const wasm = freetype ?? onDemand.freetypeWasm();
    if (wasm) return wasm;
    const remedy = '`freetype` takes the bytes of freetype-wasm/dist/freetype.wasm';
    throw reader.error('needs-option', `FreeType cannot be loaded from here; ${remedy}`, 0);
  });
}

function nameOf(tables: ByteReader, directory: ReadonlyMap<string, Table>): string {
  return readName(tables, directory.get('name'), 'full') || readName(tables, directory.get('name'), 'family');
}

function listFonts(reader: ByteReader, engine: FreeType, count: number): Item[] {
  if (count > MAX_FONTS) throw reader.unexpected(`at most ${MAX_FONTS} fonts`, count, 0, 'too-large');
  const nameAt = (index: number): string => {
    if (startsWith(reader.bytes, COLLECTION_SIGNATURE)) return nameOf(reader, readDirectory(reader, index));
    const face = engine.openFace(index);
    const tables = new ByteReader(engine.unpackedFile(face), reader.format);
    const name = nameOf(tables, readDirectory(tables, 0));
    engine.closeFace(face);
    return name;
  };
  return Array.from({ length: count }, (_, index) => ({
    name: nameAt(index),
    type: 'font',
    description: `one of ${count}`,
  }));
}

function readCharacters(reader: ByteReader, engine: FreeType, face: number): Map<number, number> {
  const indices = new Map<number, number>();
  const readMap = (encoding: string, charactersOf: (code: number) => (string | undefined)[]): boolean => {
    if (!engine.chooseMap(face, encoding)) return false;
    for (const [code, index] of engine.mappings(face)) {
      reader.reserve('glyphs', 1, 0);
      for (const character of charactersOf(code))
        if (character && !UNDRAWN.test(character)) indices.set(character.codePointAt(0) as number, index);
    }
    return true;
  };
  const [unicode, keys, macintosh] = ['unicode', 'windows-1252', 'macroman'].map(codeTableOf);
  const hasUnicode = readMap('unic', (code) => [unicode.textOf(code)]);
  // As in Windows, a symbol answers both to its own code and to the key that types it.
  const hasSymbols = readMap('symb', (code) => [unicode.textOf(code), keys.textOf(code - SYMBOL_PAGE)]);
  if (!hasUnicode && !hasSymbols && !readMap('armn', (code) => [macintosh.textOf(code)]))
    throw reader.error('unsupported', 'expected a Unicode, symbol or Macintosh character map, found none', 0);
  return indices;
}

function readKerning(
  reader: ByteReader,
  table: (tag: string) => Uint8Array | undefined,
  glyphs: ReadonlySet<number>,
): KerningRows | undefined {
  const [gpos, kern] = ['GPOS', 'kern'].map(table);
  try {
    return (gpos && readGpos(gpos, glyphs)) ?? (kern && readKern(kern));
  } catch (error) {
    if (!(error instanceof KerningError)) throw error;
    reader.warn('skipped', `the kerning table was passed over, as ${error.message}`);
    return undefined;
  }
}

export function openTypeface(reader: ByteReader, options: DecodeOptions): Typeface {
  const engine = startFreeType(reader, options);
  const first = engine.openFace(0);
  const count = engine.faceCount(first);
  const items = count > 1 ? listFonts(reader, engine, count) : undefined;
  const index = items ? chooseItem(reader, items, options.item ?? 0) : 0;
  const face = index === 0 ? first : engine.openFace(index);
  const glyphIndices = readCharacters(reader, engine, face);

  const tables = new ByteReader(engine.unpackedFile(face), reader.format);
  if (tables.bytes.length > LIMITS.bytes)
    throw reader.unexpected(`at most ${LIMITS.bytes} bytes when unpacked`, tables.bytes.length, 0, 'too-large');
  const directory = readDirectory(tables, index);
  const copyTable = (tag: string): Uint8Array | undefined => {
    const table = directory.get(tag);
    return table?.length ? tables.bytes.slice(table.offset, table.offset + table.length) : undefined;
  };
  const hasOutlines = engine.hasOutlines(face);
  if (!hasOutlines && (directory.has('CBDT') || directory.has('sbix')))
    throw reader.error('unsupported', 'this font holds colour pictures, as of emoji; take its monochrome version', 0);
  engine.adoptUnpacked(face);
  const name = nameOf(tables, directory);
  return {
    engine,
    index: isWebFont(reader) ? 0 : index,
    items,
    name,
    label: options.fileName || name || 'the font',
    copyright: readName(tables, directory.get('name'), 'copyright').replace(/\s+/g, ' ').trim(),
    hasOutlines,
    bitmapSizes: engine.bitmapSizes(face),
    glyphIndices,
    kerningRows: readKerning(reader, copyTable, new Set(glyphIndices.values())),
  };
}
