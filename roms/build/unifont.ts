// The OpenComputers character ROM. Braille is left out, as the screen draws that as the mod's solid blocks.

import { isBraille } from '../../hw/opencomputers/braille.js';
import { isWideByTable } from '../../hw/opencomputers/wide-table.js';
import { type CodeRange, inRanges } from '../../src/convert/font.js';
import { encodeFont, type Glyph } from '../../src/index.js';
import { loadFont } from '../../src/node.js';

const BASE: CodeRange[] = [
  [0x20, 0x7e],
  [0xa0, 0x52f],
  [0x1e00, 0x1fff],
  [0x2010, 0x2027],
  [0x2030, 0x205e],
  [0x2070, 0x2bff],
  [0xfffd, 0xfffd],
];
const CJK: CodeRange[] = [
  [0x2e80, 0xd7a3],
  [0xf900, 0xfaff],
  [0xfe30, 0xfe6f],
  [0xff00, 0xffef],
];

/** The font decides a character's width, so one that programs expect to be narrow must not stay 16 pixels wide. */
function squeeze(glyph: Glyph): Glyph {
  return {
    ...glyph,
    width: 8,
    advance: 8,
    coverage: new Uint8Array(8 * glyph.height).map((_, at) => glyph.coverage[at * 2] | glyph.coverage[at * 2 + 1]),
  };
}

export function characterRoms(): Record<string, Uint8Array> {
  const unifont = loadFont('/usr/share/unifont/unifont.hex');
  const subset = (ranges: CodeRange[]): Uint8Array => {
    const kept = [...unifont.glyphs].filter(([code]) => inRanges(code, ranges) && !isBraille(code));
    const glyphs = new Map(
      kept.map(([code, glyph]) => [code, glyph.width === 16 && !isWideByTable(code) ? squeeze(glyph) : glyph]),
    );
    return encodeFont({ ...unifont, glyphs }, 'hex').bytes;
  };
  return { 'unifont-base.hex.gz': subset(BASE), 'unifont-full.hex.gz': subset([...BASE, ...CJK]) };
}
