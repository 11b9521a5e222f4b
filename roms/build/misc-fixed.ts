// Stand-ins for the Psion's and the CASIO's system fonts, which may not be shipped.

import { type CharacterSet, encodeFont, type Font, type Glyph } from '../../src/index.js';
import { NEWLINE_CODE } from '../../src/model/character-set.js';
import { blankGlyph, trimColumns } from '../../src/model/font.js';
import { loadFont } from '../../src/node.js';

const SPACE = 32;
const RETURN_ARROW = 0x21b5;

function miscFixed(size: string, name: string): Font {
  const font = loadFont(`/usr/share/fonts/X11/misc/${size}.pcf.gz`);
  return { ...font, name, uncoded: [], glyphs: new Map([...font.glyphs].filter(([code]) => code >= SPACE)) };
}

/** Trims each glyph and leaves one blank column after it. Digits keep one width, and box-drawing characters still join. */
function proportional(font: Font, spaceWidth: number): Font {
  const narrow = (code: number, glyph: Glyph): Glyph => {
    if ((code >= 0x30 && code <= 0x39) || (code >= 0x2500 && code < 0x25a0)) return glyph;
    const trimmed = trimColumns(glyph, spaceWidth - 1);
    return { ...trimmed, advance: trimmed.advance + 1 };
  };
  return { ...font, glyphs: new Map(Array.from(font.glyphs, ([code, glyph]) => [code, narrow(code, glyph)])) };
}

export function psionFonts(): Record<string, Uint8Array> {
  return {
    'normal.fon': encodeFont({ ...proportional(miscFixed('6x13', 'fbsim Normal'), 4), monoWidth: 6 }, 'psion-font')
      .bytes,
    'fast.fon': encodeFont(miscFixed('6x9', 'fbsim Fast'), 'psion-fast-font').bytes,
  };
}

/** Codes whose character the font lacks get no glyph, and so fall back on their sequence. */
function byFontCharacter(font: Font, set: CharacterSet): Uint8Array {
  const glyphs = new Map<number, Glyph>();
  for (const { code, unicode = '' } of set.characters) {
    const [character, extra] = unicode.normalize('NFC');
    const glyph =
      character &&
      !extra &&
      font.glyphs.get(code === NEWLINE_CODE ? RETURN_ARROW : (character.codePointAt(0) as number));
    if (glyph) glyphs.set(code, glyph);
  }
  return encodeFont({ ...font, glyphs, encoding: 'fontcharacter', fallback: glyphs.get(0x3f) ?? blankGlyph(0) }, 'bdf')
    .bytes;
}

export function casioFonts(set: CharacterSet): Record<string, Uint8Array> {
  const normal = miscFixed('5x7', 'fbsim fx normal');
  // The system leaves the left column and the bottom row of its 6x8 cell blank.
  const inCell = new Map(
    Array.from(normal.glyphs, ([code, glyph]) => [code, { ...glyph, left: glyph.left + 1, advance: 6 }]),
  );
  return {
    'fx9860-normal.bdf.gz': byFontCharacter({ ...normal, glyphs: inCell, height: 8 }, set),
    'fx9860-mini.bdf.gz': byFontCharacter(proportional(miscFixed('4x6', 'fbsim fx mini'), 4), set),
  };
}
