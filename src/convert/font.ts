import { checkInteger } from '../../hw/check.js';
import { bundledSet } from '../formats/casio/bundled-set.js';
import { refuseGlyphs } from '../formats/fonts/cell-fit.js';
import { collect, type OkfOptions } from '../formats/format.js';
import { SetIndex } from '../model/character-set.js';
import type { Encoded } from '../model/decoded.js';
import { type CodeTable, checkEncoding, codeTableOf, FONTCHARACTER } from '../model/encoding.js';
import { blankGlyph, checkFont, type Font, type Glyph } from '../model/font.js';
import { describeCodes } from '../model/glyph-names.js';
import { glyphsOf, withChanges } from '../model/lazy-glyphs.js';
import { LIMITS } from '../support/limits.js';
import type { Warn } from '../support/warnings.js';
import { describeCharacter, listSome } from '../support/wording.js';
import { chooseWriter } from './writers.js';

const SPACE = 32;

export type CodeRange = readonly [first: number, last: number];

export interface EncodeFontOptions extends OkfOptions {
  /** Keeps only these of the font's own codes, and the characters in `chars`. */
  readonly ranges?: readonly CodeRange[];
  readonly chars?: string;
  /** The character set to re-code into. Default: the format's own. */
  readonly encoding?: string;
}

export function codeTableFor(encoding: string): CodeTable {
  return encoding === FONTCHARACTER ? SetIndex.of(bundledSet()) : codeTableOf(encoding);
}

export function inRanges(code: number, ranges: readonly CodeRange[]): boolean {
  return ranges.some(([first, last]) => code >= first && code <= last);
}

/** OKF has no glyph for a space, and draws one as it draws any missing character. Other formats need a real one. */
function withSpace(font: Font): Font {
  if (!font.trimsLines || glyphsOf(font).has(SPACE)) return font;
  return { ...font, glyphs: new Map([[SPACE, blankGlyph(font.fallback.advance)], ...font.glyphs]) };
}

function chooseCodes(font: Font, { ranges, chars }: EncodeFontOptions, warn: Warn): number[] {
  if (!ranges && chars === undefined) return [...glyphsOf(font).keys()];
  if (ranges && !ranges.every?.((range) => range?.length === 2))
    throw new TypeError('ranges must be a list of pairs, such as [[0x20, 0x7e]]');
  for (const bound of ranges?.flat() ?? []) checkInteger('a range', bound, 0, 0x10ffff);
  const codeTable = codeTableFor(font.encoding);
  const wanted = new Map(
    Array.from((chars ?? '').normalize('NFC').replace(/[\r\n]/g, ''), (character) => [
      character,
      codeTable.codeOf(character) ?? -1,
    ]),
  );
  const lacking = [...wanted].filter(([character, code]) => character !== ' ' && !glyphsOf(font).has(code));
  if (lacking.length > 0)
    warn(
      'missing-characters',
      `the font lacks ${listSome(lacking.map(([character]) => describeCharacter(character)))}`,
    );
  const codes = new Set(wanted.values());
  return [...glyphsOf(font).keys()].filter((code) => codes.has(code) || inRanges(code, ranges ?? []));
}

function recode(font: Font, codes: readonly number[], encoding: string, warn: Warn): Map<number, Glyph> {
  if (encoding === font.encoding) return new Map(codes.map((code) => [code, glyphsOf(font).get(code) as Glyph]));
  const from = codeTableFor(font.encoding);
  const to = codeTableFor(encoding);
  const glyphs = new Map<number, Glyph>();
  const lost: number[] = [];
  for (const code of codes) {
    const text = from.textOf(code);
    const recoded = text === undefined ? undefined : to.codeOf(text);
    if (recoded === undefined || glyphs.has(recoded)) lost.push(code);
    else glyphs.set(recoded, glyphsOf(font).get(code) as Glyph);
  }
  if (lost.length > 0)
    warn('glyphs-lost', `${encoding} has no code for these, so they were left out: ${describeCodes(font, lost)}`);
  return glyphs;
}

/** Glyphs that are each within the limits can lie so far apart that their cells, or the box around them all, are not. */
function checkSpan(font: Font, glyphs: readonly Glyph[], asCells: boolean): void {
  let left = 0;
  let right = 1;
  let widths = 0;
  let top = Math.min(0, font.ascent);
  let bottom = Math.max(font.height, font.height + font.lineGap, font.ascent);
  for (const glyph of glyphs) {
    const edges = [0, glyph.left, glyph.left + glyph.width, glyph.advance, glyph.advance + font.spacing];
    left = Math.min(left, ...edges);
    right = Math.max(right, ...edges);
    widths += Math.max(...edges) - Math.min(...edges);
    top = Math.min(top, glyph.top);
    bottom = Math.max(bottom, glyph.top + glyph.height);
  }
  if (Math.max(right - left, bottom - top) > LIMITS.glyphSide)
    throw new RangeError(
      `the glyphs span ${right - left}x${bottom - top} pixels, over the limit of ${LIMITS.glyphSide}`,
    );
  if (asCells && widths * (bottom - top) > LIMITS.pixels)
    throw new RangeError(`as cells, the glyphs come to more than ${LIMITS.pixels} pixels`);
}

const isCodePage = (encoding: string): boolean => encoding !== 'unicode' && encoding !== FONTCHARACTER;

/** Writes any font in any format that `fbsim formats` marks as written. The warnings name what the format could not hold. */
export function encodeFont(source: Font, format: string, options: EncodeFontOptions = {}): Encoded {
  checkFont('font', source);
  const writer = chooseWriter(format, ['font'], options, ['ranges', 'chars', 'encoding']);
  const font = writer.spaceIsFallback ? source : withSpace(source);
  const isRewrite = font.format === format;
  const singleByte = isCodePage(writer.encoding ?? 'unicode');
  const keepsEncoding = isRewrite && isCodePage(font.encoding) === singleByte;
  const own = keepsEncoding ? font.encoding : (writer.encoding ?? font.encoding);
  const encoding = options.encoding === undefined ? own : checkEncoding(options.encoding);
  if (singleByte && !isCodePage(encoding))
    throw new RangeError(`${format} has one byte for a code, so it needs a code page and not ${encoding}`);
  return collect((warn) => {
    const glyphs = recode(font, chooseCodes(font, options, warn), encoding, warn);
    if (singleByte) refuseGlyphs(font, glyphs, `${format} has one byte for a code`, (_, code) => code > 255);
    const uncoded = options.ranges || options.chars !== undefined ? [] : font.uncoded;
    const written = [...glyphs.values(), ...(writer.keepsUncoded ? uncoded : [])];
    if (written.length === 0) throw new RangeError('no glyph is left to write');
    checkSpan(font, written, !writer.boxesGlyphs);
    // The missing character gives a space its width, even where the space is not among those chosen.
    const space = writer.spaceIsFallback && !isRewrite ? glyphsOf(font).get(SPACE) : undefined;
    const fallback = space ?? font.fallback;
    return writer.write(withChanges(font, { glyphs, uncoded, encoding, fallback }), warn, options);
  });
}
