import { checkInteger } from '../../hw/check.js';
import { bundledSet } from '../formats/casio/bundled-set.js';
import { refuseGlyphs } from '../formats/fonts/cell-fit.js';
import { collect, type FolderOptions, type FontWriter, type OkfOptions } from '../formats/format.js';
import { SetIndex } from '../model/character-set.js';
import type { Encoded } from '../model/decoded.js';
import { type CodeTable, checkEncoding, codeTableOf, FONTCHARACTER } from '../model/encoding.js';
import { checkFont, type Font, type Glyph } from '../model/font.js';
import { describeCodes } from '../model/glyph-names.js';
import { glyphsOf, kerningOf, withChanges } from '../model/lazy-glyphs.js';
import { forOneBit } from '../model/redraw.js';
import { LIMITS } from '../support/limits.js';
import type { Warn } from '../support/warnings.js';
import { describeCharacter, listSome } from '../support/wording.js';
import { SPACE, withSpace, withTrueBaseline } from './prepare.js';
import { chooseWriter } from './writers.js';

/** Of the characters that were asked for and are missing. Someone has to find each a glyph. */
const MOST_NAMED = 200;

export type CodeRange = readonly [first: number, last: number];

export interface EncodeFontOptions extends OkfOptions, FolderOptions {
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

function chooseCodes(font: Font, { ranges, chars }: EncodeFontOptions, warn: Warn): number[] {
  if (!ranges && chars === undefined) return [...glyphsOf(font).keys()];
  if (ranges && !ranges.every?.((range) => range?.length === 2))
    throw new TypeError('ranges must be a list of pairs, such as [[0x20, 0x7e]]');
  for (const bound of ranges?.flat() ?? []) checkInteger('a range', bound, 0, 0x10ffff);
  const codeTable = codeTableFor(font.encoding);
  const codeOf = (character: string): number => codeTable.codeOf(character) ?? -1;
  const has = (character: string): boolean => glyphsOf(font).has(codeOf(character));
  // Composing would also replace a few characters, such as the ohm sign, that a program asks for as they are.
  const wanted = new Set(
    (chars?.match(/[^\r\n][\p{M}\u1160-\u11ff]*/gu) ?? []).flatMap((cluster) =>
      has(cluster) ? cluster : [...cluster.normalize('NFC')],
    ),
  );
  const lacking = [...wanted].filter((character) => character !== ' ' && !has(character));
  if (lacking.length > 0)
    warn('missing-characters', `the font lacks ${listSome(lacking.map(describeCharacter), MOST_NAMED)}`);
  const codes = new Set(Array.from(wanted, codeOf));
  return [...glyphsOf(font).keys()].filter((code) => codes.has(code) || inRanges(code, ranges ?? []));
}

/** Each kept code of the font, and what it becomes. */
function recode(font: Font, codes: readonly number[], encoding: string, warn: Warn): Map<number, number> {
  if (encoding === font.encoding) return new Map(codes.map((code) => [code, code]));
  const from = codeTableFor(font.encoding);
  const to = codeTableFor(encoding);
  const newCodes = new Map<number, number>();
  const taken = new Set<number>();
  const lost: number[] = [];
  for (const code of codes) {
    const text = from.textOf(code);
    const recoded = text === undefined ? undefined : to.codeOf(text);
    if (recoded === undefined || taken.has(recoded)) {
      lost.push(code);
      continue;
    }
    newCodes.set(code, recoded);
    taken.add(recoded);
  }
  if (lost.length > 0)
    warn('glyphs-lost', `${encoding} has no code for these, so they were left out: ${describeCodes(font, lost)}`);
  return newCodes;
}

/** The pairs among the glyphs that are kept. A format that has none needs only the first row, to warn of the loss. */
function recodeKerning(
  font: Font,
  newCodes: ReadonlyMap<number, number>,
  { keepsKerning }: FontWriter,
): Font['kerning'] {
  const source = kerningOf(font);
  const kerning = new Map<number, Map<number, number>>();
  for (const [first, newFirst] of source ? newCodes : []) {
    const row = new Map<number, number>();
    for (const [second, amount] of source?.get(first) ?? [])
      if (newCodes.has(second)) row.set(newCodes.get(second) as number, amount);
    if (row.size > 0) kerning.set(newFirst, row);
    if (kerning.size > 0 && !keepsKerning) break;
  }
  return kerning.size > 0 ? kerning : undefined;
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
  const drawn = withTrueBaseline(writer.oneBit || options.smooth === false ? forOneBit(source) : source);
  const font = writer.spaceIsFallback ? drawn : withSpace(drawn);
  const isRewrite = font.format === format;
  const singleByte = isCodePage(writer.encoding ?? 'unicode');
  const keepsEncoding = isRewrite && isCodePage(font.encoding) === singleByte;
  const own = keepsEncoding ? font.encoding : (writer.encoding ?? font.encoding);
  const encoding = options.encoding === undefined ? own : checkEncoding(options.encoding);
  if (singleByte && !isCodePage(encoding))
    throw new RangeError(`${format} has one byte for a code, so it needs a code page and not ${encoding}`);
  return collect((warn) => {
    const newCodes = recode(font, chooseCodes(font, options, warn), encoding, warn);
    const glyphs = new Map(Array.from(newCodes, ([code, newCode]) => [newCode, glyphsOf(font).get(code) as Glyph]));
    if (singleByte) refuseGlyphs(font, glyphs, `${format} has one byte for a code`, (_, code) => code > 255);
    const uncoded = options.ranges || options.chars !== undefined ? [] : font.uncoded;
    const written = [...glyphs.values(), ...(writer.keepsUncoded ? uncoded : [])];
    if (written.length === 0) throw new RangeError('no glyph is left to write');
    checkSpan(font, written, !writer.boxesGlyphs);
    // The missing character gives a space its width, even where the space is not among those chosen.
    const space = writer.spaceIsFallback && !isRewrite ? glyphsOf(font).get(SPACE) : undefined;
    const fallback = space ?? font.fallback;
    const kerning = recodeKerning(font, newCodes, writer);
    return writer.write(withChanges(font, { glyphs, uncoded, encoding, fallback, kerning }), warn, options);
  });
}
