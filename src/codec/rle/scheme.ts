// What the three run-length schemes share.
//
// Each has a fast loop, in typed arrays and in SIMD, that stores whole words and lets the next run overwrite the
// excess. It stops short of the end and of anything odd. A careful loop then finishes the job, and it alone throws,
// so both kinds of kernel give the same errors.

import { checkBytes, checkInteger, checkOptions } from '../../../hw/check.js';
import { viewOf } from '../../../hw/display.js';
import { alignUp } from '../../../hw/simd/core.js';
import { DecodeError } from '../../support/errors.js';
import { KERNELS, type Kernels } from './unpack.generated.js';

export interface RleOptions {
  /** Where the stream starts in `source`. Default: 0. */
  readonly offset?: number;
  /** No run may cross a multiple of this many bytes. Default: the whole length. */
  readonly lineLength?: number;
}

export interface RleCodec {
  /** Fills `target` exactly, and returns the offset just after the stream. */
  decode(source: Uint8Array, target: Uint8Array, options?: RleOptions): number;
  encode(data: Uint8Array, options?: Pick<RleOptions, 'lineLength'>): Uint8Array;
}

/** How far decoding has come. */
export interface Cursor {
  read: number;
  written: number;
}

/** A run as the careful loop sees it: `count` copies of `value`, or if that is undefined the bytes after the opcode. */
export interface Run {
  count: number;
  value: number | undefined;
  /** Bytes of the stream that it takes. */
  size: number;
}

export interface Scheme {
  readonly format: string;
  readonly kernel: keyof Kernels;
  /** The largest byte that it can hold. */
  readonly maxValue: number;
  /** Decodes toward `lineEnd` while `read < readLimit` and `written < writeLimit`. A run may pass the line's end. */
  unpackFast(source: DataView, target: DataView, cursor: Cursor, readLimit: number, writeLimit: number): void;
  readRun(source: Uint8Array, at: number): Run;
  /** Appends one line's runs, and returns the new length. */
  packLine(line: Uint8Array, target: Uint8Array, length: number): number;
}

/** More than any run reads, and writes, in the fast loops, excess included. */
const READ_MARGIN = 72;
const WRITE_MARGIN = 288;
/** Below this many bytes, copying to and from WebAssembly memory costs more than SIMD saves. */
const SIMD_MIN_BYTES = 256;

function checkLineLength(lineLength: number | undefined, size: number): number {
  const length = lineLength === undefined || size === 0 ? size : checkInteger('lineLength', lineLength, 1);
  if (size > 0 && size % length !== 0)
    throw new RangeError(`${size} bytes are not a whole number of lines of ${length}`);
  return length;
}

function unpackSimd(
  scheme: Scheme,
  source: Uint8Array,
  target: Uint8Array,
  offset: number,
  lineLength: number,
): number {
  // An encoder needs at most two bytes for each one decoded. A stream that is longer still is left to typed arrays.
  const stream = source.subarray(offset, offset + 2 * target.length);
  const targetAt = alignUp(stream.length);
  const core = target.length < SIMD_MIN_BYTES ? undefined : KERNELS.onScratch(targetAt + target.length);
  if (!core) return -1;
  core.memory.set(stream);
  const used = core.kernels[scheme.kernel](0, stream.length, targetAt, targetAt + target.length, lineLength);
  if (used < 0) return -1;
  target.set(core.memory.subarray(targetAt, targetAt + target.length));
  return offset + used;
}

function unpackCarefully(
  scheme: Scheme,
  source: Uint8Array,
  target: Uint8Array,
  cursor: Cursor,
  lineEnd: number,
): void {
  while (cursor.written < lineEnd) {
    const { read, written } = cursor;
    const run = scheme.readRun(source, read);
    if (read + run.size > source.length) {
      throw new DecodeError(
        'truncated',
        scheme.format,
        source.length,
        `expected runs for ${target.length - written} more bytes, but the data ends`,
      );
    }
    if (written + run.count > lineEnd) {
      throw new DecodeError(
        'corrupt',
        scheme.format,
        read,
        `expected a run of at most ${lineEnd - written} to end the line, found ${run.count}`,
      );
    }
    for (let index = 0; index < run.count; index++) target[written + index] = run.value ?? source[read + 1 + index];
    cursor.read += run.size;
    cursor.written += run.count;
  }
}

function unpackTyped(
  scheme: Scheme,
  source: Uint8Array,
  target: Uint8Array,
  offset: number,
  lineLength: number,
): number {
  const from = viewOf(source);
  const to = viewOf(target);
  const cursor = { read: offset, written: 0 };
  for (let lineEnd = lineLength; cursor.written < target.length; lineEnd += lineLength) {
    const { read, written } = cursor;
    scheme.unpackFast(from, to, cursor, source.length - READ_MARGIN, Math.min(lineEnd, target.length - WRITE_MARGIN));
    if (cursor.written > lineEnd) Object.assign(cursor, { read, written });
    if (cursor.written < lineEnd) unpackCarefully(scheme, source, target, cursor, lineEnd);
  }
  return cursor.read;
}

const DECODE_OPTIONS = ['offset', 'lineLength'] as const;

export function createRleCodec(scheme: Scheme): RleCodec {
  return {
    decode(source: Uint8Array, target: Uint8Array, options: RleOptions = {}): number {
      checkOptions('decode', options, DECODE_OPTIONS);
      const offset = checkInteger('offset', options.offset ?? 0, 0, checkBytes('source', source).length);
      const lineLength = checkLineLength(options.lineLength, checkBytes('target', target).length);
      const end = unpackSimd(scheme, source, target, offset, lineLength);
      return end >= 0 ? end : unpackTyped(scheme, source, target, offset, lineLength);
    },

    encode(data: Uint8Array, options: RleOptions = {}): Uint8Array {
      checkOptions('encode', options, ['lineLength']);
      const lineLength = checkLineLength(options.lineLength, checkBytes('data', data).length);
      if (data.some((value) => value > scheme.maxValue))
        throw new RangeError(`${scheme.format} RLE holds values up to ${scheme.maxValue}`);
      const packed = new Uint8Array(data.length * 2);
      let length = 0;
      for (let at = 0; at < data.length; at += lineLength)
        length = scheme.packLine(data.subarray(at, at + lineLength), packed, length);
      return packed.slice(0, length);
    },
  };
}

/** How many times the byte at `start` repeats, up to `most`. */
export function runLength(line: Uint8Array, start: number, most: number): number {
  let count = 1;
  while (count < most && line[start + count] === line[start]) count++;
  return count;
}

/** Stores a run in whole words, with up to 15 bytes of excess. */
export function storeRun(target: DataView, at: number, value: number, count: number): void {
  const word = Math.imul(value, 0x01010101);
  const end = at + count;
  let to = at;
  do {
    target.setInt32(to, word, true);
    target.setInt32(to + 4, word, true);
    target.setInt32(to + 8, word, true);
    target.setInt32(to + 12, word, true);
    to += 16;
  } while (to < end);
}
