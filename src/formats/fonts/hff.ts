// Homeworld's fonts. In real ones a pixel is coverage from 0 to 15 and the palette is unused; the specification's
// palette applies only where a flag is set. The SDL port widened the header's pointers to 64 bits.

import { lumaOf, rgb } from '../../../hw/color.js';
import type { ByteReader } from '../../codec/reader.js';
import { type Fields, offsetOf, sizeOf, startsWith } from '../../codec/struct.js';
import { looseText } from '../../codec/text.js';
import { ByteWriter } from '../../codec/writer.js';
import { createFont, type Font, type Glyph, INK, measureAscent, reframePixels } from '../../model/font.js';
import { describeCodes } from '../../model/glyph-names.js';
import type { Warn } from '../../support/warnings.js';
import type { Format } from '../format.js';
import { inkCells, joinStrip, rowsOfInk, warnOfLosses } from './cell-fit.js';
import { Salvage } from './salvage.js';

const SIGNATURE = 'Orannge\0';
const VERSION = 0x0100;
const COLOR_FLAG = 1;
const ALPHA_FLAG = 2;
const MAX_LEVEL = 15;
const ALPHA_PER_LEVEL = 16;
const CODES = 256;
const MAX_NAME = 256;
/** The game reads a glyph's place as a signed word. */
const MAX_COLUMN = 0x7fff;

const START = { signature: 8, version: 'u16', flags: 'u16' } as const;
const METRICS = { glyphCount: 'i32', spacing: 'i32', height: 'i32', baseline: 'i32' } as const;
const IMAGE = { imageWidth: 'i32', imageHeight: 'i32', paletteSize: 'i32' } as const;
const RECORD = { u: 'i16', v: 'i16', width: 'i16', height: 'i16', offsetX: 'i16', offsetY: 'i16' } as const;

const VARIANTS = {
  hff: {
    pointer: 'u32',
    layout: {
      ...START,
      ...METRICS,
      nameOffset: 'u32',
      ...IMAGE,
      paletteOffset: 'u32',
      imageOffset: 'u32',
      reserved: 16,
    },
  },
  hff64: {
    pointer: 'u64',
    layout: {
      ...START,
      padding: 4,
      ...METRICS,
      nameOffset: 'u64',
      ...IMAGE,
      padding2: 4,
      paletteOffset: 'u64',
      imageOffset: 'u64',
      reserved: 24,
    },
  },
} as const;
type Variant = keyof typeof VARIANTS;
type HffHeader = Fields<typeof VARIANTS.hff.layout>;

const usesPalette = (flags: number): boolean => (flags & (COLOR_FLAG | ALPHA_FLAG)) !== 0;

const headerSize = (variant: Variant): number =>
  sizeOf(VARIANTS[variant].layout) + CODES * sizeOf({ entry: VARIANTS[variant].pointer });

/** Where the standard header has its glyph count and image height, the wide one has padding and half of a pointer. */
function isWide(bytes: Uint8Array): boolean {
  return startsWith(bytes, SIGNATURE) && [12, 36].every((offset) => startsWith(bytes, '\0\0\0\0', offset));
}

/** The coverage, and in a colour font the colour, that each pixel value stands for. */
function readInks(
  reader: ByteReader,
  { flags, paletteOffset, paletteSize }: HffHeader,
): { alphas: Uint8Array; colors?: Uint32Array } {
  const palette = reader.seek(paletteOffset, 'the palette').take(paletteSize * 4, 'the palette');
  if (!usesPalette(flags))
    return { alphas: Uint8Array.from({ length: 256 }, (_, level) => Math.min(level, MAX_LEVEL) * ALPHA_PER_LEVEL) };
  reader.warn('differs-from-original', 'the font uses the colour or alpha flag, which the game itself does not draw');
  const stored = Uint8Array.from({ length: Math.min(256, paletteSize) }, (_, index) => palette[index * 4 + 3]);
  const colors = Uint32Array.from(stored, (_, index) =>
    rgb(palette[index * 4], palette[index * 4 + 1], palette[index * 4 + 2]),
  );
  // The specification's own example has 1 for solid, and the original tool stores no alpha at all.
  const strongest = Math.max(0, ...stored);
  const alphas = stored.map((alpha, index) => {
    if (strongest === 0) return index > 0 && (flags & COLOR_FLAG || lumaOf(colors[index]) > 0) ? INK : 0;
    return flags & ALPHA_FLAG && strongest > 1 ? alpha : Math.sign(alpha) * INK;
  });
  return { alphas, colors: flags & COLOR_FLAG ? colors : undefined };
}

function readName(reader: ByteReader, offset: number): string {
  if (offset === 0) return '';
  const end = reader.bytes.indexOf(0, offset);
  if (end < 0) throw reader.truncated(`a name at byte ${offset} that ends in a zero`);
  const name = reader.seek(offset, 'the name').take(end + 1 - offset, 'the name');
  return looseText(name.subarray(0, Math.min(MAX_NAME, end - offset)));
}

function decodeHff(reader: ByteReader): Font {
  const variant = isWide(reader.bytes) ? 'hff64' : 'hff';
  const layout = VARIANTS[variant].layout as typeof VARIANTS.hff.layout;
  const [header, fault] = reader.header(layout);
  if (header.version >> 8 !== VERSION >> 8) throw fault('version', `version 1.0, stored as ${VERSION}`, 'unsupported');
  for (const field of ['height', 'imageWidth', 'imageHeight', 'paletteSize'] as const)
    if (header[field] < 0) throw fault(field, `a ${field} of 0 or more`);
  const height = reader.metric(header.height, 'a line height', offsetOf(layout, 'height'));
  const pointers = reader.numbers(VARIANTS[variant].pointer, CODES, 'the character table');
  const atlas = { x: 0, y: 0, width: header.imageWidth, height: header.imageHeight };
  const image = reader.seek(header.imageOffset, 'the image').take(atlas.width * atlas.height, 'the image');
  const { alphas, colors } = readInks(reader, header);
  const limit = usesPalette(header.flags) ? alphas.length : MAX_LEVEL + 1;
  const beyond = image.some((value) => value >= limit);
  const readAs = usesPalette(header.flags) ? 'clear' : MAX_LEVEL;
  if (beyond) reader.warn('irregular', `some pixels are above ${limit - 1}, and were read as ${readAs}`);

  const glyphs = new Map<number, Glyph>();
  const salvage = new Salvage(reader);
  for (const [code, pointer] of pointers.entries()) {
    if (pointer === 0) continue;
    reader.seek(pointer, 'a glyph record');
    const { u, v, width, height: rows, offsetX, offsetY } = reader.struct(RECORD, 'a glyph record');
    if (Math.min(u, v, width, rows) < 0 || u + width > atlas.width || v + rows > atlas.height) {
      const expected = `glyph ${code} inside the ${atlas.width}x${atlas.height} image`;
      salvage.leaveOut(reader.unexpected(expected, `${width}x${rows} at ${u},${v}`, pointer));
      continue;
    }
    reader.reserveGlyph(width, rows, pointer);
    if (offsetX !== 0 || offsetY !== 0)
      reader.warn(
        'differs-from-original',
        'some glyphs have offsets, which are drawn as specified; the game draws them wrongly',
      );
    const values = reframePixels(image, atlas, { x: u, y: v, width, height: rows }, new Uint8Array(width * rows));
    glyphs.set(code, {
      left: reader.metric(offsetX, 'an offset', pointer),
      top: reader.metric(offsetY, 'an offset', pointer),
      width,
      height: rows,
      advance: width,
      coverage: values.map((value) => alphas[value]),
      ...(colors && { colors: Uint32Array.from(values, (value) => colors[value]) }),
    });
  }
  salvage.finish(glyphs.size);
  const fields = Object.fromEntries(Object.entries(header).filter(([, value]) => typeof value === 'number'));
  return createFont({
    format: variant,
    name: readName(reader, header.nameOffset),
    header: fields,
    ...reader.warned,
    glyphs,
    encoding: 'windows-1252',
    height,
    // Real fonts repeat the height as their baseline.
    ascent: header.baseline > 0 && header.baseline < height ? header.baseline : measureAscent(glyphs, height),
    spacing: reader.metric(header.spacing, 'a spacing', offsetOf(layout, 'spacing')),
    smooth: !usesPalette(header.flags) || (header.flags & ALPHA_FLAG) !== 0,
    colored: colors !== undefined,
    endCode: 0,
  });
}

function encodeHff(variant: Variant, font: Font, warn: Warn): Uint8Array {
  warnOfLosses(font, { smoothing: true }, warn);
  const rows = rowsOfInk(font, warn);
  const cells = inkCells(font, rows, 0, warn);
  if (cells.delete(0))
    warn('glyphs-lost', `the game ends a string at code 0, so this was left out: ${describeCodes(font, [0])}`);
  const codes = [...cells.keys()].sort((a, b) => a - b);
  const records = new ByteWriter('hff');
  const pointers = new Array<number>(CODES).fill(0);
  const parts: Uint8Array[] = [];
  let imageWidth = 0;
  for (const code of codes) {
    const { width, coverage } = cells.get(code) as Glyph;
    if (imageWidth > MAX_COLUMN)
      throw new RangeError(
        `hff holds a strip of ${MAX_COLUMN} pixels, which rules out ${describeCodes(font, codes.slice(codes.indexOf(code)))}`,
      );
    pointers[code] = headerSize(variant) + records.length;
    records.struct(RECORD, { u: imageWidth, width, height: rows.height });
    parts.push(coverage.map((value) => Math.min(MAX_LEVEL, Math.round(value / ALPHA_PER_LEVEL))));
    imageWidth += width;
  }
  const image = joinStrip(parts, rows.height, new Uint8Array(imageWidth * rows.height));
  const imageOffset = headerSize(variant) + records.length;
  const { layout, pointer } = VARIANTS[variant];
  const header = {
    signature: SIGNATURE,
    version: VERSION,
    glyphCount: codes.length,
    spacing: font.spacing,
    height: rows.height,
    baseline: rows.height,
    imageWidth,
    imageHeight: rows.height,
    paletteSize: 2,
    paletteOffset: imageOffset + image.length,
    imageOffset,
  };
  const palette = [0, 0, 0, 0, 255, 255, 255, 0];
  return new ByteWriter('hff')
    .struct(layout, header)
    .numbers(pointer, pointers, 'an offset')
    .bytes(records.finish())
    .bytes(image)
    .bytes(palette)
    .finish();
}

const shared = { kind: 'font', device: 'rgb', decode: decodeHff } as const;

export const hff: Format = {
  ...shared,
  name: 'hff',
  description: 'Homeworld font',
  extensions: ['.hff'],
  signatures: [SIGNATURE],
  writer: { takes: 'font', encoding: 'windows-1252', write: (font, warn) => encodeHff('hff', font, warn) },
};

export const hff64: Format = {
  ...shared,
  name: 'hff64',
  description: 'Homeworld font with the 64-bit header',
  extensions: ['.hff.64'],
  sniff: isWide,
  writer: { takes: 'font', encoding: 'windows-1252', write: (font, warn) => encodeHff('hff64', font, warn) },
};
