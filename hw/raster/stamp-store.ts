// Glyphs in a device's own memory and layout, so that one SIMD call can draw hundreds of them.

import type { Rect } from './clip.js';

/** A stamp is its box, the addresses of its coverage and its colours, and the pixels from one of its runs to the next. */
const STAMP_WORDS = 7;
/** An entry of the list is a stamp's address, and the x and y that its box counts from. */
const ENTRY_WORDS = 3;
export const LIST_ENTRIES = 512;
const LIST_WORDS = LIST_ENTRIES * ENTRY_WORDS;
/** A letter is a stamp's address, and the three measures that place it in a line. */
const LETTER_WORDS = 4;

/** In place of a stamp's address. */
export const BLANK = 0;
export const TOO_LARGE = -1;

/** What one owner, such as a font, has in the store. */
export interface Holdings {
  /** The address of each of its stamps, by its own numbering. */
  readonly stamps: number[];
  /** The address of each of its letters, by code unit. */
  readonly letters: number[];
  /** The address of pixels that its stamps share. */
  shared: number | undefined;
}

/** Pixels in reading order. */
export interface Inked {
  readonly coverage: Uint8Array;
  readonly colors?: Uint32Array;
}

/** One machine's way to keep stamps, and one way to draw them. */
export interface Stamper {
  readonly store: StampStore;
  /** It draws columns of GP32 colour words as they are. */
  readonly takesStrips: boolean;
  /** The most that `add` takes. */
  readonly bytesPerPixel: number;
  /** Returns the new stamp's address. */
  add(store: StampStore, box: Rect, pixels: Inked, colored: boolean): number;
  /** Draws the store's list, up to an address. */
  draw(listEnd: number, clip: Rect): void;
}

/** Hands out memory until there is none, and is then emptied. */
export class StampStore {
  readonly bytes: Uint8Array;
  /** The stamps that are to be drawn next. */
  private readonly list: Int32Array;
  private listed = 0;
  /** Nothing larger is taken in, or the store would be emptied all the time. */
  readonly largest: number;
  private readonly words: Int32Array;
  private readonly start: number;
  private readonly end: number;
  private next: number;
  private holdings = new WeakMap<object, Holdings>();

  constructor(
    buffer: ArrayBufferLike,
    readonly listAt: number,
    size: number,
  ) {
    this.bytes = new Uint8Array(buffer);
    this.words = new Int32Array(buffer);
    this.list = new Int32Array(buffer, listAt, LIST_WORDS);
    this.start = this.next = listAt + LIST_WORDS * 4;
    this.end = listAt + size;
    this.largest = size >> 2;
  }

  /** There is no longer sure to be room for a stamp with the largest pixels. */
  get isFull(): boolean {
    return this.end - this.next < this.largest + 2 * (STAMP_WORDS + LETTER_WORDS) * 4;
  }

  empty(): void {
    this.next = this.start;
    this.holdings = new WeakMap();
  }

  holdingsOf(owner: object): Holdings {
    let holdings = this.holdings.get(owner);
    if (holdings === undefined) {
      holdings = { stamps: [], letters: new Array<number>(128), shared: undefined };
      this.holdings.set(owner, holdings);
    }
    return holdings;
  }

  /**
   * Lists the stamps that `ids` name, each at `x` plus its pen, and skips negative ids. Returns `end`, or the index at
   * which the list is full or the stamp is missing or too large.
   */
  listStamps(
    stamps: readonly number[],
    ids: readonly number[],
    pens: readonly number[],
    start: number,
    end: number,
    x: number,
    y: number,
  ): number {
    const { list } = this;
    const room = list.length;
    let { listed } = this;
    let at = start;
    for (; at < end && listed < room; at++) {
      const id = ids[at];
      if (id < 0) continue;
      const stamp = stamps[id];
      if (stamp === undefined || stamp < 0) break;
      const left = x + pens[at];
      // Further off the screen than this, the kernels' sums would overflow.
      if (stamp === 0 || left > 2 ** 29 || left < -(2 ** 29)) continue;
      list[listed++] = stamp;
      list[listed++] = left;
      list[listed++] = y;
    }
    this.listed = listed;
    return at;
  }

  /** Puts a short text's letters in the list, for a kernel to lay out. Returns its length, or where a letter is missing. */
  listLetters(letters: readonly number[], text: string, start: number): number {
    const { list } = this;
    const end = text.length;
    let at = start;
    for (; at < end; at++) {
      const letter = letters[text.charCodeAt(at)];
      if (letter === undefined) break;
      list[at * 3] = letter;
    }
    return at;
  }

  /** Returns the address at which the list ends, and starts a new one. */
  takeList(): number {
    const end = this.listAt + this.listed * 4;
    this.listed = 0;
    return end;
  }

  allocate(size: number): number {
    const address = this.next;
    this.next += (size + 3) & ~3;
    return address;
  }

  copyIn(pixels: Uint8Array): number {
    const address = this.allocate(pixels.length);
    this.bytes.set(pixels, address);
    return address;
  }

  addLetter(stamp: number, left: number, reach: number, advance: number): number {
    const { words } = this;
    const address = this.allocate(LETTER_WORDS * 4);
    const at = address >> 2;
    words[at] = stamp;
    words[at + 1] = left;
    words[at + 2] = reach;
    words[at + 3] = advance;
    return address;
  }

  addStamp({ x, y, width, height }: Rect, coverageAt: number, colorsAt: number, stride: number): number {
    const { words } = this;
    const address = this.allocate(STAMP_WORDS * 4);
    const at = address >> 2;
    words[at] = x;
    words[at + 1] = y;
    words[at + 2] = width;
    words[at + 3] = height;
    words[at + 4] = coverageAt;
    words[at + 5] = colorsAt;
    words[at + 6] = stride;
    return address;
  }
}
