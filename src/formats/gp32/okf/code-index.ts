import type { Sources } from '../../../model/lazy-glyphs.js';
import { FIRST_CODE } from './header.js';

/** Each code's place in a font's tables. The last of equal codes wins. A Map would cost a tenth of loading a small font. */
export class CodeIndex implements Sources<number> {
  readonly size: number = 0;
  private readonly places = new Array<number | undefined>(256);

  constructor(private readonly codes: readonly number[]) {
    for (let index = 0; index < codes.length; index++) {
      if (codes[index] < FIRST_CODE) continue;
      if (!this.has(codes[index])) this.size++;
      this.places[codes[index]] = index;
    }
  }

  get(code: number): number | undefined {
    return this.places[code];
  }

  has(code: number): boolean {
    return this.places[code] !== undefined;
  }

  keys(): MapIterator<number> {
    return this.toMap().keys();
  }

  forEach(visit: (index: number, code: number, all: ReadonlyMap<number, number>) => void): void {
    this.toMap().forEach(visit);
  }

  private toMap(): Map<number, number> {
    return new Map(this.codes.filter((code) => this.has(code)).map((code) => [code, this.places[code] as number]));
  }
}
