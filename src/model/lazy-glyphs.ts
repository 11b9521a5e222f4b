import type { Glyph } from './font.js';

/** Glyphs that are made when first asked for, so that a font of 57,000 opens at once. `make` must not fail. */
export class LazyGlyphs<Source> implements ReadonlyMap<number, Glyph> {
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

  private all(): Map<number, Glyph> {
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
