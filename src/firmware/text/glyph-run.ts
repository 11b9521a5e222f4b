import type { Font } from '../../model/font.js';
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

type Slots = readonly { readonly id: number }[];

/** What a run asks of its Face. */
interface SlotFinder {
  readonly font: Font;
  findText(text: string): Slots | undefined;
  resolve(wanted: string | number): Slots;
}

const TAB_UNIT = 9;
const LF = 10;
const CR = 13;
const AMPERSAND = 38;
/** No character below this combines with the one before it. */
export const FIRST_MARK = 0x300;
/** A character with its combining marks, or a Hangul syllable spelled as jamo. */
const CLUSTER = /^[\s\S][\p{M}\u1160-\u11ff]{0,30}/u;
const LONGEST_CLUSTER = 62;
/** A code unit that is a whole character, and joins no other. */
const SEPARATE = /[^\p{M}\u1160-\u11ff\ud800-\udfff]/u;

/** Text as a face's slot ids. One run is filled again and again, so drawing allocates nothing for each glyph. */
export class GlyphRun {
  length = 0;
  readonly ids: number[] = [];
  /** Each entry's pen, which layout fills in. */
  readonly pens: number[] = [];
  /** The entries for which an escape asked for a brighter glyph. */
  bright: Set<number> | undefined;
  /** By code unit: the slot's id, once a separate character is known to have a single slot. */
  private readonly quickSlots: (number | undefined)[] = [];

  constructor(private readonly face: SlotFinder) {}

  fill(text: Text, rules: RunRules): void {
    this.length = 0;
    this.bright = undefined;
    if (typeof text === 'string') this.fillFromString(text, rules);
    else if (typeof text?.length === 'number') this.fillFromCodes(text, rules);
    else throw new TypeError('text must be a string, or a list of codes');
  }

  private fillFromString(text: string, rules: RunRules): void {
    for (let at = 0; at < text.length; ) {
      if (!rules.escapes) at = this.addKnown(text, at);
      if (at < text.length) at = this.addAny(text, at, rules);
    }
  }

  /** Adds characters that were seen before, from `start`, and returns where it stopped. Nearly all text goes this way. */
  private addKnown(text: string, start: number): number {
    const { quickSlots, ids } = this;
    const end = text.length;
    const offset = this.length - start;
    let at = start;
    for (; at < end; at++) {
      const id = quickSlots[text.charCodeAt(at)];
      if (id === undefined) break;
      ids[offset + at] = id;
    }
    // What stopped it may be a mark that belongs to the last character.
    if (at > start && at < end && text.charCodeAt(at) >= FIRST_MARK) at--;
    this.length = offset + at;
    return at;
  }

  /** Adds the control or the cluster at `start`, with its escape, and returns where it ends. */
  private addAny(text: string, start: number, { controls, escapes }: RunRules): number {
    const escaped = escapes && text.charCodeAt(start) === AMPERSAND;
    const at = escaped ? start + 1 : start;
    if (at === text.length) return at;
    const unit = text.charCodeAt(at);
    const next = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
    const isControl = unit === LF || unit === CR || unit === TAB_UNIT;
    if (controls && isControl) {
      this.ids[this.length++] = unit === TAB_UNIT ? TAB : NEWLINE;
      return unit === CR && next === LF ? at + 2 : at + 1;
    }
    const alone = unit < FIRST_MARK && next < FIRST_MARK;
    const cluster = alone ? text[at] : (CLUSTER.exec(text.slice(at, at + LONGEST_CLUSTER)) as RegExpExecArray)[0];
    const slots = (alone ? this.face.findText(cluster) : undefined) ?? this.face.resolve(cluster);
    if (slots.length === 1 && cluster.length === 1 && !isControl) this.remember(cluster, slots[0].id);
    this.push(slots, escaped && unit !== AMPERSAND);
    return at + cluster.length;
  }

  private remember(character: string, id: number): void {
    const unit = character.charCodeAt(0);
    if (unit >= FIRST_MARK && !SEPARATE.test(character)) return;
    // A leap would make the array a slower kind.
    while (this.quickSlots.length < unit) this.quickSlots.push(undefined);
    this.quickSlots[unit] = id;
  }

  private fillFromCodes(codes: ArrayLike<number>, rules: RunRules): void {
    const { face } = this;
    const { controls, escapes, newlineCode = face.font.newlineCode } = rules;
    const { endCode } = face.font;
    for (let at = 0; at < codes.length && codes[at] !== endCode; at++) {
      const escaped = escapes && codes[at] === AMPERSAND;
      if (escaped && (++at === codes.length || codes[at] === endCode)) return;
      const code = codes[at];
      if (!Number.isInteger(code) || code < 0)
        throw new RangeError(`a code must be a whole number from 0, not ${code}`);
      if (controls && code === newlineCode) this.ids[this.length++] = NEWLINE;
      else this.push(face.resolve(code), escaped && code !== AMPERSAND);
    }
  }

  private push(slots: Slots, bright: boolean): void {
    for (const { id } of slots) {
      if (bright) this.bright = (this.bright ?? new Set<number>()).add(this.length);
      this.ids[this.length++] = id;
    }
  }
}
