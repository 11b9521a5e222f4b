// Reads a font as fxconv does, and gives it the layout of gint's dtext.

import { type Frame, pixelWords } from '../../../../hw/display.js';
import { boundsOf, type Rect } from '../../../../hw/raster/clip.js';
import type { ByteReader } from '../../../codec/reader.js';
import {
  blankGlyph,
  createFont,
  type Font,
  type Glyph,
  INK,
  measureAscent,
  reframePixels,
} from '../../../model/font.js';
import { DecodeError } from '../../../support/errors.js';
import { messageOf, plural } from '../../../support/wording.js';
import type { DecodeOptions } from '../../format.js';
import { decodeBitmapImage } from '../../pictures/bitmap-image.js';
import { CHARSETS, codesOf, firstCodeOf, INDEX_STEP, MAX_BLOCK_LENGTH, MAX_BLOCKS, UNICODE_CHARSET } from './blocks.js';
import { METADATA_FILE, readMetadata, type Settings, settingsFor } from './metadata.js';
import { warnOfWideGlyphs } from './wide.js';

/** What a pixel is to fxconv. Greys and clear pixels are no ink, but hold a glyph's width. */
const HOLDS_WIDTH = 0;
const BLACK = 1;
const WHITE = 2;
const MAX_BYTE = 255;
const MAX_SIDE = 0xffff;
const LAST_CODE_POINT = 0x10ffff;

interface Grid {
  readonly width: number;
  readonly height: number;
  readonly padding: number;
  readonly border: number;
  readonly proportional: boolean;
}

/** fxconv takes the nearest of the greys 0, 85, 170 and 255, through a table that ignores each channel's two low bits. */
function classify(word: number): number {
  const mean = ((word & 0xfc) + ((word >> 8) & 0xfc) + ((word >> 16) & 0xfc)) / 3;
  if (word >>> 24 < 128) return HOLDS_WIDTH;
  if (mean < 42.5) return BLACK;
  return mean > 212.5 ? WHITE : HOLDS_WIDTH;
}

/** An asset's settings, with errors that name the line. */
class Rules {
  constructor(
    private readonly reader: ByteReader,
    private readonly settings: Settings,
  ) {}

  text(key: string): string | undefined {
    return this.settings.get(key)?.value;
  }

  fault(key: string, expected: string): DecodeError {
    const setting = this.settings.get(key);
    const found = setting ? `"${setting.value}" on line ${setting.line}` : 'none';
    return this.reader.unexpected(`${key} in ${METADATA_FILE} to be ${expected}`, found, 0);
  }

  number(key: string, fallback: number, most: number): number {
    const text = this.text(key);
    if (text === undefined) return fallback;
    if (!/^\+?\d+$/.test(text) || Number(text) > most) throw this.fault(key, `a whole number up to ${most}`);
    return Number(text);
  }

  size(group: string, fallback: Pick<Rect, 'width' | 'height'>, most: number): Pick<Rect, 'width' | 'height'> {
    const text = this.text(`${group}.size`);
    const [width, height] =
      text === undefined
        ? (['width', 'height'] as const).map((side) => this.number(`${group}.${side}`, fallback[side], most))
        : (/^(\d+)\s*x\s*(\d+)$/.exec(text)?.slice(1).map(Number) ?? []);
    if (width >= 1 && height >= 1 && Math.max(width, height) <= most) return { width, height };
    throw this.fault(`${group}.size`, `a size such as 5x7, up to ${most} each way`);
  }
}

/** Drops the columns at each side that are wholly white, down to one. */
function keptColumns(pixels: Uint8Array, width: number): [left: number, right: number] {
  const isWhite = (x: number): boolean => {
    for (let at = x; at < pixels.length; at += width) if (pixels[at] !== WHITE) return false;
    return true;
  };
  let left = 0;
  let right = width;
  while (left + 1 < right && isWhite(left)) left++;
  while (right - 1 > left && isWhite(right - 1)) right--;
  return [left, right];
}

function cutGlyphs(reader: ByteReader, frame: Frame, area: Rect, grid: Grid): Glyph[] {
  const { width, height, padding, border } = grid;
  const pitchX = width + 2 * padding + border;
  const pitchY = height + 2 * padding + border;
  const columns = Math.max(0, Math.floor((area.width - border) / pitchX));
  const count = columns * Math.max(0, Math.floor((area.height - border) / pitchY));
  reader.reserve('glyphs', count, 0);
  reader.reserve('pixels', Math.max(count * width * height, frame.width * frame.height), 0);
  const sheet = Uint8Array.from(pixelWords(frame), classify);
  const cut = (box: Rect): Uint8Array => reframePixels(sheet, boundsOf(frame), box, new Uint8Array(box.width * height));
  return Array.from({ length: count }, (_, index) => {
    const x = area.x + border + padding + (index % columns) * pitchX;
    const y = area.y + border + padding + Math.floor(index / columns) * pitchY;
    const [left, right] = grid.proportional ? keptColumns(cut({ x, y, width, height }), width) : [0, width];
    const coverage = cut({ x: x + left, y, width: right - left, height }).map((pixel) => (pixel === BLACK ? INK : 0));
    return { left: 0, top: 0, width: right - left, height, coverage, advance: right - left };
  });
}

function readSheet(reader: ByteReader, options: DecodeOptions, rules: Rules, grid: Grid): Map<number, Glyph> {
  const blocks = CHARSETS.get(rules.text('charset') ?? '');
  if (!blocks) throw rules.fault('charset', `one of ${[...CHARSETS.keys(), UNICODE_CHARSET].join(', ')}`);
  if (reader.bytes.length === 0) throw rules.fault('charset', `${UNICODE_CHARSET}, for a folder`);
  const frame = decodeBitmapImage(reader.bytes, options);
  const [x, y] = ['area.x', 'area.y'].map((key) => rules.number(key, 0, MAX_SIDE));
  const cells = cutGlyphs(reader, frame, { x, y, ...rules.size('area', frame, MAX_SIDE) }, grid);
  const codes = codesOf(blocks);
  if (cells.length < codes.length)
    throw reader.unexpected(`${codes.length} cells for the charset ${rules.text('charset')}`, cells.length, 0);
  return new Map(codes.map((code, index) => [code, cells[index]]));
}

function readFolder(reader: ByteReader, options: DecodeOptions, rules: Rules, grid: Grid): Map<number, Glyph> {
  const { fileName: folder = '', listFolder, readFile } = options;
  if (reader.bytes.length > 0) throw rules.fault('charset', `other than ${UNICODE_CHARSET}, which is for a folder`);
  if (!listFolder || !readFile) throw reader.error('needs-option', 'a folder needs the listFolder option', 0);
  const sheets = listFolder(folder)
    .map((name) => ({ name, first: firstCodeOf(name) ?? -1 }))
    .filter(({ first }) => first >= 0)
    .sort((a, b) => a.first - b.first);
  if (sheets.length === 0 || sheets.length > MAX_BLOCKS)
    throw reader.unexpected(`from 1 to ${MAX_BLOCKS} sheets with names such as U+0020.png`, sheets.length, 0);
  const glyphs = new Map<number, Glyph>();
  for (const [index, { name, first }] of sheets.entries()) {
    let frame: Frame;
    try {
      frame = decodeBitmapImage(readFile(`${folder}/${name}`), options);
    } catch (error) {
      const code = error instanceof DecodeError ? 'corrupt' : 'missing-file';
      throw reader.error(code, `the sheet "${name}" cannot be read: ${messageOf(error)}`, 0);
    }
    const cells = cutGlyphs(reader, frame, boundsOf(frame), grid);
    const misleadsIndex = grid.proportional && cells.length % INDEX_STEP !== 0 && index < sheets.length - 1;
    if (misleadsIndex || cells.length > MAX_BLOCK_LENGTH) {
      const fault = misleadsIndex ? `not a multiple of ${INDEX_STEP}` : `more than ${MAX_BLOCK_LENGTH}`;
      reader.warn(
        'differs-from-original',
        `${name} has ${plural(cells.length, 'cell')}, ${fault}, so gint would garble later glyphs`,
      );
    }
    // gint takes the first block that has a character.
    for (const [offset, cell] of cells.entries())
      if (first + offset <= LAST_CODE_POINT && !glyphs.has(first + offset)) glyphs.set(first + offset, cell);
  }
  return glyphs;
}

export function findSettings(options: DecodeOptions): Settings {
  return options.fileName === undefined ? new Map() : settingsFor(readMetadata(options), options.fileName);
}

export function decodeGint(reader: ByteReader, options: DecodeOptions): Font {
  const settings = findSettings(options);
  if (settings.size === 0)
    throw reader.error('missing-file', `expected an entry for it in the ${METADATA_FILE} beside it, found none`, 0);
  const rules = new Rules(reader, settings);
  const grid = {
    ...rules.size('grid', { width: 0, height: 0 }, MAX_BYTE),
    padding: rules.number('grid.padding', 0, MAX_BYTE),
    border: rules.number('grid.border', 0, MAX_BYTE),
    proportional: rules.text('proportional') === 'true',
  };
  if (!grid.proportional && /^(?:true|yes|on|1)$/i.test(rules.text('proportional') ?? ''))
    reader.warn('irregular', 'fxconv takes only "true" for proportional, spelled just so, and makes this font fixed');
  const read = rules.text('charset') === UNICODE_CHARSET ? readFolder : readSheet;
  const glyphs = read(reader, options, rules, grid);
  warnOfWideGlyphs(glyphs, (code, message) => reader.warn(code, message));
  const spacing = rules.number('char-spacing', 1, MAX_BYTE);
  return createFont({
    format: reader.format,
    name: rules.text('title') ?? rules.text('name') ?? '',
    header: Object.fromEntries(Array.from(settings, ([key, { value }]) => [key, value])),
    ...reader.warned,
    glyphs,
    height: Math.max(1, rules.number('height', grid.height, MAX_BYTE)),
    ascent: measureAscent(glyphs, grid.height),
    spacing,
    // A missing character takes back the spacing that follows it, and dsize leaves out the last spacing.
    fallback: blankGlyph(-spacing, -spacing),
    trimsLines: true,
  });
}
