import { BRAILLE, DOT_BITS, isBraille } from './braille.js';
import { isWideByTable } from './wide-table.js';

export const CELL_WIDTH = 8;
export const CELL_HEIGHT = 16;

/** 16 row bytes with the highest bit leftmost, followed for a wide glyph by the 16 of its right half. */
export type GlyphSource = (codePoint: number) => Uint8Array | undefined;

export interface RomGlyph {
  /** The row bytes, four to a word. */
  readonly rows: Int32Array;
  /** The glyph spills into the next cell. */
  readonly spills: boolean;
  readonly missing: boolean;
}

const QUESTION_MARK = 0x3f;

function brailleRows(codePoint: number): Uint8Array {
  const pattern = codePoint - BRAILLE;
  return Uint8Array.from({ length: CELL_HEIGHT }, (_, row) => {
    const left = (row >> 2) * 2;
    return (pattern & DOT_BITS[left] ? 0xf0 : 0) | (pattern & DOT_BITS[left + 1] ? 0x0f : 0);
  });
}

/** The screen's font. A glyph is fetched when it is first needed. */
export class CharacterRom {
  private readonly glyphs: RomGlyph[] = [];
  /** For each code point of the basic plane, its place in `glyphs` plus one. A Map would halve the speed of scan-out. */
  private readonly basicPlane = new Uint32Array(0x10000);
  private readonly otherPlanes = new Map<number, number>();

  constructor(private readonly source: GlyphSource) {}

  glyph(codePoint: number): RomGlyph {
    const place = codePoint < 0x10000 ? this.basicPlane[codePoint] : this.otherPlanes.get(codePoint);
    return place ? this.glyphs[place - 1] : this.fetch(codePoint);
  }

  /** The font decides for the glyphs that it has. */
  isWide(codePoint: number): boolean {
    const glyph = this.glyph(codePoint);
    return glyph.missing ? isWideByTable(codePoint) : glyph.spills;
  }

  private fetch(codePoint: number): RomGlyph {
    const found = this.source(codePoint) ?? (isBraille(codePoint) ? brailleRows(codePoint) : undefined);
    const bytes = found ?? this.source(QUESTION_MARK) ?? new Uint8Array(CELL_HEIGHT);
    const glyph = { rows: new Int32Array(bytes.slice().buffer), spills: bytes.length > CELL_HEIGHT, missing: !found };
    const place = this.glyphs.push(glyph);
    if (codePoint < 0x10000) this.basicPlane[codePoint] = place;
    else this.otherPlanes.set(codePoint, place);
    return glyph;
  }
}
