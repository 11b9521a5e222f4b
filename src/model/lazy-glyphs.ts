// A font is a plain object whose `glyphs` are a real Map, so that it can be cloned and sent to a worker. Making every
// glyph of a large font is slow, so there `glyphs` is a getter, and fbsim's own code goes round it with `glyphsOf`.

const LAZY = Symbol('lazy glyphs');

interface HasGlyphs<Glyph> {
  readonly glyphs: ReadonlyMap<number, Glyph>;
  readonly [LAZY]?: ReadonlyMap<number, Glyph>;
}

/** Glyphs that are made when first asked for, so that a font of 57,000 opens at once. `make` must not fail. */
export class LazyGlyphs<Source, Glyph> implements ReadonlyMap<number, Glyph> {
  private made = new Map<number, Glyph>();
  /** Every glyph is made, and they are in the font's order. */
  private complete = false;

  constructor(
    private readonly sources: ReadonlyMap<number, Source>,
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

  all(): Map<number, Glyph> {
    if (!this.complete) {
      const ordered = new Map<number, Glyph>();
      this.sources.forEach((source, code) => {
        ordered.set(code, this.made.get(code) ?? this.make(source));
      });
      this.made = ordered;
      this.complete = true;
    }
    return this.made;
  }
}

/** A font's glyphs, without making any that is not asked for. */
export function glyphsOf<Glyph>(font: HasGlyphs<Glyph>): ReadonlyMap<number, Glyph> {
  return font[LAZY] ?? font.glyphs;
}

/** One getter for all fonts. V8 keeps a getter in its old generation, where a closure would hold a dropped font's glyphs. */
function allGlyphs(this: { readonly [LAZY]: LazyGlyphs<unknown, unknown> }): Map<number, unknown> {
  return this[LAZY].all();
}

/** Puts a new font's lazy glyphs, if it has them, behind the getter. */
export function hideLazyGlyphs<Font extends HasGlyphs<unknown>>(font: Font): Font {
  const { glyphs } = font;
  if (!(glyphs instanceof LazyGlyphs)) return font;
  Object.defineProperty(font, LAZY, { value: glyphs });
  return Object.defineProperty(font, 'glyphs', { enumerable: true, get: allGlyphs });
}

/** A copy of a decoded file with other fields. Spreading a font would make all its glyphs. */
export function withChanges<T extends { readonly kind: string }>(content: T, changes: Partial<T>): T {
  if (!(LAZY in content)) return { ...content, ...changes };
  const fields = Object.keys(content).map((key) => [key, content[key === 'glyphs' ? LAZY : (key as keyof T)]]);
  return hideLazyGlyphs({ ...Object.fromEntries(fields), ...changes }) as T;
}
