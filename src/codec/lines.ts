import type { DecodeError, DecodeErrorCode } from '../support/errors.js';
import { HEX_DIGITS } from './bits.js';
import { ByteReader } from './reader.js';
import { latin1 } from './struct.js';
import { CR, LF, lineAt, looseText, narrowText } from './text.js';

const TAB = 9;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const MAX_NUMBER = 40;

const isNoBreakSpace = (bytes: Uint8Array, at: number): boolean => bytes[at] === 0xc2 && bytes[at + 1] === 0xa0;
const isDigit = (byte: number): boolean => byte >= ZERO && byte <= ZERO + 9;

/** Walks a text format line by line, on its bytes: making a string of each line would triple the time of a large font. */
export class LineReader extends ByteReader {
  /** Where the current line's text starts and ends, without the blanks around it. */
  start = 0;
  end = 0;
  private following = 0;

  constructor({ bytes, format }: ByteReader) {
    super(narrowText(bytes), format);
  }

  /** Moves to the next line that is not blank. Zero padding counts as blank. */
  nextLine(): boolean {
    const { bytes } = this;
    let at = this.following;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    this.start = this.offset = at;
    while (at < bytes.length && (bytes[at] > CR || (bytes[at] !== LF && bytes[at] !== CR))) at++;
    this.following = at;
    while (at > this.start && bytes[at - 1] <= SPACE) at--;
    this.end = at;
    return at > this.start;
  }

  /** As nextLine. Returns how many hex digits the line has, or -1 if it holds anything else. */
  nextHexLine(): number {
    this.nextLine();
    let at = this.start;
    while (at < this.end && HEX_DIGITS[this.bytes[at]] >= 0) at++;
    return at === this.end ? at - this.start : -1;
  }

  /**
   * Passes over up to `most` lines that each have `length` bytes in hex, with none of the bits of `unused` set in the
   * last. Returns how many there were. This is most of a large font, so it is one tight loop.
   */
  skipHexLines(most: number, length: number, unused: number): number {
    const { bytes } = this;
    let count = 0;
    let at = this.following;
    for (; count < most; count++) {
      let next = at + (bytes[at] === CR ? 2 : 1);
      const end = next + length * 2;
      if (end >= bytes.length || bytes[next - 1] !== LF || (bytes[end] !== LF && bytes[end] !== CR)) break;
      // A byte that is no digit makes this negative.
      let faults = 0;
      let last = 0;
      for (; next < end; next += 2) {
        last = (HEX_DIGITS[bytes[next]] << 4) | HEX_DIGITS[bytes[next + 1]];
        faults |= last;
      }
      if (faults < 0 || last & unused) break;
      at = end;
    }
    this.following = at;
    return count;
  }

  /** Whether the line starts with this word. If so, reading goes on after it. */
  keyword(word: string): boolean {
    const { bytes, start } = this;
    for (let at = 0; at < word.length; at++) if (bytes[start + at] !== word.charCodeAt(at)) return false;
    const after = start + word.length;
    if (after < this.end && bytes[after] > SPACE && bytes[after] < 0x80) return false;
    this.offset = after;
    return true;
  }

  /** Skips blanks, and says whether a number follows on the line. */
  hasNumber(): boolean {
    const { bytes, end } = this;
    let at = this.offset;
    while (at < end && (bytes[at] === SPACE || bytes[at] === TAB || isNoBreakSpace(bytes, at)))
      at += bytes[at] > SPACE ? 2 : 1;
    this.offset = at;
    if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    return at < end && isDigit(bytes[at]);
  }

  integer(what: string): number {
    if (!this.hasNumber()) throw this.badLine(what);
    const { bytes, end } = this;
    let at = this.offset;
    const sign = bytes[at] === MINUS ? -1 : 1;
    if (!isDigit(bytes[at])) at++;
    let value = 0;
    for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + bytes[at] - ZERO;
    if (at < end && bytes[at] > SPACE) return this.unusualNumber();
    this.offset = at;
    return value === 0 ? 0 : sign * value;
  }

  /** One that is in hex, has a fraction, or runs into other text. */
  private unusualNumber(): number {
    const start = latin1(this.bytes.subarray(this.offset, Math.min(this.end, this.offset + MAX_NUMBER)));
    const [text] = /^(?:0x[\da-f]+|[-+]?\d+(?:\.\d*)?)/i.exec(start) as RegExpExecArray;
    this.offset += text.length;
    return this.rounded(Number(text));
  }

  /** What is left of the line. */
  rest(): string {
    return looseText(this.bytes.subarray(this.offset, this.end)).trim();
  }

  badLine(expected: string, code: DecodeErrorCode = 'corrupt'): DecodeError {
    if (this.start === this.end) return this.truncated(expected);
    const text = looseText(this.bytes.subarray(this.start, Math.min(this.end, this.start + 40)));
    return this.unexpected(`${expected} on line ${lineAt(this.bytes, this.start)}`, `"${text}"`, this.start, code);
  }
}
