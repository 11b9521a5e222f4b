import { fromPixelWord, lumaOf, WHITE } from '../../../../hw/color.js';
import { pixelWords } from '../../../../hw/display.js';
import { boundsOf, contains } from '../../../../hw/raster/clip.js';
import type { ByteReader } from '../../../codec/reader.js';
import { startsWith } from '../../../codec/struct.js';
import { peekText } from '../../../codec/text.js';
import { findEncoding } from '../../../model/encoding.js';
import { createFont, type Font, type Glyph, INK, reframePixels } from '../../../model/font.js';
import type { DecodeOptions, Format } from '../../format.js';
import { BINARY_SIGNATURE, MAX_PAGES, placeOf, readTags, type Tag } from './descriptor.js';
import { loadPage, type Page } from './page.js';

/** How far right a frame's word is shifted to reach each of BMFont's channels: blue, green, red and alpha. */
const CHANNEL_SHIFTS: Record<number, number> = { 1: 16, 2: 8, 4: 0, 8: 24 };
/** The id of the glyph for missing characters. */
const INVALID_CHARACTER = -1;

function numberIn(reader: ByteReader, tag: Tag, key: string, fallback?: number): number {
  const field = tag.fields[key] ?? fallback;
  if (field !== '' && Number.isInteger(Number(field))) return Number(field);
  const found = field === undefined ? 'none' : `"${field}"`;
  throw reader.unexpected(`a whole number for ${key} in ${placeOf(reader, tag)}`, found, tag.offset);
}

function encodingOf(reader: ByteReader, { unicode = 1, charset = '' }: Tag['fields'], ids: readonly number[]): string {
  // Some generators write unicode=0 whatever their ids are.
  if (Number(unicode) !== 0 || ids.some((id) => id > 255)) return 'unicode';
  const found = /^0?$/.test(String(charset)) ? 'windows-1252' : findEncoding(String(charset));
  if (!found)
    reader.warn(
      'unknown-encoding',
      `the character set "${charset}" is not known, so Windows-1252 was assumed; \`encoding\` names another`,
    );
  return found ?? 'windows-1252';
}

function cutGlyph(reader: ByteReader, tag: Tag, pages: ReadonlyMap<number, Page>): Glyph {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => numberIn(reader, tag, key));
  const [left, top, advance] = ['xoffset', 'yoffset', 'xadvance'].map((key) =>
    reader.metric(numberIn(reader, tag, key), `an ${key}`, tag.offset),
  );
  reader.reserveGlyph(width, height, tag.offset);
  const page = pages.get(numberIn(reader, tag, 'page', 0));
  const box = { x, y, width, height };
  if (!page || (width * height > 0 && !contains(boundsOf(page.frame), box))) {
    const found = `${width}x${height} at ${x},${y}`;
    throw reader.unexpected(`the ${placeOf(reader, tag)} to lie inside a page`, found, tag.offset);
  }
  const words = reframePixels(pixelWords(page.frame), boundsOf(page.frame), box, new Uint32Array(width * height));
  const packedShift = CHANNEL_SHIFTS[numberIn(reader, tag, 'chnl', 15)];
  const shift = packedShift ?? (page.hasAlpha ? 24 : undefined);
  const coverage = Uint8Array.from(words, (word) =>
    shift === undefined ? lumaOf(fromPixelWord(word)) : word >>> shift,
  );
  const colors = words.map((word) => (packedShift === undefined && page.hasAlpha ? fromPixelWord(word) : WHITE));
  return { left, top, width, height, coverage, colors, advance };
}

function decodeBmFont(reader: ByteReader, options: DecodeOptions): Font {
  const tags = readTags(reader);
  const named = (name: string): Tag[] => tags.filter((tag) => tag.name === name);
  const [info] = named('info');
  const [common] = named('common');
  const [chars] = named('chars');
  if (!common || named('char').length === 0) throw reader.truncated('a "common" block and some characters');
  const extraPage = named('page')[MAX_PAGES];
  if (extraPage) throw reader.unexpected(`at most ${MAX_PAGES} pages`, 'more', extraPage.offset, 'too-large');
  if (chars && numberIn(reader, chars, 'count', 0) > named('char').length + 1)
    reader.warn('incomplete', 'there are fewer characters than the file says, so it may have been cut short');
  const pages = new Map(named('page').map((tag) => [numberIn(reader, tag, 'id'), loadPage(reader, tag, options)]));
  const cut = named('char').map((tag): [number, Glyph] => [numberIn(reader, tag, 'id'), cutGlyph(reader, tag, pages)]);
  const colored = cut.some(([, { colors, coverage }]) =>
    colors?.some((color, at) => coverage[at] > 0 && color !== WHITE),
  );
  const all = new Map(cut.map(([id, glyph]) => [id, colored ? glyph : { ...glyph, colors: undefined }]));
  const kerning = new Map<number, Map<number, number>>();
  for (const tag of named('kerning')) {
    const [first, second, amount] = ['first', 'second', 'amount'].map((key) => numberIn(reader, tag, key));
    kerning.set(first, (kerning.get(first) ?? new Map()).set(second, reader.metric(amount, 'a kerning', tag.offset)));
  }
  const [height, ascent] = ['lineHeight', 'base'].map((key) =>
    reader.metric(numberIn(reader, common, key), `a ${key}`, common.offset),
  );
  return createFont({
    format: 'bmfont',
    name: String(info?.fields.face ?? ''),
    header: { ...info?.fields, ...common.fields },
    glyphs: new Map([...all].filter(([id]) => id >= 0 && id <= 0x10ffff)),
    fallback: all.get(INVALID_CHARACTER),
    height: Math.max(1, height),
    ascent,
    colored,
    encoding: encodingOf(reader, info?.fields ?? {}, [...all.keys()]),
    smooth: cut.some(([, { coverage }]) => coverage.some((value) => value > 0 && value < INK)),
    kerning: kerning.size > 0 ? kerning : undefined,
    ...reader.warned,
  });
}

export const bmfont: Format = {
  name: 'bmfont',
  kind: 'font',
  description: 'AngelCode BMFont: text, XML or binary, with PNG or BMP pages',
  extensions: ['.fnt'],
  sniff: (bytes) =>
    startsWith(bytes, BINARY_SIGNATURE) ||
    /^\s*(?:info|common)\s+\w+=|^\s*(?:<[?!][^<]*)*<font>\s*<(?:info|common)\s/.test(peekText(bytes)),
  decode: decodeBmFont,
};
