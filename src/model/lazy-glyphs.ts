import type { Glyph } from './font.js';

/** Glyphs that are made when first asked for, so that a font of 57,000 opens at once. `make` must not fail. */
export class LazyGlyphs<Source> implements ReadonlyMap<number, Glyph> {
  private readonly made = new Map<number, Glyph>();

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
    if (!this.made.has(code) && this.sources.has(code))
      this.made.set(code, this.make(this.sources.get(code) as Source));
    return this.made.get(code);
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
    return new Map(Array.from(this.keys(), (code) => [code, this.get(code) as Glyph]));
  }
}
