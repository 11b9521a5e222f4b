import { viewOf } from '../../hw/display.js';
import { DecodeError, type DecodeErrorCode } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { type Warn, type Warned, type Warning, warned } from '../support/warnings.js';
import { plural } from '../support/wording.js';
import type { RleCodec } from './rle/scheme.js';
import { type Fields, type Layout, latin1, NUMBER_SIZES, type NumberType, offsetOf, sizeOf } from './struct.js';

/** No scheme unpacks a byte to more than this many. */
const MAX_RLE_GAIN = 128;
const MAX_WARNINGS = 20;

/** A run-length stream that a decoder has unpacked. */
export interface Runs {
  readonly codec: RleCodec;
  readonly source: Uint8Array;
  /** Once it is unpacked. */
  readonly size: number;
  readonly lineLength: number | undefined;
  /** Such as "the mask". */
  readonly what: string;
}

export type RunListener = (runs: Runs) => void;

/** Reads a file with every access checked. Its errors carry the format and the offset. */
export class ByteReader {
  offset = 0;
  /** The end of the last byte that was read, wherever the offset has gone since: where a buried file ends. */
  extent = 0;
  /** What has been counted against the limits. */
  readonly spent = { pixels: 0, cells: 0, glyphs: 0 };
  /** For `fbsim bench`, which gives the same streams to a user's decoder. */
  onRuns: RunListener | undefined;
  private readonly view: DataView;
  private readonly warnings: Warning[] = [];

  constructor(
    readonly bytes: Uint8Array,
    readonly format: string,
    public littleEndian = true,
  ) {
    this.view = viewOf(bytes);
  }

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  error(code: DecodeErrorCode, detail: string, offset = this.offset): DecodeError {
    return new DecodeError(code, this.format, offset, detail);
  }

  /** The usual error: a field holds something that it cannot. */
  unexpected(
    expected: string,
    found: string | number,
    offset = this.offset,
    code: DecodeErrorCode = 'corrupt',
  ): DecodeError {
    return this.error(code, `expected ${expected}, found ${found}`, offset);
  }

  /** A file that is cut short is always reported at its end. */
  truncated(expected: string): DecodeError {
    return this.error('truncated', `expected ${expected}, but the file ends here`, this.bytes.length);
  }

  /** Each warning is kept once. */
  readonly warn: Warn = (code, message) => {
    const isNew = this.warnings.length < MAX_WARNINGS && this.warnings.every((known) => known.message !== message);
    if (isNew) this.warnings.push({ code, message });
  };

  /** The warnings so far, as a decoded file carries them. */
  get warned(): Warned {
    return warned([...this.warnings]);
  }

  need(length: number, what: string): void {
    if (length >= 0 && length <= this.remaining) return;
    if (!(length >= 0)) throw this.unexpected(`a size for ${what}`, length);
    throw this.truncated(`${plural(length, 'byte')} of ${what} from byte ${this.offset}`);
  }

  seek(offset: number, what: string): this {
    if (!(offset >= 0 && offset <= this.bytes.length)) throw this.truncated(`${what} at byte ${offset}`);
    this.offset = offset;
    return this;
  }

  skip(length: number, what: string): void {
    this.need(length, what);
    this.offset += length;
    this.extent = Math.max(this.extent, this.offset);
  }

  /** A view of the next bytes, not a copy. */
  take(length: number, what: string): Uint8Array {
    this.skip(length, what);
    return this.bytes.subarray(this.offset - length, this.offset);
  }

  number(type: NumberType, what: string): number {
    const { offset } = this;
    this.skip(NUMBER_SIZES[type], what);
    return this.numberAt(type, offset);
  }

  private numberAt(type: NumberType, offset: number): number {
    const { view, littleEndian } = this;
    switch (type) {
      case 'u8':
        return view.getUint8(offset);
      case 'i8':
        return view.getInt8(offset);
      case 'u16':
        return view.getUint16(offset, littleEndian);
      case 'i16':
        return view.getInt16(offset, littleEndian);
      case 'u32':
        return view.getUint32(offset, littleEndian);
      case 'i32':
        return view.getInt32(offset, littleEndian);
      case 'u64':
        return Number(view.getBigUint64(offset, littleEndian));
    }
  }

  /** Unpacks a run-length stream. Its size is first held against the most that the remaining bytes could give. */
  unpack(codec: RleCodec, size: number, lineLength: number | undefined, what: string): Uint8Array {
    this.need(Math.ceil(size / MAX_RLE_GAIN), what);
    const data = new Uint8Array(size);
    const start = this.offset;
    try {
      this.skip(codec.decode(this.bytes, data, { offset: this.offset, lineLength }) - this.offset, what);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      throw error.code === 'truncated'
        ? this.truncated(`more runs for ${what}`)
        : this.error(error.code, `in ${what}, ${error.detail}`, error.offset);
    }
    this.onRuns?.({ codec, source: this.bytes.subarray(start, this.offset), size, lineLength, what });
    return data;
  }

  numbers(type: NumberType, count: number, what: string): number[] {
    const { offset } = this;
    const size = NUMBER_SIZES[type];
    this.skip(count * size, what);
    const numbers = new Array<number>(count);
    if (type === 'u8') for (let index = 0; index < count; index++) numbers[index] = this.bytes[offset + index];
    else for (let index = 0; index < count; index++) numbers[index] = this.numberAt(type, offset + index * size);
    return numbers;
  }

  struct<L extends Layout>(layout: L, what: string): Fields<L> {
    // Starting as a copy gives it its final shape at once.
    const fields: Record<string, string | number> = { ...layout };
    for (const name in layout) {
      const type = layout[name];
      fields[name] = typeof type === 'number' ? latin1(this.take(type, what)) : this.number(type, what);
    }
    return fields as Fields<L>;
  }

  /** Reads a struct, and also gives a maker of errors that point at its fields. */
  header<L extends Layout>(layout: L, what = 'the header'): [Fields<L>, FieldError<L>] {
    const start = this.offset;
    this.need(sizeOf(layout), what);
    const fields = this.struct(layout, what);
    return [
      fields,
      (field, expected, code) => this.unexpected(expected, fields[field], start + offsetOf(layout, field), code),
    ];
  }

  /** Counts what is about to be allocated against the limits for one file. */
  reserve(kind: 'pixels' | 'cells' | 'glyphs', amount: number, offset = this.offset): void {
    this.spent[kind] += amount;
    if (!(this.spent[kind] <= LIMITS[kind]))
      throw this.unexpected(`at most ${LIMITS[kind]} ${kind}`, this.spent[kind], offset, 'too-large');
  }

  /** Checks a picture's size before it is allocated. */
  reservePicture(width: number, height: number, offset: number, kind: 'pixels' | 'cells' = 'pixels'): void {
    if (!(width >= 1 && height >= 1)) throw this.unexpected('a size of at least 1x1', `${width}x${height}`, offset);
    if (kind === 'cells' && width * height > LIMITS.pictureCells)
      throw this.unexpected(
        `at most ${LIMITS.pictureCells} cells in a picture`,
        `${width}x${height}`,
        offset,
        'too-large',
      );
    this.reserve(kind, width * height, offset);
  }

  /** Checks a glyph's size before it is allocated. */
  reserveGlyph(width: number, height: number, offset = this.offset): void {
    if (!(width >= 0 && height >= 0)) throw this.unexpected("a glyph's size", `${width}x${height}`, offset);
    this.metric(Math.max(width, height), "a glyph's side", offset);
    // By name and not through `reserve`, whose lookups slow the opening of a large font.
    const { spent } = this;
    spent.glyphs++;
    spent.pixels += width * height;
    if (spent.glyphs > LIMITS.glyphs) this.reserve('glyphs', 0, offset);
    if (spent.pixels > LIMITS.pixels) this.reserve('pixels', 0, offset);
  }

  /** For a number in a text format that should have been whole. */
  rounded(value: number): number {
    if (!Number.isInteger(value)) this.warn('irregular', 'some numbers have fractions, and were rounded');
    // Adding 0 turns -0 into 0.
    return Math.round(value) + 0;
  }

  /** Checks a height, bearing, advance or spacing. */
  metric(value: number, what: string, offset = this.offset): number {
    if (Math.abs(value) <= LIMITS.glyphSide) return value;
    throw this.unexpected(`${what} of at most ${LIMITS.glyphSide} pixels`, value, offset, 'too-large');
  }
}

export type FieldError<L extends Layout> = (field: keyof L, expected: string, code?: DecodeErrorCode) => DecodeError;
