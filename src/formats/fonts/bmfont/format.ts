import { WHITE } from '../../../../hw/color.js';
import { type Frame, pixelWords } from '../../../../hw/display.js';
import { boundsOf, contains, type Rect } from '../../../../hw/raster/clip.js';
import type { ByteReader } from '../../../codec/reader.js';
import { createFont, type Font, type Glyph, INK } from '../../../model/font.js';
import { type DecodeOptions, FOLDER_OPTIONS, type Format } from '../../format.js';
import { Salvage } from '../salvage.js';
import { encodingOf } from './charset.js';
import { isDescriptor, MAX_PAGES, numberIn, placeOf, readTags, type Tag } from './descriptor.js';
import { encodeBmFont } from './encode.js';
import { Page, type Recipe } from './ink.js';
import { loadPage } from './page.js';

/** The id of the glyph for missing characters. */
const INVALID_CHARACTER = -1;
const ALL_CHANNELS = 15;

interface Character extends Rect {
  readonly tag: Tag;
  readonly id: number;
  readonly page: number;
  readonly chnl: number;
  readonly metrics: Pick<Glyph, 'left' | 'top' | 'advance'>;
}

function readCharacter(reader: ByteReader, tag: Tag): Character {
  const number = (key: string, fallback?: number): number => numberIn(reader, tag, key, fallback);
  const metric = (key: string, fallback: number): number =>
    reader.metric(number(key, fallback), `an ${key}`, tag.offset);
  const box = { x: number('x'), y: number('y'), width: number('width'), height: number('height') };
  reader.reserveGlyph(box.width, box.height, tag.offset);
  return {
    ...box,
    tag,
    // Some generators write the id of -1 without its sign.
    id: number('id') === 2 ** 32 - 1 ? INVALID_CHARACTER : number('id'),
    page: number('page', 0),
    chnl: number('chnl', ALL_CHANNELS),
    metrics: { left: metric('xoffset', 0), top: metric('yoffset', 0), advance: metric('xadvance', box.width) },
  };
}

/** Pages fill from the top left, so the last pixel is the likeliest to be free. */
function backgroundOf(frame: Frame, characters: readonly Character[]): number | undefined {
  const last = { x: frame.width - 1, y: frame.height - 1, width: 1, height: 1 };
  return characters.some((character) => contains(character, last)) ? undefined : pixelWords(frame).at(-1);
}

function openPages(
  reader: ByteReader,
  tags: readonly Tag[],
  recipe: Recipe,
  characters: readonly Character[],
  options: DecodeOptions,
): Map<number, Page> {
  if (tags[MAX_PAGES])
    throw reader.unexpected(`at most ${MAX_PAGES} pages`, 'more', tags[MAX_PAGES].offset, 'too-large');
  const pages = new Map<number, Page>();
  for (const [index, tag] of tags.entries()) {
    const id = numberIn(reader, tag, 'id', index);
    const frame = loadPage(reader, tag, options);
    const scale = frame.width / Number(recipe.common.scaleW);
    if (scale !== 1 && scale === frame.height / Number(recipe.common.scaleH) && Number(recipe.common.scaleW) > 1)
      reader.warn(
        'irregular',
        `a page is ${scale} times the size that the font gives; if it was resized, glyphs are cut wrongly`,
      );
    const onPage = characters.filter(({ page }) => page === id);
    pages.set(id, new Page(frame, recipe, backgroundOf(frame, onPage)));
  }
  return pages;
}

function cutGlyph(reader: ByteReader, character: Character, page: Page | undefined): Glyph {
  const { x, y, width, height, tag } = character;
  const coverage = new Uint8Array(width * height);
  const colors = new Uint32Array(width * height);
  const glyph = { ...character.metrics, width, height, coverage, colors };
  if (coverage.length === 0) return glyph;
  if (!page || x >= page.frame.width || y >= page.frame.height || x + width <= 0 || y + height <= 0) {
    const found = `${width}x${height} at ${x},${y}`;
    throw reader.unexpected(`the ${placeOf(reader, tag)} to lie inside a page`, found, tag.offset);
  }
  const bounds = boundsOf(page.frame);
  const ink = page.inkFor(character.chnl);
  const words = pixelWords(page.frame);
  for (let row = Math.max(0, -y); row < Math.min(height, bounds.height - y); row++) {
    for (let column = Math.max(0, -x); column < Math.min(width, bounds.width - x); column++) {
      const word = words[(y + row) * bounds.width + x + column];
      coverage[row * width + column] = ink.coverage(word);
      colors[row * width + column] = ink.color(word);
    }
  }
  if (!contains(bounds, character)) reader.warn('irregular', 'some glyphs reach past their page, and are blank there');
  return glyph;
}

function readKerning(reader: ByteReader, tags: readonly Tag[], salvage: Salvage): Font['kerning'] {
  const kerning = new Map<number, Map<number, number>>();
  const readPair = (tag: Tag): void => {
    const first = numberIn(reader, tag, 'first');
    const second = numberIn(reader, tag, 'second');
    const amount = reader.metric(numberIn(reader, tag, 'amount'), 'a kerning', tag.offset);
    kerning.set(first, (kerning.get(first) ?? new Map()).set(second, amount));
  };
  for (const tag of tags) salvage.attempt(() => readPair(tag));
  return kerning.size > 0 ? kerning : undefined;
}

function decodeBmFont(reader: ByteReader, options: DecodeOptions): Font {
  const tags = readTags(reader);
  const named = (name: string): Tag[] => tags.filter((tag) => tag.name === name);
  const fieldsOf = (name: string): Tag['fields'] => named(name)[0]?.fields ?? {};
  const [common] = named('common');
  if (!common || named('char').length === 0) throw reader.truncated('a "common" block and some characters');
  if (Number(fieldsOf('chars').count) > named('char').length + 1)
    reader.warn('incomplete', 'there are fewer characters than the file says, so it may have been cut short');
  const info = fieldsOf('info');
  const salvage = new Salvage(reader);
  const characters = named('char').flatMap((tag) => salvage.attempt(() => readCharacter(reader, tag)) ?? []);
  const distanceRange = Number(fieldsOf('distanceField').distanceRange) || undefined;
  const recipe = { common: common.fields, outlined: Number(info.outline) !== 0, distanceRange };
  const pages = openPages(reader, named('page'), recipe, characters, options);
  const cut = new Map<number, Glyph>();
  for (const character of characters) {
    const glyph = salvage.attempt(() => cutGlyph(reader, character, pages.get(character.page)));
    if (glyph && cut.size === cut.set(character.id, glyph).size)
      reader.warn('repeated-code', 'some codes are repeated; the last glyph of each was kept');
  }
  const kerning = readKerning(reader, named('kerning'), salvage);
  salvage.finish(cut.size);
  const inks = [...cut.values()];
  const colored = inks.some(({ colors, coverage }) => colors?.some((color, at) => coverage[at] > 0 && color !== WHITE));
  const all = new Map(Array.from(cut, ([id, glyph]) => [id, colored ? glyph : { ...glyph, colors: undefined }]));
  const height = reader.metric(numberIn(reader, common, 'lineHeight'), 'a lineHeight', common.offset);
  return createFont({
    format: 'bmfont',
    name: String(info.face ?? ''),
    header: { ...info, ...common.fields },
    glyphs: new Map([...all].filter(([id]) => id >= 0 && id <= 0x10ffff)),
    fallback: all.get(INVALID_CHARACTER),
    height: Math.max(1, height),
    ascent: reader.metric(numberIn(reader, common, 'base', height), 'a base', common.offset),
    colored,
    encoding: encodingOf(info, [...all.keys()], reader.warn),
    smooth: inks.some(({ coverage }) => coverage.some((value) => value > 0 && value < INK)),
    kerning,
    ...reader.warned,
  });
}

export const bmfont: Format = {
  name: 'bmfont',
  kind: 'font',
  description: 'AngelCode BMFont: text, XML, JSON or binary, with PNG or BMP pages',
  extensions: ['.fnt'],
  sniff: isDescriptor,
  decode: decodeBmFont,
  writer: { takes: 'font', encoding: 'unicode', boxesGlyphs: true, keepsKerning: true, write: encodeBmFont },
  writeOptions: FOLDER_OPTIONS,
};
