import { FULL, INTENSITY, wordToRgb } from '../../../../hw/gp32/color.js';
import { boundsOf, type Size } from '../../../../hw/raster/clip.js';
import type { ByteReader } from '../../../codec/reader.js';
import { okfRle } from '../../../codec/rle/okf.js';
import { pcxRle } from '../../../codec/rle/pcx.js';
import { type Fields, latin1Bytes, offsetOf, untilNul } from '../../../codec/struct.js';
import { decodeCodePage } from '../../../codec/text.js';
import {
  type Bitmap,
  blankGlyph,
  createFont,
  type Font,
  type Glyph,
  measureAscent,
  reframePixels,
} from '../../../model/font.js';
import { GlyphStrip, StripGlyphs, type StripTables } from '../../../model/glyph-strip.js';
import { CodeIndex } from './code-index.js';
import { FLAGS, HEADER, PALETTE_SIZE } from './header.js';
import { coverageOf, turnStrip } from './strip.js';

type OkfHeader = Fields<typeof HEADER>;

interface Mask extends Size {
  /** From 0 to 31. */
  readonly levels: Uint8Array;
}

/** Palette indices, planes of red, green and blue, or colour words. */
function readBitmap(reader: ByteReader, header: OkfHeader): Uint8Array | Uint16Array {
  const { flags, bitmapWidth: width, bitmapHeight: height } = header;
  const what = 'the bitmap';
  const size = width * height;
  const packed = flags & FLAGS.bitmapRle;
  reader.seek(header.bitmapOffset, what);
  if (!(flags & FLAGS.sixteenBit)) return packed ? reader.unpack(pcxRle, size, width, what) : reader.take(size, what);
  if (packed) return reader.unpack(okfRle, size * 3, width, what);
  return new Uint16Array(reader.take(size * 2, what).slice().buffer);
}

function readMask(reader: ByteReader, header: OkfHeader): Mask {
  const width = header.bitmapWidth + header.maskWidthInc * header.nbChars;
  const height = header.bitmapHeight + header.maskHeightInc;
  if (width < 0 || height < 0)
    throw reader.unexpected("a mask's size", `${width}x${height}`, offsetOf(HEADER, 'maskWidthInc'));
  reader.seek(header.maskOffset, 'the mask').reserve('pixels', width * height);
  if (header.flags & FLAGS.maskRle)
    return { width, height, levels: reader.unpack(okfRle, width * height, width, 'the mask') };
  const levels = reader.take(width * height, 'the mask').slice();
  const wrong = levels.findIndex((level) => level > FULL);
  if (wrong >= 0) throw reader.unexpected('an opacity from 0 to 31', levels[wrong], header.maskOffset + wrong);
  return { width, height, levels };
}

function cut(mask: Mask, x: number, { width, height }: Size): Uint8Array {
  return reframePixels(mask.levels, boundsOf(mask), { x, y: 0, width, height }, new Uint8Array(width * height));
}

/** The engine applies the increments to any mask, so even one that is no shadow may have to be fitted to the glyphs. */
function fitMask(mask: Mask, { starts, widths }: StripTables, header: OkfHeader): Uint8Array {
  const { bitmapWidth, defaultHeight: height, maskWidthInc } = header;
  if (maskWidthInc === 0 && mask.height >= height) return mask.levels;
  const fitted = new Uint8Array(bitmapWidth * height);
  for (let index = 0; index < widths.length; index++) {
    const box = { x: starts[index], y: 0, width: widths[index], height };
    const levels = cut(mask, box.x + index * maskWidthInc, box);
    reframePixels(levels, box, { x: 0, y: 0, width: bitmapWidth, height }, fitted);
  }
  return fitted;
}

function withShadow(glyph: Glyph, mask: Mask, maskX: number, header: OkfHeader): Glyph {
  const left = glyph.left + header.shadowOX + header.shadowPosX;
  const top = header.shadowOY + header.shadowPosY;
  const width = Math.max(0, glyph.width + header.maskWidthInc);
  const height = Math.max(0, glyph.height + header.maskHeightInc);
  const coverage = cut(mask, maskX, { width, height }).map(coverageOf);
  return { ...glyph, shadow: { left, top, width, height, coverage } };
}

/** On its own, so that a font holds on to no more than its glyphs need. */
function glyphMaker(
  strip: GlyphStrip,
  { starts }: StripTables,
  shadows: Mask | undefined,
  header: OkfHeader,
): (index: number) => Glyph {
  return (index: number): Glyph => {
    const glyph = strip.glyph(index);
    return shadows ? withShadow(glyph, shadows, starts[index] + index * header.maskWidthInc, header) : glyph;
  };
}

function readTables(reader: ByteReader, { flags, nbChars, bitmapWidth }: OkfHeader): StripTables {
  const widthsAt = reader.offset;
  const widths = reader.numbers('u8', nbChars, 'the widths');
  const indents = (side: string): number[] =>
    flags & FLAGS.indents ? reader.numbers('i8', nbChars, `the ${side} indents`) : widths.map(() => 0);
  const lefts = indents('left');
  const rights = indents('right');
  const starts = new Array<number>(nbChars + 1).fill(0);
  for (let index = 0; index < nbChars; index++) starts[index + 1] = starts[index] + widths[index];
  if (starts[nbChars] > bitmapWidth)
    throw reader.unexpected(`widths that add up to ${bitmapWidth}`, starts[nbChars], widthsAt);
  return { starts, widths, lefts, rights };
}

function readHeader(reader: ByteReader): OkfHeader {
  const [header, fault] = reader.header(HEADER);
  if (header.version !== 1) throw fault('version', 'version 1', 'unsupported');
  if (header.defaultHeight > header.bitmapHeight)
    throw fault('defaultHeight', `a height of at most the bitmap's ${header.bitmapHeight}`);
  if (!(header.flags & FLAGS.sixteenBit)) {
    if (header.transColor >= PALETTE_SIZE) throw fault('transColor', 'a palette index');
    if (header.flags & FLAGS.shadow && header.shadowColor >= PALETTE_SIZE)
      throw fault('shadowColor', 'a palette index');
  }
  return header;
}

const UNDESCRIBED = ['signature', 'reserved', 'reserved2', 'name'];
const DESCRIBED = Object.keys(HEADER).filter((field) => !UNDESCRIBED.includes(field)) as (keyof OkfHeader)[];
/** Copying this is many times as fast as adding its fields one by one. */
const DESCRIPTION = Object.fromEntries(['name', ...DESCRIBED, 'flagNames'].map((field) => [field, 0]));
const FLAG_NAMES = Object.keys(FLAGS) as (keyof typeof FLAGS)[];

function describe(header: OkfHeader): Record<string, string | number> {
  const fields: Record<string, string | number> = { ...DESCRIPTION };
  for (const field of DESCRIBED) fields[field] = header[field];
  fields.name = decodeCodePage(latin1Bytes(untilNul(header.name)), 'windows-1252');
  fields.flagNames = FLAG_NAMES.filter((flag) => header.flags & FLAGS[flag]).join(' ');
  return fields;
}

export function decodeOkf(reader: ByteReader): Font {
  const header = readHeader(reader);
  const { flags, nbChars, defaultHeight: height } = header;
  const codes = reader.numbers('u8', nbChars, 'the character codes');
  const tables = readTables(reader, header);
  const palette = flags & FLAGS.sixteenBit ? undefined : reader.numbers('u16', PALETTE_SIZE, 'the palette');
  const tablesEnd = reader.offset;
  for (const field of flags & FLAGS.mask ? (['bitmapOffset', 'maskOffset'] as const) : (['bitmapOffset'] as const)) {
    if (header[field] < tablesEnd)
      throw reader.unexpected(`a ${field} of ${tablesEnd} or more`, header[field], offsetOf(HEADER, field));
  }
  const bitmap = readBitmap(reader, header);
  const mask = flags & FLAGS.mask ? readMask(reader, header) : undefined;
  if (header.fileSize !== reader.extent)
    reader.warn(
      'irregular',
      `the header gives a size of ${header.fileSize} bytes, but the data ends at ${reader.extent}`,
    );

  const shadowed = mask !== undefined && (flags & FLAGS.shadow) !== 0;
  const key = palette ? header.transColor : header.transColor | INTENSITY;
  const colorOf = (value: number): number => wordToRgb(palette ? palette[value] : value);
  const smoothing = mask && !shadowed ? fitMask(mask, tables, header) : undefined;
  const pixels = palette ? Uint16Array.from(bitmap, (index) => palette[index]) : bitmap;
  // In a palette it is the key's index that is clear, not its colour.
  const levels = smoothing ?? (palette && Uint8Array.from(bitmap, (index) => (index === key ? 0 : FULL)));
  const strip = new GlyphStrip(turnStrip(pixels, levels, key, { width: header.bitmapWidth, height }), height, tables);
  const makeGlyph = glyphMaker(strip, tables, shadowed ? mask : undefined, header);

  const indices = new CodeIndex(codes);
  const unreached = (code: number, index: number): Glyph[] => (indices.get(code) === index ? [] : [makeGlyph(index)]);
  const uncoded = indices.size < nbChars ? codes.flatMap(unreached) : [];
  if (uncoded.length > 0)
    reader.warn(
      'differs-from-original',
      `glyphs that the engine cannot reach, as their codes are below 32 or repeated: ${uncoded.length}`,
    );
  const glyphs = new StripGlyphs(strip, indices, makeGlyph);
  const bitmapOf = (code: number): Bitmap | undefined =>
    indices.has(code) ? strip.bitmap(indices.get(code) as number) : undefined;
  const fields = describe(header);
  return createFont({
    format: 'okf',
    name: String(fields.name),
    header: fields,
    glyphs,
    uncoded,
    encoding: 'windows-1252',
    height,
    ascent: measureAscent({ get: bitmapOf }, height),
    lineGap: header.lineSeparation,
    spacing: header.charSeparation,
    fallback: blankGlyph(header.defaultWidth, header.defaultWidth),
    trimsLines: true,
    newlineCode: 10,
    endCode: 0,
    colored: true,
    smooth: mask !== undefined && !shadowed,
    colorKey: colorOf(key),
    shadowColor: shadowed ? colorOf(header.shadowColor) : undefined,
    ...reader.warned,
  });
}
