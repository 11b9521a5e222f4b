import type { DecodeError, DecodeErrorCode } from '../support/errors.js';
import { HEX_DIGITS } from './bits.js';
import { ByteReader } from './reader.js';
import { latin1, startsWith } from './struct.js';
import { CR, LF, lineAt, looseText, narrowText } from './text.js';

const TAB = 9;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NO_BREAK_SPACE = '\xc2\xa0';
const MAX_NUMBER = 40;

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
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.following = at;
    while (at > this.start && bytes[at - 1] <= SPACE) at--;
    this.end = at;
    return at > this.start;
  }

  /** As nextLine, in one pass over a line of hex digits. Returns how many it has, or -1 if it holds anything else. */
  nextHexLine(): number {
    const { bytes } = this;
    let at = this.following;
    while (at < bytes.length && bytes[at] <= SPACE) at++;
    const start = at;
    while (at < bytes.length && HEX_DIGITS[bytes[at]] >= 0) at++;
    if (at < bytes.length && (bytes[at] === LF || bytes[at] === CR)) {
      this.start = this.offset = start;
      this.end = this.following = at;
    } else this.nextLine();
    return this.end === at ? at - start : -1;
  }

  /** Whether the line starts with this word. If so, reading goes on after it. */
  keyword(word: string): boolean {
    // Most tries fail at the first letter.
    if (this.bytes[this.start] !== word.charCodeAt(0)) return false;
    const after = this.start + word.length;
    const goesOn = after < this.end && this.bytes[after] > SPACE && this.bytes[after] < 0x80;
    if (goesOn || !startsWith(this.bytes, word, this.start)) return false;
    this.offset = after;
    return true;
  }

  /** Skips blanks, and says whether a number follows on the line. */
  hasNumber(): boolean {
    const { bytes, end } = this;
    let at = this.offset;
    while (at < end && (bytes[at] === SPACE || bytes[at] === TAB || startsWith(bytes, NO_BREAK_SPACE, at)))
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
