// AngelCode BMFont's descriptor, in its text, XML and binary forms, and as the JSON of web tools. All become the same tags.

import { readJson } from '../../../codec/json.js';
import type { ByteReader } from '../../../codec/reader.js';
import { type Layout, latin1, latin1Bytes, sizeOf, startsWith, untilNul } from '../../../codec/struct.js';
import { lineAt, looseText, narrowText, peekText } from '../../../codec/text.js';
import { xmlElements, xmlRoot } from '../../../codec/xml.js';
import { LIMITS } from '../../../support/limits.js';
import { isBmp } from '../../pictures/bmp.js';

export interface Tag {
  readonly name: string;
  readonly fields: Readonly<Record<string, string | number>>;
  readonly offset: number;
}

const BINARY_SIGNATURE = 'BMF';
const BINARY_VERSION = 3;
const TAG_NAMES = ['info', 'common', 'page', 'chars', 'char', 'kerning', 'distanceField'];

/** A glyph's page is one byte in the binary form. */
export const MAX_PAGES = 256;
/** Kerning pairs can far outnumber glyphs. */
const MAX_TAGS = 4 * LIMITS.glyphs;

const INFO = { size: 'i16', bits: 'u8', charset: 'u8', unused: 9, outline: 'u8' } as const;
const LAST_BLOCK = 5;
const UNICODE_BITS = 0x42;
const BLOCKS: Record<number, [name: string, layout: Layout]> = {
  2: [
    'common',
    {
      lineHeight: 'u16',
      base: 'u16',
      scaleW: 'u16',
      scaleH: 'u16',
      pages: 'u16',
      bits: 'u8',
      alphaChnl: 'u8',
      redChnl: 'u8',
      greenChnl: 'u8',
      blueChnl: 'u8',
    },
  ],
  4: [
    'char',
    {
      id: 'i32',
      x: 'u16',
      y: 'u16',
      width: 'u16',
      height: 'u16',
      xoffset: 'i16',
      yoffset: 'i16',
      xadvance: 'i16',
      page: 'u8',
      chnl: 'u8',
    },
  ],
  5: ['kerning', { first: 'u32', second: 'u32', amount: 'i16' }],
};

function* binaryTags(reader: ByteReader): Generator<Tag> {
  const [{ version }, fault] = reader.header({ signature: 3, version: 'u8' });
  if (version !== BINARY_VERSION) throw fault('version', `version ${BINARY_VERSION} of the binary form`, 'unsupported');
  // Whatever does not start a block is padding.
  while (reader.bytes[reader.offset] >= 1 && reader.bytes[reader.offset] <= LAST_BLOCK) {
    const { type, size } = reader.struct({ type: 'u8', size: 'u32' }, "a block's header");
    reader.need(size, 'a block');
    const { offset } = reader;
    const end = offset + size;
    if (type === 1) {
      const { size: points, bits, charset, outline } = reader.struct(INFO, 'the info block');
      const face = untilNul(looseText(reader.take(end - reader.offset, "the font's name")));
      const unicode = bits & UNICODE_BITS ? 1 : 0;
      yield { name: 'info', fields: { face, size: points, charset, unicode, outline }, offset };
    } else if (type === 3) {
      const files = looseText(reader.take(size, 'the page names')).split('\0', MAX_PAGES).filter(Boolean);
      for (const [id, file] of files.entries()) yield { name: 'page', fields: { id, file }, offset };
    } else {
      const [name, layout] = BLOCKS[type];
      while (reader.offset + sizeOf(layout) <= end)
        yield { name, offset: reader.offset, fields: reader.struct(layout, name) };
    }
    reader.seek(end, 'the next block');
  }
}

const MAX_TAG_LENGTH = 4096;

function* textTags({ bytes }: ByteReader): Generator<Tag> {
  // One character a byte, so that an index is an offset.
  for (const { 1: name, 2: line, index } of latin1(narrowText(bytes)).matchAll(/^[ \t]*(\w+)[ \t](.*)/gm)) {
    const rest = line.slice(0, MAX_TAG_LENGTH);
    const text = /[\x80-\xff]/.test(rest) ? looseText(latin1Bytes(rest)) : rest;
    const pairs = text.matchAll(/\b(\w{1,20})=(?:"([^"]*)"|'([^']*)'|(\S*))/g);
    const fields = Array.from(pairs, ([, key, double, single, bare]) => [key, double ?? single ?? bare]);
    yield { name, fields: Object.fromEntries(fields), offset: index };
  }
}

function* xmlTags(reader: ByteReader): Generator<Tag> {
  for (const { name, attributes, start } of xmlElements(reader)) yield { name, fields: attributes, offset: start };
}

function* jsonTags(reader: ByteReader): Generator<Tag> {
  const { info, common, distanceField, pages, chars, kernings } = readJson(reader);
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const files = listOf(pages).map((page) => (typeof page === 'string' ? { file: page } : page));
  const groups = {
    info: [info],
    common: [common],
    distanceField: [distanceField],
    page: files,
    char: chars,
    kerning: kernings,
  };
  for (const [name, group] of Object.entries(groups)) {
    for (const entry of listOf(group).filter(Boolean)) {
      const plain = Object.entries(entry as object).filter(([, value]) => typeof value !== 'object');
      const fields = plain.map(([key, value]) => [key, typeof value === 'boolean' ? Number(value) : value]);
      yield { name, fields: Object.fromEntries(fields), offset: 0 };
    }
  }
}

function isXml(bytes: Uint8Array): boolean {
  const root = xmlRoot(bytes);
  // Other tools also call their root "font".
  return root?.name === 'font' && /<(?:\w+:)?(?:info|common)\s/.test(peekText(narrowText(bytes).subarray(root.end)));
}

/** The characters may come first and fill what is peeked at, so any of BMFont's own keys will do. */
const isJson = (text: string): boolean => /^\s*\{/.test(text) && /"(?:xadvance|lineHeight)"\s*:/.test(text);
/** A BMP begins with BM and its size, whose first byte may be an F. */
const isBinary = (bytes: Uint8Array): boolean => startsWith(bytes, BINARY_SIGNATURE) && bytes[3] < 9 && !isBmp(bytes);

export function isDescriptor(bytes: Uint8Array): boolean {
  const text = peekText(bytes);
  return (
    isBinary(bytes) || /^\s*(?:#[^\r\n]*[\r\n]\s*)*(?:info|common)\s+\w+=/.test(text) || isJson(text) || isXml(bytes)
  );
}

function tagsOf(reader: ByteReader): Iterable<Tag> {
  if (isBinary(reader.bytes)) return binaryTags(reader);
  const [first] = peekText(reader.bytes).trimStart();
  if (first === '<') return xmlTags(reader);
  return first === '{' ? jsonTags(reader) : textTags(reader);
}

export function readTags(reader: ByteReader): Tag[] {
  const tags: Tag[] = [];
  for (const tag of tagsOf(reader)) {
    if (TAG_NAMES.includes(tag.name) && tags.push(tag) > MAX_TAGS)
      throw reader.unexpected(`at most ${MAX_TAGS} entries`, 'more', tag.offset, 'too-large');
  }
  return tags;
}

/** A tag's name and, in the text and XML forms, its line. */
export function placeOf({ bytes }: ByteReader, { name, offset }: Tag): string {
  const hasLines = !isBinary(bytes) && !isJson(peekText(bytes));
  return hasLines ? `"${name}" on line ${lineAt(narrowText(bytes), offset)}` : `"${name}"`;
}

/** A fraction is rounded, even one that a generator wrote with its locale's comma. */
export function numberIn(reader: ByteReader, tag: Tag, key: string, fallback?: number): number {
  const field = tag.fields[key] ?? fallback;
  const value = typeof field === 'string' ? Number(field.trim().replace(',', '.') || Number.NaN) : Number(field);
  if (Number.isFinite(value)) return reader.rounded(value);
  const found = field === undefined ? 'none' : `"${field}"`;
  throw reader.unexpected(`a number for ${key} in ${placeOf(reader, tag)}`, found, tag.offset);
}
