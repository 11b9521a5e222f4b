// The one place where gzip and C source are taken off a file, in any order and before any format is chosen.

import { bytesOf } from '../../hw/display.js';
import { gunzip, isGzip } from '../codec/inflate.js';
import type { Constants } from '../model/decoded.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { type Warned, type Warning, warned } from '../support/warnings.js';
import { describeArrays } from './c-constants.js';
import { readCArrays } from './c-source.js';
import type { Format } from './format.js';
import { detectFormat, FORMATS } from './table.js';

/** What lies inside all the wrappers. */
export interface Payload {
  /** That of the innermost array that held it, if any did. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** What the source defines beside that array. */
  readonly constants?: Constants;
  /** As its content, or the source around it, shows it. */
  readonly format?: Format;
  /** The source that held that array. */
  readonly source?: Payload;
  /** It begins as gzip does, but cannot be unzipped. Headerless data may do so by chance. */
  readonly fault?: DecodeError;
}

const MAX_WRAPPERS = 8;
/** For all the layers together. */
const MAX_BYTES = 4 * LIMITS.bytes;
const MAX_ZIPPED = 1000;
/** How a wrapped file's name may end. */
const WRAPPER_EXTENSIONS = /(?:\.(?:gz|[ch](?:pp|xx)?|cc|hh|inc))+$/i;

function tooLarge(expected: string, found: string | number = 'more', offset = 0): DecodeError {
  return new DecodeError('too-large', 'file', offset, `expected at most ${expected}, found ${found}`);
}

function formatOf({ bytes, constants }: Payload): Format | undefined {
  return (constants && FORMATS.find((format) => format.isDescribedBy?.(constants, bytes))) ?? detectFormat(bytes);
}

/** A file without a wrapper is its own payload. Each is a plain array, whose `slice` copies as a Buffer's does not. */
export function unwrap(source: Uint8Array): Payload[] {
  if (!ArrayBuffer.isView(source)) throw new TypeError('expected the bytes of a file, as a Uint8Array');
  if (source.byteLength > LIMITS.bytes) throw tooLarge(`${LIMITS.bytes} bytes`, source.byteLength, LIMITS.bytes);
  let size = 0;
  let zipped = 0;
  const open = (payload: Payload, depth: number): Payload[] => {
    const { bytes } = payload;
    size += bytes.length;
    if (size > MAX_BYTES) throw tooLarge(`${MAX_BYTES} bytes inside all the wrappers`);
    if (depth > MAX_WRAPPERS) throw tooLarge(`${MAX_WRAPPERS} wrappers inside each other`);
    if (!isGzip(bytes)) {
      const format = formatOf(payload);
      if (format) return [{ ...payload, format }];
      const arrays = readCArrays(bytes);
      return arrays.length > 0
        ? describeArrays(bytes, arrays).flatMap((array) => open({ ...array, source: payload }, depth + 1))
        : [payload];
    }
    if (++zipped > MAX_ZIPPED) throw tooLarge(`${MAX_ZIPPED} gzipped arrays`);
    const inside = tryGunzip(bytes);
    return inside instanceof DecodeError
      ? [{ ...payload, fault: inside }]
      : open({ ...payload, bytes: inside }, depth + 1);
  };
  return open({ name: '', bytes: bytesOf(source) }, 0);
}

function tryGunzip(bytes: Uint8Array): Uint8Array | DecodeError {
  try {
    return gunzip(bytes);
  } catch (error) {
    if (error instanceof DecodeError && error.code !== 'too-large') return error;
    throw error;
  }
}

/** Headerless data can look like C source by chance, so these are tried when none of their arrays will do. */
export function sourcesOf(payloads: readonly Payload[]): Payload[] {
  return [...new Set(payloads.flatMap(({ source }) => source ?? []))];
}

/** The one to speak of when none is what was wanted. */
export function largest(payloads: readonly Payload[]): Payload {
  return payloads.reduce((best, payload) => (payload.bytes.length > best.bytes.length ? payload : best));
}

/** For a reader that takes the first of the payloads that suit it. */
export function othersSkipped(suitable: readonly Payload[]): Warning[] {
  if (suitable.length < 2) return [];
  const message = `the source has ${suitable.length} such arrays, and only the first, ${suitable[0].name}, was read`;
  return [{ code: 'skipped', message }];
}

/** For data that has no format, such as a dump. Takes the first payload of the best fit above 0, or else the largest. */
export function unwrapBytes(source: Uint8Array, fit: (bytes: Uint8Array) => number): { bytes: Uint8Array } & Warned {
  const payloads = unwrap(source);
  const best = payloads.reduce((most, { bytes }) => Math.max(most, fit(bytes)), 0);
  const fitting =
    best > 0
      ? payloads.filter(({ bytes }) => fit(bytes) === best)
      : sourcesOf(payloads).filter(({ bytes }) => fit(bytes) > 0);
  const { bytes, fault } = fitting[0] ?? largest(payloads);
  if (fault && fitting.length === 0) throw fault;
  return { bytes, ...warned(othersSkipped(fitting)) };
}

/** `title.bin` for `title.bin.gz` or `title.bin.h`. */
export function unwrappedName(name: string): string {
  return name.replace(WRAPPER_EXTENSIONS, '');
}
