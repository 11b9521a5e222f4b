// Tools for writing files out by hand. None of them uses the product's own readers or writers.

import { createFont } from '../../src/model/font.js';
import { DecodeError } from '../../src/support/errors.js';

/** Joins bytes, strings of one character a byte, and lists of either. */
export function bytes(...parts) {
  const pieces = parts.map((part) => {
    if (typeof part === 'number') return Uint8Array.of(part);
    if (typeof part === 'string') return Buffer.from(part, 'latin1');
    return part instanceof Uint8Array ? part : part.length === 0 ? zeros(0) : bytes(...part);
  });
  return new Uint8Array(Buffer.concat(pieces));
}

const numbers =
  (size, bigEndian) =>
  (...values) =>
    Uint8Array.from({ length: values.length * size }, (_, at) => {
      const place = bigEndian ? size - 1 - (at % size) : at % size;
      return Math.floor(values[Math.floor(at / size)] / 256 ** place);
    });

export const [le16, le32, le64] = [numbers(2, false), numbers(4, false), numbers(8, false)];
export const [be16, be32] = [numbers(2, true), numbers(4, true)];
export const zeros = (count) => new Uint8Array(count);
export const utf8 = (text) => new TextEncoder().encode(text);
export const textOf = (data) => new TextDecoder().decode(data);
export const fromHex = (digits) => new Uint8Array(Buffer.from(digits.replace(/\s/g, ''), 'hex'));
export const padded = (text, length, filler = '\0') => text.padEnd(length, filler);

/** A copy with some bytes replaced. */
export function patch(file, offset, ...parts) {
  const copy = file.slice();
  copy.set(bytes(...parts), offset);
  return copy;
}

/** The DecodeError that a job throws, as a plain object. */
export function failure(job) {
  try {
    job();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const { code, format, offset, message } = error;
    return { code, format, offset, message };
  }
  throw new Error('expected a DecodeError, but nothing was thrown');
}

export function rowsOf(values, width) {
  return Array.from({ length: values.length / width }, (_, y) => Array.from(values.slice(y * width, (y + 1) * width)));
}

/** A glyph's rows: `#` is solid, `+` partly covered and `.` clear. */
export function art({ coverage, width }) {
  const mark = (value) => (value === 255 ? '#' : value > 0 ? '+' : '.');
  return width === 0 ? [] : rowsOf(coverage, width).map((row) => row.map(mark).join(''));
}

/** Each pixel of a frame as 0xRRGGBBAA. */
export function rgba({ data }) {
  return Array.from({ length: data.length / 4 }, (_, at) =>
    Buffer.from(data.subarray(at * 4, at * 4 + 4)).readUInt32BE(),
  );
}

export function frameOf(width, pixels) {
  const data = new Uint8ClampedArray(pixels.length * 4);
  for (const [at, pixel] of pixels.entries()) data.set(be32(pixel), at * 4);
  return { width, height: pixels.length / width, data };
}

/** A glyph from rows like those of `art`, where `+` is a coverage of 96. */
export function glyphOf(rows, fields = {}) {
  const width = rows[0]?.length ?? 0;
  const coverage = Uint8Array.from(rows.join(''), (mark) => ({ '#': 255, '+': 96 })[mark] ?? 0);
  return { left: 0, top: 0, width, height: rows.length, advance: width, coverage, ...fields };
}

/** A Unicode font from characters and their rows or glyphs. It is as tall as its first glyph. */
export function fontOf(characters, fields = {}) {
  const glyphs = new Map(
    Object.entries(characters).map(([text, glyph]) => [
      text.codePointAt(0),
      Array.isArray(glyph) ? glyphOf(glyph) : glyph,
    ]),
  );
  const [{ height }] = glyphs.values();
  return createFont({ format: 'test', name: 'Test', glyphs, height, ascent: height, ...fields });
}

/** Repeatable random whole numbers below a bound (mulberry32). */
export function seeded(seed) {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * bound);
  };
}

export function noise(length, seed = 1) {
  const random = seeded(seed);
  return Uint8Array.from({ length }, () => random(256));
}

/** A CRC worked out one bit at a time, as the standards define it. */
export function slowCrc16(data) {
  let crc = 0;
  for (const byte of data) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}

export function slowCrc32(data) {
  let crc = -1;
  for (const byte of data) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}
