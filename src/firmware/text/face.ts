import type { Rect } from '../../../hw/raster/clip.js';
import type { CodeTable } from '../../model/encoding.js';
import { type Font, type Glyph, inkBox } from '../../model/font.js';
import { glyphsOf } from '../../model/lazy-glyphs.js';
import { inkCoverage } from '../../model/monochrome.js';
import { hex } from '../../support/wording.js';
import { DOUBLE, styleGlyph } from './styles.js';

/** A glyph ready for layout. */
export interface Slot {
  readonly id: number;
  /** The font's code, or -1 for a missing character. */
  readonly code: number;
  /** The character, if it is known. */
  readonly text: string | undefined;
  readonly glyph: Glyph;
  readonly ink: Rect;
  /** How to name it, if the font lacks it. */
  readonly missing: string | undefined;
}

export interface FaceSpec {
  /** What the font's codes mean. */
  readonly codeTable: CodeTable;
  /** What the caller's codes mean, where they are not the font's. */
  readonly codeSet?: CodeTable;
  /** As in gSTYLE. */
  readonly style: number;
  /** Colour glyphs become plain ink. */
  readonly plain: boolean;
  /** In place of the font's fallback. */
  readonly standIn?: (character: string) => Glyph;
}

/** A font as it is being used: through a character set, in a style. It finds and prepares each glyph once. */
export class Face {
  private static readonly faces = new WeakMap<Font, Face[]>();
  readonly slots: Slot[] = [];
  /** For the first 256 characters: the slot's id plus one, once it is known to be a single slot. */
  readonly quickSlots = new Int32Array(256);
  readonly height: number;
  readonly ascent: number;
  readonly spacing: number;
  readonly trimsLines: boolean;
  readonly colored: boolean;
  private readonly known = new Map<string | number, Slot[]>();
  private readonly byOwnCode = new Map<number, Slot>();
  private readonly preparations = new Map<unknown, unknown[]>();
  private readonly inkOf: ((glyph: Glyph) => Uint8Array) | undefined;

  private constructor(
    readonly font: Font,
    readonly spec: FaceSpec,
  ) {
    const scale = spec.style & DOUBLE ? 2 : 1;
    this.height = font.height * scale;
    this.ascent = font.ascent * scale;
    this.spacing = spec.style ? 0 : font.spacing;
    this.trimsLines = Boolean(font.trimsLines) && spec.style === 0;
    this.colored = font.colored && !spec.plain;
    this.inkOf = font.colored && spec.plain ? inkCoverage(font) : undefined;
  }

  static of(font: Font, spec: FaceSpec): Face {
    const faces = Face.faces.get(font) ?? [];
    for (const face of faces) {
      const other = face.spec;
      if (
        other.codeTable === spec.codeTable &&
        other.codeSet === spec.codeSet &&
        other.style === spec.style &&
        other.plain === spec.plain
      )
        return face;
    }
    const face = new Face(font, spec);
    Face.faces.set(font, [...faces, face]);
    return face;
  }

  /** A machine's own form of the glyphs, by slot id. The machine fills it as it goes. */
  prepared<T>(key: unknown): (T | undefined)[] {
    if (!this.preparations.has(key)) this.preparations.set(key, []);
    return this.preparations.get(key) as T[];
  }

  /** The glyphs for a character with its combining marks, or for one of the caller's codes. */
  resolve(wanted: string | number): readonly Slot[] {
    let slots = this.known.get(wanted);
    if (!slots) {
      slots = typeof wanted === 'string' ? this.resolveCluster(wanted) : this.resolveCode(wanted);
      this.known.set(wanted, slots);
    }
    return slots;
  }

  private resolveCluster(cluster: string): Slot[] {
    const composed = cluster.normalize('NFC');
    const whole = this.findText(cluster) ?? this.findText(composed);
    if (whole) return whole;
    return Array.from(composed).flatMap((character) => {
      const pieces = Array.from(character.normalize('NFD'), (piece) => this.findText(piece));
      const found = this.findText(character) ?? (pieces.every(Boolean) ? (pieces as Slot[][]).flat() : undefined);
      return (
        found ?? (/\p{Default_Ignorable_Code_Point}/u.test(character) ? [] : [this.addMissing(character, character)])
      );
    });
  }

  private resolveCode(code: number): Slot[] {
    const { codeSet, codeTable } = this.spec;
    const text = (codeSet ?? codeTable).textOf(code);
    const found = codeSet
      ? (text && this.findText(text)) || codeSet.sequenceOf?.(code)?.flatMap((part) => this.resolve(part))
      : this.findCode(code);
    return found || [this.addMissing(`0x${hex(code)}`, text)];
  }

  private findText(text: string): Slot[] | undefined {
    const code = this.spec.codeTable.codeOf(text);
    return code === undefined ? undefined : this.findCode(code);
  }

  /** A code's own glyph comes before the sequence that it stands for. */
  private findCode(code: number): Slot[] | undefined {
    const { codeTable } = this.spec;
    const glyph = glyphsOf(this.font).get(code);
    if (!glyph) return codeTable.sequenceOf?.(code)?.flatMap((part) => this.resolve(part));
    const slot = this.byOwnCode.get(code) ?? this.add(code, codeTable.textOf(code), glyph, undefined);
    this.byOwnCode.set(code, slot);
    return [slot];
  }

  private addMissing(name: string, text: string | undefined): Slot {
    const glyph = (text && this.spec.standIn?.(text)) || this.font.fallback;
    // Fonts that have no space rely on their blank fallback for it.
    const servesAsSpace = text === ' ' && glyph.advance > 0 && inkBox(glyph).width === 0;
    return this.add(-1, text, glyph, servesAsSpace ? undefined : name);
  }

  private add(code: number, text: string | undefined, source: Glyph, missing: string | undefined): Slot {
    const inked = this.inkOf ? { ...source, coverage: this.inkOf(source), colors: undefined } : source;
    const { left, top, width, height, coverage, advance, colors, shadow } = this.spec.style
      ? styleGlyph(inked, this.font, this.spec.style)
      : inked;
    // One shape for every glyph keeps the drawing loops monomorphic.
    const glyph = { left, top, width, height, coverage, advance, colors, shadow };
    const slot = { id: this.slots.length, code, text, glyph, ink: inkBox(glyph), missing };
    this.slots.push(slot);
    return slot;
  }
}
