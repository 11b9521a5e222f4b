import { FULL, INTENSITY, wordToRgb } from '../../../../hw/gp32/color.js';
import type { Rect } from '../../../../hw/raster/clip.js';
import type { ByteReader } from '../../../codec/reader.js';
import { okfRle } from '../../../codec/rle/okf.js';
import { pcxRle } from '../../../codec/rle/pcx.js';
import { type Fields, latin1Bytes, offsetOf, untilNul } from '../../../codec/struct.js';
import { decodeCodePage } from '../../../codec/text.js';
import {
  blankGlyph,
  createFont,
  type Font,
  type Glyph,
  INK,
  measureAscent,
  reframePixels,
} from '../../../model/font.js';
import { LazyGlyphs } from '../../../model/lazy-glyphs.js';
import { FIRST_CODE, FLAGS, HEADER, PALETTE_SIZE } from './header.js';
import { mergePlanes } from './planes.js';

type OkfHeader = Fields<typeof HEADER>;

interface Strip {
  readonly box: Rect;
  readonly values: Uint8Array | Uint16Array;
}

function readBitmap(
  reader: ByteReader,
  { flags, bitmapOffset, bitmapWidth: width, bitmapHeight: height }: OkfHeader,
): Strip {
  const what = 'the bitmap';
  const size = width * height;
  reader.seek(bitmapOffset, what);
  const box = { x: 0, y: 0, width, height };
  if (!(flags & FLAGS.sixteenBit)) {
    return {
      box,
      values: flags & FLAGS.bitmapRle ? reader.unpack(pcxRle, size, width, what) : reader.take(size, what).slice(),
    };
  }
  if (flags & FLAGS.bitmapRle)
    return { box, values: mergePlanes(reader.unpack(okfRle, size * 3, width, what), width, height) };
  return { box, values: new Uint16Array(reader.take(size * 2, what).slice().buffer) };
}

function readMask(reader: ByteReader, header: OkfHeader): Strip {
  const width = header.bitmapWidth + header.maskWidthInc * header.nbChars;
  const height = header.bitmapHeight + header.maskHeightInc;
  if (width < 0 || height < 0)
    throw reader.unexpected("a mask's size", `${width}x${height}`, offsetOf(HEADER, 'maskWidthInc'));
  reader.seek(header.maskOffset, 'the mask').reserve('pixels', width * height);
  const box = { x: 0, y: 0, width, height };
  if (header.flags & FLAGS.maskRle) return { box, values: reader.unpack(okfRle, width * height, width, 'the mask') };
  const values = reader.take(width * height, 'the mask').slice();
  const wrong = values.findIndex((value) => value > FULL);
  if (wrong >= 0) throw reader.unexpected('an opacity from 0 to 31', values[wrong], header.maskOffset + wrong);
  return { box, values };
}

function cut(strip: Strip, x: number, width: number, height: number): Uint16Array {
  return reframePixels(strip.values, strip.box, { x, y: 0, width, height }, new Uint16Array(width * height));
}

function cutCoverage(mask: Strip, x: number, width: number, height: number): Uint8Array {
  return new Uint8Array(cut(mask, x, width, height).map((level) => (level << 3) | (level >> 2)));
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

function describe(header: OkfHeader): Record<string, string | number> {
  const { signature, reserved, reserved2, name, ...fields } = header;
  const flagNames = Object.entries(FLAGS).flatMap(([flag, bit]) => (header.flags & bit ? [flag] : []));
  return {
    name: decodeCodePage(latin1Bytes(untilNul(name)), 'windows-1252'),
    ...fields,
    flagNames: flagNames.join(' '),
  };
}

export function decodeOkf(reader: ByteReader): Font {
  const header = readHeader(reader);
  const { flags, nbChars, defaultHeight: height, maskWidthInc, maskHeightInc } = header;
  const codes = reader.numbers('u8', nbChars, 'the character codes');
  const widthsAt = reader.offset;
  const widths = reader.numbers('u8', nbChars, 'the widths');
  const lefts = flags & FLAGS.indents ? reader.numbers('i8', nbChars, 'the left indents') : [];
  const rights = flags & FLAGS.indents ? reader.numbers('i8', nbChars, 'the right indents') : [];
  const palette = flags & FLAGS.sixteenBit ? undefined : reader.numbers('u16', PALETTE_SIZE, 'the palette');
  const starts = [0];
  for (const width of widths) starts.push(starts[starts.length - 1] + width);
  if (starts[nbChars] > header.bitmapWidth)
    throw reader.unexpected(`widths that add up to ${header.bitmapWidth}`, starts[nbChars], widthsAt);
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
  const makeGlyph = (index: number): Glyph => {
    const width = widths[index];
    const left = lefts[index] ?? 0;
    const maskX = starts[index] + index * maskWidthInc;
    const values = cut(bitmap, starts[index], width, height);
    const coverage =
      mask && !shadowed
        ? cutCoverage(mask, maskX, width, height)
        : new Uint8Array(values.map((value) => (value === key ? 0 : INK)));
    const glyph = {
      left,
      top: 0,
      width,
      height,
      coverage,
      colors: new Uint32Array(values).map(colorOf),
      advance: left + width + (rights[index] ?? 0),
    };
    if (!shadowed) return glyph;
    const size = { width: Math.max(0, width + maskWidthInc), height: Math.max(0, height + maskHeightInc) };
    const place = { left: left + header.shadowOX + header.shadowPosX, top: header.shadowOY + header.shadowPosY };
    return { ...glyph, shadow: { ...place, ...size, coverage: cutCoverage(mask, maskX, size.width, size.height) } };
  };

  const indices = new Map(
    codes.flatMap((code, index): [number, number][] => (code >= FIRST_CODE ? [[code, index]] : [])),
  );
  const uncoded = codes.flatMap((code, index) => (indices.get(code) === index ? [] : [makeGlyph(index)]));
  if (uncoded.length > 0)
    reader.warn(
      'differs-from-original',
      `glyphs that the engine cannot reach, as their codes are below 32 or repeated: ${uncoded.length}`,
    );
  const glyphs = new LazyGlyphs(indices, makeGlyph);
  const fields = describe(header);
  return createFont({
    format: 'okf',
    name: String(fields.name),
    header: fields,
    ...reader.warned,
    glyphs,
    uncoded,
    encoding: 'windows-1252',
    height,
    ascent: measureAscent(glyphs, height),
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
  });
}
