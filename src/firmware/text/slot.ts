import type { Glyph } from '../../model/font.js';
import { type Outline, StripGlyphs } from '../../model/glyph-strip.js';

/** A glyph ready for layout. Its measures are small integers in fields of their own, which V8 reads fastest. */
export class Slot {
  readonly left: number = 0;
  readonly width: number = 0;
  readonly advance: number = 0;
  /** How far past the pen a line reaches if it ends here, before any spacing. */
  readonly reach: number = 0;
  /** The edges of the ink, from the pen and the top of the line. */
  readonly inkLeft: number = 0;
  readonly inkTop: number = 0;
  readonly inkRight: number = 0;
  readonly inkBottom: number = 0;
  /** How to name it, if the font lacks it. */
  missing: string | undefined;

  constructor(
    readonly id: number,
    /** The font's code, or -1 for a missing character. */
    readonly code: number,
    /** The character, if it is known. */
    readonly text: string | undefined,
    outline: Outline,
    trimsLines: boolean,
    private source: Glyph | StripGlyphs,
  ) {
    const { left, width, advance, ink } = outline;
    this.left = left | 0;
    this.width = width | 0;
    this.advance = advance | 0;
    this.reach = reachOf(outline, trimsLines) | 0;
    this.inkLeft = ink.x | 0;
    this.inkTop = ink.y | 0;
    this.inkRight = (ink.x + ink.width) | 0;
    this.inkBottom = (ink.y + ink.height) | 0;
  }

  get glyph(): Glyph {
    if (this.source instanceof StripGlyphs) this.source = sameShape(this.source.get(this.code) as Glyph);
    return this.source;
  }
}

export function reachOf({ left, width, advance }: Outline, trimsLines: boolean): number {
  return trimsLines ? left + width : advance;
}

/** One shape for every glyph keeps the drawing loops monomorphic. */
export function sameShape({ left, top, width, height, coverage, advance, colors, shadow }: Glyph): Glyph {
  return { left, top, width, height, coverage, advance, colors, shadow };
}
