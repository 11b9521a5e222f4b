import type { Face } from './face.js';
import type { Text } from './options.js';

/** Entries of a run that are not slot ids. */
export const NEWLINE = -1;
export const TAB = -2;

export interface RunRules {
  /** Newlines and tabs are obeyed, and not drawn. */
  readonly controls: boolean;
  readonly escapes: boolean;
  /** In place of the font's. */
  readonly newlineCode?: number;
}

const TAB_UNIT = 9;
const LF = 10;
const CR = 13;
const AMPERSAND = 38;
/** No character below this combines with the one before it. */
const FIRST_MARK = 0x300;

/** Text as slot ids. One run is filled again and again, so drawing allocates nothing for each glyph. */
export class GlyphRun {
  length = 0;
  ids = new Int32Array(256);
  /** 1 where an escape asked for a brighter glyph. */
  bright = new Uint8Array(256);
  /** Each entry's pen, which layout fills in. */
  pens = new Float64Array(256);

  /** A character with its combining marks, or a Hangul syllable spelled as jamo. */
  private readonly cluster = /[\s\S][\p{M}\u1160-\u11ff]{0,30}/uy;

  fill(face: Face, text: Text, rules: RunRules): void {
    this.length = 0;
    if (typeof text === 'string') this.fillFromString(face, text, rules);
    else if (typeof text?.length === 'number') this.fillFromCodes(face, text, rules);
    else throw new TypeError('text must be a string, or a list of codes');
  }

  private fillFromString(face: Face, text: string, { controls, escapes }: RunRules): void {
    const { quickSlots } = face;
    const { cluster } = this;
    for (let at = 0; at < text.length; ) {
      let bright = 0;
      if (escapes && text.charCodeAt(at) === AMPERSAND) {
        if (++at === text.length) return;
        bright = Number(text.charCodeAt(at) !== AMPERSAND);
      }
      const unit = text.charCodeAt(at);
      if (unit <= CR && controls && (unit === LF || unit === CR || unit === TAB_UNIT)) {
        at += unit === CR && text.charCodeAt(at + 1) === LF ? 2 : 1;
        this.push(unit === TAB_UNIT ? TAB : NEWLINE, 0);
        continue;
      }
      const alone = unit < quickSlots.length && (at + 1 === text.length || text.charCodeAt(at + 1) < FIRST_MARK);
      if (alone && quickSlots[unit] !== 0) {
        this.push(quickSlots[unit] - 1, bright);
        at++;
        continue;
      }
      cluster.lastIndex = at;
      cluster.test(text);
      const slots = face.resolve(text.slice(at, cluster.lastIndex));
      at = cluster.lastIndex;
      if (alone && slots.length === 1) quickSlots[unit] = slots[0].id + 1;
      for (const { id } of slots) this.push(id, bright);
    }
  }

  private fillFromCodes(
    face: Face,
    codes: ArrayLike<number>,
    { controls, escapes, newlineCode = face.font.newlineCode }: RunRules,
  ): void {
    for (let at = 0; at < codes.length && codes[at] !== face.font.endCode; at++) {
      const escaped = escapes && codes[at] === AMPERSAND;
      if (escaped && (++at === codes.length || codes[at] === face.font.endCode)) return;
      const code = codes[at];
      if (!Number.isInteger(code) || code < 0)
        throw new RangeError(`a code must be a whole number from 0, not ${code}`);
      if (controls && code === newlineCode) this.push(NEWLINE, 0);
      else for (const { id } of face.resolve(code)) this.push(id, Number(escaped && code !== AMPERSAND));
    }
  }

  private push(id: number, bright: number): void {
    if (this.length === this.ids.length) {
      const { ids, bright: flags } = this;
      this.ids = new Int32Array(ids.length * 2);
      this.bright = new Uint8Array(ids.length * 2);
      this.pens = new Float64Array(ids.length * 2);
      this.ids.set(ids);
      this.bright.set(flags);
    }
    this.ids[this.length] = id;
    this.bright[this.length++] = bright;
  }
}
