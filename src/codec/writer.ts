import { type Fields, type Layout, latin1Bytes, NUMBER_SIZES, type NumberType } from './struct.js';

/** Builds a file. A value that its field cannot hold is an error, never a silent wrap. */
export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1024);

  constructor(
    private readonly format: string,
    private readonly littleEndian = true,
  ) {}

  bytes(bytes: ArrayLike<number>): this {
    this.makeRoom(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  number(type: NumberType, value: number, what: string): this {
    const size = NUMBER_SIZES[type];
    const min = type.startsWith('i') ? -(256 ** size / 2) : 0;
    const max = min + 256 ** size - 1;
    if (!Number.isInteger(value) || value < min || value > max) {
      throw new RangeError(`${this.format} cannot hold ${what} of ${value}: it must be from ${min} to ${max}`);
    }
    this.makeRoom(size);
    for (let index = 0; index < size; index++) {
      this.buffer[this.length + (this.littleEndian ? index : size - 1 - index)] =
        Math.floor(value / 256 ** index) & 0xff;
    }
    this.length += size;
    return this;
  }

  numbers(type: NumberType, values: Iterable<number>, what: string): this {
    for (const value of values) this.number(type, value, what);
    return this;
  }

  /** Fields that are left out are zero. Strings are cut, or padded with zeros. */
  struct<L extends Layout>(layout: L, fields: Partial<Fields<L>>): this {
    for (const [name, type] of Object.entries(layout)) {
      const text = String(fields[name] ?? '');
      if (typeof type === 'number') this.bytes(latin1Bytes(text.slice(0, type).padEnd(type, '\0')));
      else this.number(type, Number(fields[name] ?? 0), `a ${name}`);
    }
    return this;
  }

  finish(): Uint8Array {
    return this.buffer.slice(0, this.length);
  }

  private makeRoom(extra: number): void {
    if (this.length + extra <= this.buffer.length) return;
    const larger = new Uint8Array(Math.max(this.buffer.length * 2, this.length + extra));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}
