import { BRAILLE, DOT_BITS, isBraille } from './braille.js';
import { isWideByTable } from './wide-table.js';

export const CELL_WIDTH = 8;
export const CELL_HEIGHT = 16;

/** 16 row bytes with the highest bit leftmost, followed for a wide glyph by the 16 of its right half. */
export type GlyphSource = (codePoint: number) => Uint8Array | undefined;

/** A glyph in the ROM's table: its row bytes four to a word, those of its right half, and its flags. */
export const RIGHT_HALF_AT = 4;
export const FLAGS_AT = 8;
export const GLYPH_WORDS = 9;
/** The glyph spills into the next cell. */
export const SPILLS = 1;
const MISSING = 2;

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
  /** One flat array, as an object for each glyph would halve the speed of scan-out. It is replaced when it grows. */
  table = new Int32Array(256 * GLYPH_WORDS);
  /** Words of the table that are in use. Place 0 stays empty, to mean "not fetched". */
  used = GLYPH_WORDS;
  /** Some glyph in the table spills. */
  anySpills = false;
  private readonly basicPlane = new Int32Array(0x10000);
  private readonly otherPlanes = new Map<number, number>();

  constructor(private readonly source: GlyphSource) {}

  /** Where a glyph starts in the table. */
  placeOf(codePoint: number): number {
    return (
      (codePoint < 0x10000 ? this.basicPlane[codePoint] : this.otherPlanes.get(codePoint)) || this.fetch(codePoint)
    );
  }

  has(codePoint: number): boolean {
    const place = this.placeOf(codePoint);
    return (this.table[place + FLAGS_AT] & MISSING) === 0;
  }

  /** The font decides for the glyphs that it has. */
  isWide(codePoint: number): boolean {
    const place = this.placeOf(codePoint);
    const flags = this.table[place + FLAGS_AT];
    return flags & MISSING ? isWideByTable(codePoint) : flags === SPILLS;
  }

  private fetch(codePoint: number): number {
    const found = this.source(codePoint) ?? (isBraille(codePoint) ? brailleRows(codePoint) : undefined);
    const bytes = found ?? this.source(QUESTION_MARK) ?? new Uint8Array(CELL_HEIGHT);
    const place = this.used;
    this.used += GLYPH_WORDS;
    if (this.used > this.table.length) {
      const full = this.table;
      this.table = new Int32Array(full.length * 2);
      this.table.set(full);
    }
    new Uint8Array(this.table.buffer, place * 4, 2 * CELL_HEIGHT).set(bytes.subarray(0, 2 * CELL_HEIGHT));
    this.table[place + FLAGS_AT] = (bytes.length > CELL_HEIGHT ? SPILLS : 0) | (found ? 0 : MISSING);
    this.anySpills ||= bytes.length > CELL_HEIGHT;
    if (codePoint < 0x10000) this.basicPlane[codePoint] = place;
    else this.otherPlanes.set(codePoint, place);
    return place;
  }
}
