import { checkChoice, checkInteger } from '../../../../hw/check.js';
import { ByteReader } from '../../../codec/reader.js';
import { startsWith } from '../../../codec/struct.js';
import { blankGlyph, createFont, type Font, type Glyph, INK, inkBox, reframe } from '../../../model/font.js';
import { LazyGlyphs, withChanges } from '../../../model/lazy-glyphs.js';
import { HINTINGS, type Rendering, withRedraw } from '../../../model/redraw.js';
import { once } from '../../../support/once.js';
import { describeCharacter } from '../../../support/wording.js';
import type { DecodeOptions, Format } from '../../format.js';
import { FT_LOAD, type RenderedGlyph } from './freetype.js';
import { COLLECTION_SIGNATURE } from './tables.js';
import { blamingFile, openTypeface, type Typeface, WEB_SIGNATURES } from './typeface.js';

const NAME = 'truetype';
const DEFAULT_SIZE = 16;
const MAX_SIZE = 512;
const HALF = 0x80;
/** Embedded bitmaps are the font's own hinting, so the other two choices draw its outlines. */
const HINTING_FLAGS = {
  font: FT_LOAD.NO_AUTOHINT,
  auto: FT_LOAD.FORCE_AUTOHINT | FT_LOAD.NO_BITMAP,
  none: FT_LOAD.NO_HINTING | FT_LOAD.NO_BITMAP,
};
/** These are drawn at once, so that a font whose glyphs are all damaged fails when it is opened. */
const TRIAL_GLYPHS = 4;

function coverageOf({ width, height, depth, pitch, rows }: RenderedGlyph, smooth: boolean): Uint8Array {
  const coverage = new Uint8Array(width * height);
  const full = (1 << depth) - 1;
  for (let y = 0, at = 0; y < height; y++) {
    for (let bit = 0; bit < width * depth; bit += depth) {
      const level = (rows[y * pitch + (bit >> 3)] >> (8 - depth - (bit & 7))) & full;
      coverage[at++] = (level * INK) / full;
    }
  }
  // Embedded bitmaps come in their own depth, whatever was asked for.
  return smooth || depth === 1 ? coverage : coverage.map((value) => (value & HALF ? INK : 0));
}

function chooseSize(reader: ByteReader, { hasOutlines, bitmapSizes }: Typeface, rendering: Rendering): number {
  const wanted = rendering.size;
  const size = checkInteger('size', wanted ?? DEFAULT_SIZE, 1, MAX_SIZE);
  if (hasOutlines || bitmapSizes.includes(size)) return size;
  if (bitmapSizes.length === 0) throw reader.unexpected('outlines or bitmaps', 'neither', 0);
  if (wanted === undefined || rendering.orNearest)
    return bitmapSizes.toSorted((a, b) => Math.abs(a - size) - Math.abs(b - size))[0];
  const sizes = [...new Set(bitmapSizes)].join(', ');
  throw reader.error('needs-option', `the font has only bitmaps, so \`size\` must be one of ${sizes}; not ${size}`, 0);
}

function scaleKerning(reader: ByteReader, typeface: Typeface, scale: number): Font['kerning'] {
  const { label, glyphIndices, kerningRows } = typeface;
  if (!kerningRows) return undefined;
  const codesByGlyph = once(() => {
    const codes = new Map<number, number[]>();
    for (const [code, index] of glyphIndices) if (!codes.get(index)?.push(code)) codes.set(index, [code]);
    return codes;
  });
  return new LazyGlyphs(glyphIndices, (first) => {
    const row = new Map<number, number>();
    for (const [second, units] of blamingFile(reader, `in ${label}, the kerning`, () => kerningRows(first))) {
      const pixels = reader.metric(Math.round(units * scale), 'a kerning', 0);
      if (pixels !== 0) for (const code of codesByGlyph().get(second) ?? []) row.set(code, pixels);
    }
    return row;
  });
}

function rasterize(typeface: Typeface, rendering: Rendering): Font {
  const { engine, name, label, copyright, items, hasOutlines, glyphIndices } = typeface;
  // It outlives the call, so it holds no file. Each size has the whole allowance of pixels.
  const reader = new ByteReader(new Uint8Array(0), NAME);
  const size = chooseSize(reader, typeface, rendering);
  // Hinting leaves state in a face, so each rendering has one to itself.
  const face = blamingFile(reader, 'the font', () => engine.openFace(typeface.index));
  const line = blamingFile(reader, `in ${label}, size ${size}`, () => engine.setSize(face, size));
  const ascent = reader.metric(line.ascent, 'an ascent');
  const { smooth: wantsSmooth = true, hinting } = rendering;
  if (hinting !== undefined) checkChoice('hinting', hinting, HINTINGS);
  const flags = (hasOutlines && hinting ? HINTING_FLAGS[hinting] : 0) | (wantsSmooth ? 0 : FT_LOAD.TARGET_MONO);

  const render = (code: number): RenderedGlyph =>
    blamingFile(reader, `in ${label}, the glyph for ${describeCharacter(String.fromCodePoint(code))}`, () =>
      engine.render(face, glyphIndices.get(code) as number, flags),
    );
  const makeGlyph = (code: number): Glyph => {
    const rendered = render(code);
    reader.reserveGlyph(rendered.width, rendered.height);
    const glyph = {
      left: reader.metric(rendered.left, 'a bearing'),
      top: ascent - reader.metric(rendered.top, 'a bearing'),
      width: rendered.width,
      height: rendered.height,
      coverage: coverageOf(rendered, wantsSmooth),
      advance: reader.metric(rendered.advance, 'an advance'),
    };
    return reframe(glyph, inkBox(glyph));
  };

  const codes = [...glyphIndices.keys()].filter(
    (code) => hasOutlines || engine.hasBitmap(face, glyphIndices.get(code) as number),
  );
  const trialDepths = codes.slice(0, TRIAL_GLYPHS).map((code) => render(code).depth);
  const glyphs = new LazyGlyphs(new Map(codes.map((code) => [code, code])), makeGlyph);
  return createFont({
    format: NAME,
    name,
    header: { name, size, ...(copyright && { COPYRIGHT: copyright }) },
    ...(items && { items }),
    glyphs: withRedraw(glyphs, (changes) => rasterize(typeface, { ...rendering, ...changes })),
    height: Math.max(1, reader.metric(ascent + line.descent, 'a line')),
    ascent,
    smooth: wantsSmooth && (hasOutlines || trialDepths.some((depth) => depth > 1)),
    fallback: blankGlyph(size >> 1),
    kerning: scaleKerning(reader, typeface, line.scale),
  });
}

function decodeTrueType(reader: ByteReader, options: DecodeOptions): Font {
  const { size, smooth, hinting } = options;
  const typeface = blamingFile(reader, 'the font', () => openTypeface(reader, options));
  return withChanges(rasterize(typeface, { size, smooth, hinting }), reader.warned);
}

export const truetype: Format = {
  name: NAME,
  kind: 'font',
  description: 'TrueType, OpenType, WOFF or OTB, rasterised by FreeType at --size',
  extensions: ['.ttf', '.otf', '.ttc', '.otc', '.otb', '.woff', '.woff2'],
  sniff: (bytes) =>
    WEB_SIGNATURES.some((signature) => startsWith(bytes, signature)) ||
    (['\0\x01\0\0\0', 'OTTO\0', 'true\0', `${COLLECTION_SIGNATURE}\0`].some((signature) =>
      startsWith(bytes, signature),
    ) &&
      bytes[5] > 0),
  readOptions: ['size', 'smooth', 'hinting', 'freetype'],
  readsGlyphsLate: true,
  decode: decodeTrueType,
};
