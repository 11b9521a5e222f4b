import { checkChoice } from '../../../../hw/check.js';
import { bytesOf } from '../../../../hw/display.js';
import { INTENSITY, PaletteMatcher, rgbToWord, SYSTEM_PALETTE } from '../../../../hw/gp32/color.js';
import { okfRle } from '../../../codec/rle/okf.js';
import { pcxRle } from '../../../codec/rle/pcx.js';
import { type Fields, sizeOf } from '../../../codec/struct.js';
import { encodeCodePage } from '../../../codec/text.js';
import { ByteWriter } from '../../../codec/writer.js';
import { type Bitmap, type Font, type Glyph, inkBox } from '../../../model/font.js';
import type { Warn } from '../../../support/warnings.js';
import { joinStrip, refuseGlyphs, warnOfLosses } from '../../fonts/cell-fit.js';
import type { OkfOptions } from '../../format.js';
import { FLAGS, HEADER, PALETTE_SIZE, SIGNATURE } from './header.js';
import { splitPlanes } from './planes.js';
import { restyleForOkf } from './restyle.js';

type HeaderFields = Partial<Fields<typeof HEADER>>;

/** Pure green, as in the fonts of the original generator. */
const USUAL_KEY = 0x07c1;
/** The flags that only describe a font. */
const LABELS = ~0x3f;

const rightIndent = ({ advance, left, width }: Glyph): number => advance - left - width;
const totalWidth = (bitmaps: readonly Bitmap[]): number => bitmaps.reduce((sum, { width }) => sum + width, 0);

function joinCoverage(bitmaps: readonly Bitmap[]): Uint8Array {
  const { height } = bitmaps[0];
  return joinStrip(
    bitmaps.map(({ coverage }) => coverage),
    height,
    new Uint8Array(totalWidth(bitmaps) * height),
  );
}

/** The strip as colour words, with a key that no ink uses. The engine sets the key's intensity bit, as it does with RLE pixels. */
function paintStrip(font: Font, glyphs: readonly Glyph[]): { words: Uint16Array; key: number; inks: Set<number> } {
  const coverage = joinCoverage(glyphs);
  const parts = glyphs.map(({ colors = [] }) => Uint16Array.from(colors, rgbToWord));
  const words = joinStrip(parts, font.height, new Uint16Array(coverage.length));
  const inks = new Set(words.filter((_, at) => coverage[at] !== 0));
  let key = font.colorKey === undefined ? USUAL_KEY : rgbToWord(font.colorKey) | INTENSITY;
  for (let tries = 0; inks.has(key) || inks.has(key ^ INTENSITY); key = (key + 2) & 0xffff) {
    if (tries++ > 0x8000) throw new RangeError('the font uses every colour, and OKF needs one to be transparent');
  }
  return { words: words.map((word, at) => (coverage[at] ? word : key)), key, inks };
}

/** Entry 0 is the key, and entry 1 the shadow. */
function indexColors(
  words: Uint16Array,
  key: number,
  shadow: number,
  inks: Set<number>,
  warn: Warn,
): { palette: Uint16Array; indices: Uint8Array } {
  const room = PALETTE_SIZE - 2;
  if (inks.size > room)
    warn('colors-lost', `the font has ${inks.size} colours, so they were reduced to the system palette`);
  const matcher = new PaletteMatcher(
    inks.size > room ? SYSTEM_PALETTE.filter((_, index) => index < 1 || index > 2) : Uint16Array.from(inks),
  );
  const palette = new Uint16Array(PALETTE_SIZE);
  palette.set([key, shadow, ...matcher.words]);
  return { palette, indices: Uint8Array.from(words, (word) => (word === key ? 0 : 2 + matcher.nearest(word))) };
}

/** The file splits a shadow's place into an origin and a position. Only their sum is drawn. */
function shadowFields([glyph]: readonly Glyph[], source: HeaderFields): HeaderFields {
  const { shadow } = glyph;
  if (!shadow) return {};
  const maskWidthInc = shadow.width - glyph.width;
  const maskHeightInc = shadow.height - glyph.height;
  const kept = source.maskWidthInc === maskWidthInc && source.maskHeightInc === maskHeightInc ? source : {};
  const { shadowOX = -(maskWidthInc >> 1), shadowOY = -(maskHeightInc >> 1) } = kept;
  return {
    maskWidthInc,
    maskHeightInc,
    shadowOX,
    shadowOY,
    shadowPosX: shadow.left - glyph.left - shadowOX,
    shadowPosY: shadow.top - shadowOY,
  };
}

function chooseFlags(font: Font, glyphs: readonly Glyph[], options: OkfOptions, { flags }: HeaderFields): number {
  const before =
    flags ??
    FLAGS.sixteenBit |
      FLAGS.bitmapRle |
      FLAGS.indents |
      (new Set(glyphs.map(({ advance }) => advance)).size > 1 ? FLAGS.proportional : 0);
  const shadowed = font.shadowColor !== undefined;
  const depth = checkChoice('depth', options.depth ?? (before & FLAGS.sixteenBit ? 16 : 8), [8, 16]);
  const packed = (flag: number): boolean => options.rle ?? (before & flag) !== 0;
  let chosen =
    (before & (LABELS | FLAGS.indents)) |
    (depth === 16 ? FLAGS.sixteenBit : 0) |
    (packed(FLAGS.bitmapRle) ? FLAGS.bitmapRle : 0);
  const packedMask = packed(before & FLAGS.mask ? FLAGS.maskRle : FLAGS.bitmapRle);
  if (shadowed || font.smooth) chosen |= FLAGS.mask | (packedMask ? FLAGS.maskRle : 0);
  return chosen | (shadowed ? FLAGS.shadow : 0);
}

export function encodeOkf(original: Font, warn: Warn, options: OkfOptions): Uint8Array {
  warnOfLosses(original, { smoothing: true, color: true, lineGap: true }, warn);
  const font = restyleForOkf(original, options, warn);
  const beyondByte = (indent: number): boolean => indent < -128 || indent > 127;
  refuseGlyphs(
    font,
    font.glyphs,
    'OKF holds glyphs of up to 255x255 with indents of up to 127',
    (glyph) => Math.max(glyph.width, glyph.height) > 255 || beyondByte(glyph.left) || beyondByte(rightIndent(glyph)),
  );
  const glyphs = [...font.glyphs.values()];
  const width = totalWidth(glyphs);
  if (width === 0) throw new RangeError('no glyph is left to write');
  const source: HeaderFields = font.format === 'okf' ? font.header : {};
  const flags = chooseFlags(font, glyphs, options, source);
  const { words, key, inks } = paintStrip(font, glyphs);
  const shadowColor = font.shadowColor === undefined ? (source.shadowColor ?? 0) : rgbToWord(font.shadowColor);
  const indexed = flags & FLAGS.sixteenBit ? undefined : indexColors(words, key, shadowColor, inks, warn);

  const tables = new ByteWriter('OKF').numbers('u8', font.glyphs.keys(), 'a code').numbers(
    'u8',
    glyphs.map((glyph) => glyph.width),
    'a width',
  );
  if (flags & FLAGS.indents)
    tables.numbers('i8', [...glyphs.map(({ left }) => left), ...glyphs.map(rightIndent)], 'an indent');
  if (indexed) tables.numbers('u16', indexed.palette, 'a colour');

  let bitmap = indexed?.indices ?? bytesOf(words);
  if (flags & FLAGS.bitmapRle)
    bitmap = indexed
      ? pcxRle.encode(bitmap, { lineLength: width })
      : okfRle.encode(splitPlanes(words, width), { lineLength: width });
  const masks = glyphs.map((glyph) => glyph.shadow ?? glyph);
  let mask: Uint8Array = flags & FLAGS.mask ? joinCoverage(masks).map((value) => value >> 3) : new Uint8Array(0);
  if (flags & FLAGS.maskRle) mask = okfRle.encode(mask, { lineLength: totalWidth(masks) });

  const bitmapOffset = sizeOf(HEADER) + tables.length;
  const header: HeaderFields = {
    signature: SIGNATURE,
    version: 1,
    flags,
    size: source.size ?? Math.min(255, Math.round(font.ascent * 0.8)),
    name: encodeCodePage(font.name, 'windows-1252').slice(0, 31),
    fileSize: bitmapOffset + bitmap.length + mask.length,
    bitmapOffset,
    maskOffset: flags & FLAGS.mask ? bitmapOffset + bitmap.length : 0,
    transColor: indexed ? 0 : key,
    shadowColor: indexed ? 1 : shadowColor,
    bitmapWidth: width,
    bitmapHeight: font.height,
    defaultWidth: Math.max(0, font.fallback.advance),
    defaultHeight: font.height,
    maxWidth: Math.max(...glyphs.map((glyph) => glyph.width)),
    maxHeight: Math.max(...glyphs.map((glyph) => inkBox(glyph).height)),
    ...shadowFields(glyphs, source),
    lineSeparation: font.lineGap,
    charSeparation: font.spacing,
    nbChars: glyphs.length,
  };
  return new ByteWriter('OKF').struct(HEADER, header).bytes(tables.finish()).bytes(bitmap).bytes(mask).finish();
}
