// A font is a plain object whose `glyphs` are a real Map, so that it can be cloned and sent to a worker. Making every
// glyph of a large font is slow, so there `glyphs` is a getter, and fbsim's own code goes round it with `glyphsOf`.
// The same goes for `kerning`.

const LAZY = Symbol('lazy glyphs');
const LAZY_KERNING = Symbol('lazy kerning');

type Kerning = ReadonlyMap<number, ReadonlyMap<number, number>>;

interface LazyFields<Glyph> {
  readonly glyphs: ReadonlyMap<number, Glyph>;
  readonly kerning?: Kerning;
  readonly [LAZY]?: ReadonlyMap<number, Glyph>;
  readonly [LAZY_KERNING]?: Kerning;
}

/** What each code's glyph is made from. */
export type Sources<Source> = Pick<ReadonlyMap<number, Source>, 'size' | 'has' | 'get' | 'keys' | 'forEach'>;

/** Glyphs that are made when first asked for, so that a font of 57,000 opens at once. */
export class LazyGlyphs<Source, Glyph> implements ReadonlyMap<number, Glyph> {
  private made = new Map<number, Glyph>();
  /** Every glyph is made, and they are in the font's order. */
  private complete = false;
  private readonly hidden: PropertyDescriptorMap = {};

  constructor(
    private readonly sources: Sources<Source>,
    private readonly make: (source: Source) => Glyph,
  ) {}

  get size(): number {
    return this.sources.size;
  }

  has(code: number): boolean {
    return this.sources.has(code);
  }

  get(code: number): Glyph | undefined {
    let glyph = this.made.get(code);
    if (glyph === undefined && this.sources.has(code)) {
      glyph = this.make(this.sources.get(code) as Source);
      this.made.set(code, glyph);
    }
    return glyph;
  }

  keys(): MapIterator<number> {
    return this.sources.keys();
  }

  values(): MapIterator<Glyph> {
    return this.all().values();
  }

  entries(): MapIterator<[number, Glyph]> {
    return this.all().entries();
  }

  [Symbol.iterator](): MapIterator<[number, Glyph]> {
    return this.entries();
  }

  forEach(visit: (glyph: Glyph, code: number, glyphs: ReadonlyMap<number, Glyph>) => void): void {
    for (const [code, glyph] of this) visit(glyph, code, this);
  }

  /** Attaches a value that is also on the Map of all the glyphs, but that no clone or comparison sees. */
  hide(key: symbol, value: unknown): void {
    this.hidden[key] = { value };
    Object.defineProperties(this, this.hidden);
  }

  all(): Map<number, Glyph> {
    if (!this.complete) {
      const ordered = new Map<number, Glyph>();
      this.sources.forEach((source, code) => {
        ordered.set(code, this.made.get(code) ?? this.make(source));
      });
      this.made = Object.defineProperties(ordered, this.hidden);
      this.complete = true;
    }
    return this.made;
  }
}

/** A font's glyphs, without making any that is not asked for. */
export function glyphsOf<Glyph>(font: LazyFields<Glyph>): ReadonlyMap<number, Glyph> {
  return font[LAZY] ?? font.glyphs;
}

/** A font's kerning, without working out any row that is not asked for. */
export function kerningOf(font: LazyFields<unknown>): Kerning | undefined {
  return font[LAZY_KERNING] ?? font.kerning;
}

/** One getter for all fonts. V8 keeps a getter in its old generation, where a closure would hold a dropped font's glyphs. */
function allGlyphs(this: { readonly [LAZY]: LazyGlyphs<unknown, unknown> }): Map<number, unknown> {
  return this[LAZY].all();
}

function allKerning(this: { readonly [LAZY_KERNING]: LazyGlyphs<unknown, unknown> }): Map<number, unknown> {
  return this[LAZY_KERNING].all();
}

/** Puts a new font's lazy glyphs and kerning, if it has them, behind getters. */
export function hideLazyGlyphs<Font extends LazyFields<unknown>>(font: Font): Font {
  const { glyphs, kerning } = font;
  if (glyphs instanceof LazyGlyphs) {
    Object.defineProperty(font, LAZY, { value: glyphs });
    Object.defineProperty(font, 'glyphs', { enumerable: true, get: allGlyphs });
  }
  if (kerning instanceof LazyGlyphs) {
    Object.defineProperty(font, LAZY_KERNING, { value: kerning });
    Object.defineProperty(font, 'kerning', { enumerable: true, get: allKerning });
  }
  return font;
}

/** A copy of a decoded file with other fields. Spreading a font would make all its glyphs. */
export function withChanges<T extends { readonly kind: string }>(content: T, changes: Partial<T>): T {
  if (content.kind !== 'font') return { ...content, ...changes };
  const font = content as T & LazyFields<unknown>;
  const unmade: Record<string, unknown> = { glyphs: glyphsOf(font), kerning: kerningOf(font) };
  const fields = Object.keys(font).map((key) => [key, unmade[key] ?? font[key as keyof T]]);
  return hideLazyGlyphs({ ...Object.fromEntries(fields), ...changes }) as T;
}
