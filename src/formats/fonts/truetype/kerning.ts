// Kerning between two glyphs, in the font's own units: GPOS's pair adjustments, or failing those the older kern table.
// Adjustments that depend on a third glyph, and those that move a glyph and not the pen, are left out.
// A shaper could give one pair at a time, but writing a font needs all of them, so they are read a glyph's row at a time.

/** By the second glyph's index. */
export type Row = Map<number, number>;
/** Gives the row of a first glyph. */
export type KerningRows = (first: number) => Row;
/** Adds its pairs to a row, except for second glyphs that are `settled`. True means that it settled all the rest. */
type Subtable = (first: number, row: Row, settled: Set<number>) => boolean;

const PAIR_ADJUSTMENT = 2;
const EXTENSION = 9;
/** In a ValueFormat. */
const X_ADVANCE = 4;
/** Where two scripts kern the same pair, the earlier of these wins. */
const MAIN_SCRIPTS = ['latn', 'DFLT'];
/** Real tables take a few steps for each byte. Offsets that share their targets could take years. */
const STEPS_PER_BYTE = 64;
const STEPS_AT_LEAST = 1 << 21;

/** A table is broken. */
export class KerningError extends Error {}

class TableView {
  private steps = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Starts a new allowance of steps. */
  rest(): void {
    this.steps = 0;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > STEPS_AT_LEAST + STEPS_PER_BYTE * this.bytes.length) throw new KerningError('it never ends');
  }

  u16(at: number): number {
    this.spend(1);
    if (at + 2 > this.bytes.length) throw new KerningError('it points past its own end');
    return (this.bytes[at] << 8) | this.bytes[at + 1];
  }

  i16(at: number): number {
    return (this.u16(at) << 16) >> 16;
  }

  u32(at: number): number {
    return this.u16(at) * 0x10000 + this.u16(at + 2);
  }

  tag(at: number): string {
    return String.fromCharCode(...this.bytes.subarray(at, at + 4));
  }

  /** Where each record starts, in a list that begins with its count. */
  records(at: number, size: number): number[] {
    const count = this.u16(at);
    this.spend(count);
    return Array.from({ length: count }, (_, index) => at + 2 + index * size);
  }
}

/** Visits each glyph of a list of ranges, with its range's value and its place in the range. */
function eachInRanges(view: TableView, at: number, visit: (glyph: number, value: number, place: number) => void): void {
  for (const range of view.records(at, 6)) {
    const [first, last, value] = [0, 2, 4].map((field) => view.u16(range + field));
    view.spend(Math.max(0, last - first));
    for (let glyph = first; glyph <= last; glyph++) visit(glyph, value, glyph - first);
  }
}

/** Each glyph's place in a Coverage table. */
function readCoverage(view: TableView, at: number): Map<number, number> {
  if (view.u16(at) === 1) return new Map(view.records(at + 2, 2).map((record, place) => [view.u16(record), place]));
  const places = new Map<number, number>();
  eachInRanges(view, at + 2, (glyph, start, place) => places.set(glyph, start + place));
  return places;
}

/** Each glyph's class. One that is not listed is in class 0. */
function readClasses(view: TableView, at: number): Map<number, number> {
  if (view.u16(at) === 1) {
    const first = view.u16(at + 2);
    return new Map(view.records(at + 4, 2).map((record, place) => [first + place, view.u16(record)]));
  }
  const classes = new Map<number, number>();
  eachInRanges(view, at + 2, (glyph, value) => classes.set(glyph, value));
  return classes;
}

/** A ValueRecord has two bytes for each bit of its format. */
const valueSize = (format: number): number => (format === 0 ? 0 : 2 * (format & 1) + valueSize(format >> 1));

function add(row: Row, second: number, amount: number): void {
  if (amount !== 0) row.set(second, (row.get(second) ?? 0) + amount);
}

function readPairAdjustment(view: TableView, at: number, glyphs: ReadonlySet<number>): Subtable {
  const coverage = readCoverage(view, at + view.u16(at + 2));
  const firstFormat = view.u16(at + 4);
  const size = valueSize(firstFormat) + valueSize(view.u16(at + 6));
  const amountAt = (record: number): number =>
    firstFormat & X_ADVANCE ? view.i16(record + valueSize(firstFormat & (X_ADVANCE - 1))) : 0;

  if (view.u16(at) === 1) {
    return (first, row, settled) => {
      const place = coverage.get(first);
      if (place === undefined) return false;
      for (const record of view.records(at + view.u16(at + 10 + 2 * place), 2 + size)) {
        const second = view.u16(record);
        if (!settled.has(second)) add(row, second, amountAt(record + 2));
        settled.add(second);
      }
      return false;
    };
  }

  const firstClasses = readClasses(view, at + view.u16(at + 8));
  const secondClasses = readClasses(view, at + view.u16(at + 10));
  const members = Array.from({ length: view.u16(at + 14) }, (): number[] => []);
  view.spend(members.length);
  for (const [glyph, number] of secondClasses) if (number > 0) members[number]?.push(glyph);
  const unclassed = (): number[] => {
    view.spend(glyphs.size);
    return [...glyphs].filter((glyph) => !secondClasses.get(glyph));
  };
  return (first, row, settled) => {
    if (!coverage.has(first)) return false;
    const records = at + 16 + (firstClasses.get(first) ?? 0) * members.length * size;
    members.forEach((seconds, number) => {
      const amount = amountAt(records + number * size);
      if (amount === 0) return;
      for (const second of number > 0 ? seconds : unclassed()) if (!settled.has(second)) add(row, second, amount);
    });
    return true;
  };
}

/** For each script, the numbers of the lookups of its default language's `kern` feature. Repeats are dropped. */
function findKernLookups(view: TableView): number[][] {
  const scriptList = view.u16(4);
  const featureList = view.u16(6);
  if (scriptList === 0 || featureList === 0) return [];
  const features = view.records(featureList, 6);
  const rank = (record: number): number => [...MAIN_SCRIPTS, view.tag(record)].indexOf(view.tag(record));
  const lists = new Map<string, number[]>();
  for (const record of view.records(scriptList, 6).sort((a, b) => rank(a) - rank(b))) {
    const script = scriptList + view.u16(record + 4);
    if (view.u16(script) === 0) continue;
    const numbers = view
      .records(script + view.u16(script) + 4, 2)
      .map((entry) => features[view.u16(entry)])
      .filter((feature) => feature !== undefined && view.tag(feature) === 'kern')
      .flatMap((feature) => view.records(featureList + view.u16(feature + 4) + 2, 2))
      .map((entry) => view.u16(entry));
    if (numbers.length > 0) lists.set(numbers.join(), [...new Set(numbers)]);
  }
  return [...lists.values()];
}

function readLookup(view: TableView, number: number, glyphs: ReadonlySet<number>): Subtable[] {
  const list = view.u16(8);
  const lookup = list + view.u16(list + 2 + 2 * number);
  const isExtension = view.u16(lookup) === EXTENSION;
  return view.records(lookup + 4, 2).flatMap((entry) => {
    const at = lookup + view.u16(entry);
    if (view.u16(isExtension ? at + 2 : lookup) !== PAIR_ADJUSTMENT) return [];
    return readPairAdjustment(view, isExtension ? at + view.u32(at + 4) : at, glyphs);
  });
}

/** Nothing, if the table has no `kern` feature. `glyphs` are those that text can reach. */
export function readGpos(table: Uint8Array, glyphs: ReadonlySet<number>): KerningRows | undefined {
  const view = new TableView(table);
  const scripts = findKernLookups(view);
  if (scripts.length === 0) return undefined;
  const lookups = new Map([...new Set(scripts.flat())].map((number) => [number, readLookup(view, number, glyphs)]));
  return (first) => {
    view.rest();
    const all: Row = new Map();
    for (const numbers of scripts) {
      // Lookups add up. Within one, the first subtable that has a pair decides it.
      const row: Row = new Map();
      for (const number of numbers) {
        const settled = new Set<number>();
        lookups.get(number)?.some((subtable) => subtable(first, row, settled));
      }
      view.spend(numbers.length + row.size);
      for (const [second, amount] of row) if (!all.has(second)) all.set(second, amount);
    }
    return all;
  };
}

/** The table's two forms. `pairs` is the coverage of a horizontal list of pairs, under `mask`. */
const KERN_FORMS = {
  microsoft: { countAt: 2, headerSize: 6, mask: 0xff07, pairs: 0x0001 },
  apple: { countAt: 6, headerSize: 8, mask: 0xe0ff, pairs: 0x0000 },
};

export function readKern(table: Uint8Array): KerningRows {
  const view = new TableView(table);
  const isApple = view.u16(0) === 1;
  const { countAt, headerSize, mask, pairs } = KERN_FORMS[isApple ? 'apple' : 'microsoft'];
  const rows = new Map<number, Row>();
  let at = countAt + 2;
  for (let left = view.u16(countAt); left > 0; left--) {
    if ((view.u16(at + 4) & mask) !== pairs) {
      at += isApple ? view.u32(at) : view.u16(at + 2);
      continue;
    }
    // The stated length overflows in fonts with many pairs, so the count is followed.
    const count = view.u16(at + headerSize);
    at += headerSize + 8;
    for (const end = Math.min(at + 6 * count, table.length - 5); at < end; at += 6) {
      const row = rows.get(view.u16(at)) ?? new Map();
      rows.set(view.u16(at), row);
      add(row, view.u16(at + 2), view.i16(at + 4));
    }
  }
  return (first) => rows.get(first) ?? new Map();
}
