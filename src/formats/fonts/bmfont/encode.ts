// Writes BMFont's text descriptor, and PNG pages whose alpha is the coverage.

import { toPixelWord, WHITE } from '../../../../hw/color.js';
import { createFrame, pixelWords } from '../../../../hw/display.js';
import type { Size } from '../../../../hw/raster/clip.js';
import type { EncodedFiles } from '../../../model/decoded.js';
import { type Font, type Glyph, inkBox, reframe, sortedCodes } from '../../../model/font.js';
import { LIMITS } from '../../../support/limits.js';
import type { Warn } from '../../../support/warnings.js';
import type { FolderOptions } from '../../format.js';
import { encodePng } from '../../pictures/png.js';
import { warnOfLosses } from '../cell-fit.js';

/** Clear pixels between glyphs, so that a filtered texture does not bleed. */
const GAP = 1;
/** Every graphics chip takes a texture of this size. Only a larger glyph makes a larger page. */
const PAGE_SIDE = 2048;
const INVALID_CHARACTER = -1;
const ALL_CHANNELS = 15;
/** What a channel holds. */
const GLYPH = 0;
const ONES = 4;
/** As many as fbsim reads back. */
const MAX_PAIRS = 3 * LIMITS.glyphs - 1000;

interface Place {
  readonly x: number;
  readonly y: number;
  readonly page: number;
}

const powerOfTwo = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(1, least)));

/** Sets glyphs in shelves, the tallest first. */
function pack(glyphs: readonly Glyph[]): { places: Map<Glyph, Place>; size: Size; pages: number } {
  const area = glyphs.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0);
  const largest = glyphs.reduce((most, { width, height }) => Math.max(most, width, height), 1);
  const side = powerOfTwo(Math.max(largest, Math.min(PAGE_SIDE, Math.sqrt(area))));
  const places = new Map<Glyph, Place>();
  let x = 0;
  let y = 0;
  let page = 0;
  let bottom = 0;
  for (const glyph of glyphs.toSorted((a, b) => b.height - a.height)) {
    if (x + glyph.width > side) {
      x = 0;
      y = bottom + GAP;
    }
    if (y + glyph.height > Math.max(side, PAGE_SIDE)) {
      y = 0;
      bottom = 0;
      page++;
    }
    places.set(glyph, glyph.width > 0 ? { x, y, page } : { x: 0, y: 0, page: 0 });
    if (glyph.width > 0) x += glyph.width + GAP;
    bottom = Math.max(bottom, y + glyph.height);
  }
  return {
    places,
    size: { width: side, height: page > 0 ? Math.max(side, PAGE_SIDE) : powerOfTwo(bottom) },
    pages: page + 1,
  };
}

function drawPage(number: number, places: ReadonlyMap<Glyph, Place>, { width, height }: Size): Uint8Array {
  const frame = createFrame(width, height);
  const pixels = pixelWords(frame).fill(toPixelWord(WHITE, 0));
  for (const [glyph, { x, y, page }] of places) {
    if (page !== number) continue;
    glyph.coverage.forEach((alpha, at) => {
      const to = (y + Math.floor(at / glyph.width)) * width + x + (at % glyph.width);
      if (alpha > 0) pixels[to] = toPixelWord(glyph.colors?.[at] ?? WHITE, alpha);
    });
  }
  return encodePng(frame);
}

/** The format has no escapes. */
const quote = (text: string): string => `"${text.replace(/["\p{Cc}\u2028\u2029]/gu, ' ')}"`;

function line(tag: string, fields: Readonly<Record<string, string | number>>): string {
  return `${[tag, ...Object.entries(fields).map(([key, value]) => `${key}=${value}`)].join(' ')}\n`;
}

export function encodeBmFont(font: Font, warn: Warn, { fileName = 'font.fnt' }: FolderOptions): EncodedFiles {
  warnOfLosses(font, { smoothing: true, color: true, lineGap: true, kerning: true }, warn);
  if (font.shadowColor !== undefined) warn('shadow-lost', 'the format has no shadows, so they were left out');
  const sources = sortedCodes(font).map((code): [number, Glyph] => [code, font.glyphs.get(code) as Glyph]);
  if (inkBox(font.fallback).width > 0) sources.unshift([INVALID_CHARACTER, font.fallback]);
  const glyphs = new Map(sources.map(([id, glyph]) => [id, reframe(glyph, inkBox(glyph))]));
  const { places, size, pages } = pack([...glyphs.values()]);
  if (pages * size.width * size.height > LIMITS.pixels / 2)
    throw new RangeError(`the pages would come to more than ${LIMITS.pixels / 2} pixels`);
  // Readers split a line at its spaces and quotes, some even inside a name.
  const stem = fileName.replace(/(?<=.)\.[^.]*$/, '').replace(/[\s"=:\\\p{Cc}]/gu, '_');
  const pageFiles = Array.from({ length: pages }, (_, id) => ({
    name: `${stem}_${id}.png`,
    bytes: drawPage(id, places, size),
  }));
  const pairs = [...(font.kerning ?? [])].flatMap(([first, row]) =>
    Array.from(row, ([second, amount]) => ({ first, second, amount })),
  );
  if (pairs.length > MAX_PAIRS)
    throw new RangeError(
      `the font has ${pairs.length} kerning pairs, over the limit of ${MAX_PAIRS}; \`chars\` or \`range\` keeps fewer`,
    );

  const smooth = Number(font.smooth);
  const color = font.colored ? GLYPH : ONES;
  const lines = [
    line('info', {
      face: quote(font.name),
      size: typeof font.header.size === 'number' ? font.header.size : font.height,
      bold: 0,
      italic: 0,
      charset: '""',
      unicode: 1,
      stretchH: 100,
      smooth,
      aa: 1,
      padding: '0,0,0,0',
      spacing: `${GAP},${GAP}`,
      outline: 0,
    }),
    line('common', {
      lineHeight: Math.max(1, font.height + font.lineGap),
      base: font.ascent,
      scaleW: size.width,
      scaleH: size.height,
      pages,
      packed: 0,
      alphaChnl: GLYPH,
      redChnl: color,
      greenChnl: color,
      blueChnl: color,
    }),
    ...pageFiles.map(({ name }, id) => line('page', { id, file: quote(name) })),
    line('chars', { count: glyphs.size }),
    ...Array.from(glyphs, ([id, glyph]) => {
      const { x, y, page } = places.get(glyph) as Place;
      const { width, height, left: xoffset, top: yoffset } = glyph;
      return line('char', {
        id,
        x,
        y,
        width,
        height,
        xoffset,
        yoffset,
        xadvance: glyph.advance + font.spacing,
        page,
        chnl: ALL_CHANNELS,
      });
    }),
    ...(pairs.length > 0 ? [line('kernings', { count: pairs.length })] : []),
    ...pairs.map((pair) => line('kerning', pair)),
  ];
  return { files: [{ name: fileName, bytes: new TextEncoder().encode(lines.join('')) }, ...pageFiles] };
}
