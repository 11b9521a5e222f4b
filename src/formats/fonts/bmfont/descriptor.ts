// AngelCode BMFont's descriptor, in its text, XML and binary forms. All three become the same tags.

import type { ByteReader } from '../../../codec/reader.js';
import { type Layout, latin1, latin1Bytes, sizeOf, startsWith, untilNul } from '../../../codec/struct.js';
import { lineAt, looseText, narrowText } from '../../../codec/text.js';
import { LIMITS } from '../../../support/limits.js';

export interface Tag {
  readonly name: string;
  readonly fields: Readonly<Record<string, string | number>>;
  readonly offset: number;
}

export const BINARY_SIGNATURE = 'BMF\x03';

/** A glyph's page is one byte in the binary form. */
export const MAX_PAGES = 256;
/** Kerning pairs can far outnumber glyphs. */
const MAX_TAGS = 4 * LIMITS.glyphs;

const INFO = { size: 'i16', bits: 'u8', charset: 'u8', rest: 10 } as const;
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
  reader.skip(BINARY_SIGNATURE.length, 'the signature');
  // Whatever does not start a block is padding.
  while (reader.bytes[reader.offset] >= 1 && reader.bytes[reader.offset] <= LAST_BLOCK) {
    const { type, size } = reader.struct({ type: 'u8', size: 'u32' }, "a block's header");
    reader.need(size, 'a block');
    const { offset } = reader;
    const end = offset + size;
    if (type === 1) {
      const { size: points, bits, charset } = reader.struct(INFO, 'the info block');
      const face = untilNul(looseText(reader.take(end - reader.offset, "the font's name")));
      yield { name: 'info', fields: { face, size: points, charset, unicode: bits & UNICODE_BITS ? 1 : 0 }, offset };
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
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function* textTags(bytes: Uint8Array): Generator<Tag> {
  // One character a byte, so that an index is an offset.
  const text = latin1(narrowText(bytes));
  const xml = text.trimStart().startsWith('<');
  const unescaped = (value: string): string =>
    xml ? value.replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => ENTITIES[name]) : value;
  const tags = xml
    ? /<(info|common|page|chars|char|kerning)\s([^<]*)/g
    : /^[ \t]*(info|common|page|chars|char|kerning)[ \t](.*)/gm;
  for (const tag of text.matchAll(tags)) {
    const rest = tag[2].slice(0, MAX_TAG_LENGTH);
    const pairs = (/[\x80-\xff]/.test(rest) ? looseText(latin1Bytes(rest)) : rest).matchAll(
      /\b(\w{1,20})=(?:"([^"]*)"|'([^']*)'|(\S*))/g,
    );
    const fields = Array.from(pairs, ([, key, double, single, bare]) => [key, unescaped(double ?? single ?? bare)]);
    yield { name: tag[1], fields: Object.fromEntries(fields), offset: tag.index };
  }
}

/** A tag's name and, in the text and XML forms, its line. */
export function placeOf({ bytes }: ByteReader, { name, offset }: Tag): string {
  return startsWith(bytes, BINARY_SIGNATURE) ? `"${name}"` : `"${name}" on line ${lineAt(narrowText(bytes), offset)}`;
}

export function readTags(reader: ByteReader): Tag[] {
  const tags: Tag[] = [];
  for (const tag of startsWith(reader.bytes, BINARY_SIGNATURE) ? binaryTags(reader) : textTags(reader.bytes)) {
    if (tags.push(tag) > MAX_TAGS)
      throw reader.unexpected(`at most ${MAX_TAGS} entries`, 'more', tag.offset, 'too-large');
  }
  return tags;
}
