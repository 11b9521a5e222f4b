// Any 8x16 font as the screen's character ROM, and that ROM as a font whose pixels are cells.

import { BRAILLE } from '../../../hw/opencomputers/braille.js';
import { SPACE } from '../../../hw/opencomputers/cell-buffer.js';
import { CELL_HEIGHT, CELL_WIDTH, CharacterRom } from '../../../hw/opencomputers/character-rom.js';
import { byteRows, packBits } from '../../codec/bits.js';
import { concatBytes } from '../../codec/inflate.js';
import { codeTableOf } from '../../model/encoding.js';
import { checkFont, createFont, type Font, type Glyph, INK, reframe } from '../../model/font.js';
import { glyphsOf, LazyGlyphs } from '../../model/lazy-glyphs.js';

export interface RomFont {
  readonly rom: CharacterRom;
  /** One row high, and one or two columns for each character. Laying out text in it gives cells. */
  readonly cellFont: Font;
  cellGlyph(character: string): Glyph;
}

const CELL = { width: CELL_WIDTH, height: CELL_HEIGHT };
const made = new WeakMap<Font, RomFont>();

function romRows(glyph: Glyph): Uint8Array {
  const halves = glyph.advance > CELL_WIDTH ? [0, CELL_WIDTH] : [0];
  return concatBytes(halves.map((x) => packBits(reframe(glyph, { x, y: 0, ...CELL }).coverage, 0x80, byteRows(CELL))));
}

function makeRomFont(font: Font): RomFont {
  const codeTable = codeTableOf(font.encoding);
  const rom = new CharacterRom((codePoint) => {
    const glyph =
      codePoint > 0x10ffff ? undefined : glyphsOf(font).get(codeTable.codeOf(String.fromCodePoint(codePoint)) ?? -1);
    return glyph && romRows(glyph);
  });
  const glyphFor = (codePoint: number): Glyph => {
    const width = rom.isWide(codePoint) ? 2 : 1;
    return {
      left: 0,
      top: 0,
      width,
      height: 1,
      advance: width,
      coverage: new Uint8Array(width).fill(codePoint === SPACE ? 0 : INK),
    };
  };
  const codePoints = new Map([[SPACE, SPACE]]);
  for (let code = BRAILLE; code < BRAILLE + 256; code++) codePoints.set(code, code);
  for (const code of glyphsOf(font).keys()) {
    const codePoint = codeTable.textOf(code)?.codePointAt(0) ?? SPACE;
    codePoints.set(codePoint, codePoint);
  }
  const cellFont = createFont({
    format: 'cells',
    glyphs: new LazyGlyphs(codePoints, glyphFor),
    height: 1,
    ascent: 1,
    fallback: glyphFor(0x3f),
    newlineCode: 10,
  });
  return { rom, cellFont, cellGlyph: (character) => glyphFor(character.codePointAt(0) as number) };
}

export function romFontOf(font: Font): RomFont {
  if (checkFont('charRom', font).height !== CELL_HEIGHT)
    throw new RangeError(`a character ROM needs a font that is 16 rows high, and this one is ${font.height}`);
  const romFont = made.get(font) ?? makeRomFont(font);
  made.set(font, romFont);
  return romFont;
}
