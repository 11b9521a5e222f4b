import type { CodeTable } from '../../model/encoding.js';
import { type Font, type Glyph, inkBox } from '../../model/font.js';
import { type GlyphStrip, type Outline, StripGlyphs, type StripOutline } from '../../model/glyph-strip.js';
import { glyphsOf, kerningOf } from '../../model/lazy-glyphs.js';
import { inkCoverage } from '../../model/monochrome.js';
import { forOneBit } from '../../model/redraw.js';
import { hex } from '../../support/wording.js';
import { GlyphRun } from './glyph-run.js';
import { Slot, sameShape } from './slot.js';
import { DOUBLE, styleGlyph } from './styles.js';

export interface FaceSpec {
  /** What the font's codes mean. */
  readonly codeTable: CodeTable;
  /** What the caller's codes mean, where they are not the font's. */
  readonly codeSet?: CodeTable;
  /** As in gSTYLE. */
  readonly style: number;
  /** Colour glyphs become plain ink. */
  readonly plain: boolean;
  /** Outlines are hinted for one bit of ink. */
  readonly oneBit: boolean;
  /** In place of the font's fallback. */
  readonly standIn?: (character: string) => Glyph;
}

const FACES = Symbol('faces');
const facesOfFrozenFonts = new WeakMap<Font, Face[]>();

/** They hang on the font, unseen. In a WeakMap they would outlive it by a full collection, which doubles a short job's cost. */
function facesOf(font: Font & { readonly [FACES]?: Face[] }): Face[] {
  const known = Object.hasOwn(font, FACES) ? font[FACES] : facesOfFrozenFonts.get(font);
  if (known !== undefined) return known;
  const faces: Face[] = [];
  if (!Reflect.defineProperty(font, FACES, { value: faces })) facesOfFrozenFonts.set(font, faces);
  return faces;
}

/** A font as it is being used: through a character set, in a style. It finds and prepares each glyph once. */
export class Face {
  readonly slots: Slot[] = [];
  readonly run: GlyphRun = new GlyphRun(this);
  readonly height: number;
  readonly ascent: number;
  readonly lineGap: number;
  readonly spacing: number;
  readonly kerning: Font['kerning'];
  readonly trimsLines: boolean;
  readonly colored: boolean;
  /** It has been asked for a character that the font lacks. */
  hasMissed = false;
  /** Where the glyphs lie, if the font has a strip and they are used as they are. */
  readonly strip: GlyphStrip | undefined;
  private readonly glyphs: ReadonlyMap<number, Glyph>;
  private readonly stripGlyphs: StripGlyphs | undefined;
  private readonly known = new Map<string | number, Slot[]>();
  private readonly byOwnCode: Slot[][] = [];
  private readonly preparations = new Map<unknown, unknown[]>();
  private readonly inkOf: ((glyph: Glyph) => Uint8Array) | undefined;

  private constructor(
    readonly font: Font,
    readonly spec: FaceSpec,
  ) {
    const scale = spec.style & DOUBLE ? 2 : 1;
    this.height = font.height * scale;
    this.ascent = font.ascent * scale;
    this.lineGap = font.lineGap;
    this.kerning = kerningOf(font);
    this.spacing = spec.style ? 0 : font.spacing;
    this.trimsLines = Boolean(font.trimsLines) && spec.style === 0;
    this.colored = font.colored && !spec.plain;
    this.inkOf = font.colored && spec.plain ? inkCoverage(font) : undefined;
    this.glyphs = glyphsOf(font);
    this.stripGlyphs = this.glyphs instanceof StripGlyphs && this.colored && !spec.style ? this.glyphs : undefined;
    this.strip = this.stripGlyphs?.strip;
  }

  static of(font: Font, spec: FaceSpec): Face {
    const faces = facesOf(font);
    for (const face of faces) {
      const other = face.spec;
      if (
        other.codeTable === spec.codeTable &&
        other.codeSet === spec.codeSet &&
        other.style === spec.style &&
        other.plain === spec.plain &&
        other.oneBit === spec.oneBit
      )
        return face;
    }
    const face = new Face(spec.oneBit ? forOneBit(font) : font, spec);
    faces.push(face);
    return face;
  }

  /** A machine's own form of the glyphs, by slot id. The machine fills it as it goes. */
  prepared<T>(key: unknown): (T | undefined)[] {
    let prepared = this.preparations.get(key);
    if (prepared === undefined) {
      prepared = [];
      this.preparations.set(key, prepared);
    }
    return prepared as T[];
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

  /** The glyphs that the font has for exactly this text. */
  findText(text: string): Slot[] | undefined {
    const code = this.spec.codeTable.codeOf(text);
    return code === undefined ? undefined : this.findCode(code);
  }

  /** A code's own glyph comes before the sequence that it stands for. */
  private findCode(code: number): Slot[] | undefined {
    const known = this.byOwnCode[code];
    if (known !== undefined) return known;
    const slot = this.addOwn(code);
    if (slot === undefined) return this.spec.codeTable.sequenceOf?.(code)?.flatMap((part) => this.resolve(part));
    this.byOwnCode[code] = [slot];
    return this.byOwnCode[code];
  }

  /** Of a glyph that lies in the strip. It holds until the next call. */
  outline(code: number): StripOutline | undefined {
    return this.stripGlyphs?.outline(code);
  }

  private addOwn(code: number): Slot | undefined {
    const { glyphs, stripGlyphs } = this;
    const text = this.spec.codeTable.textOf(code);
    if (stripGlyphs) {
      const outline = stripGlyphs.outline(code);
      return outline && this.addSlot(code, text, outline, stripGlyphs);
    }
    const glyph = glyphs.get(code);
    return glyph && this.add(code, text, glyph);
  }

  private addMissing(name: string, text: string | undefined): Slot {
    const glyph = (text && this.spec.standIn?.(text)) || this.font.fallback;
    // Fonts that have no space rely on their blank fallback for it.
    const servesAsSpace = text === ' ' && glyph.advance > 0 && inkBox(glyph).width === 0;
    const slot = this.add(-1, text, glyph);
    if (!servesAsSpace) slot.missing = name;
    this.hasMissed ||= !servesAsSpace;
    return slot;
  }

  private add(code: number, text: string | undefined, source: Glyph): Slot {
    const inked = this.inkOf ? { ...source, coverage: this.inkOf(source), colors: undefined } : source;
    const glyph = sameShape(this.spec.style ? styleGlyph(inked, this.font, this.spec.style) : inked);
    const { left, width, advance } = glyph;
    return this.addSlot(code, text, { left, width, advance, ink: inkBox(glyph) }, glyph);
  }

  private addSlot(code: number, text: string | undefined, outline: Outline, source: Glyph | StripGlyphs): Slot {
    const slot = new Slot(this.slots.length, code, text, outline, this.trimsLines, source);
    this.slots.push(slot);
    return slot;
  }
}
