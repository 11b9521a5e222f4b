// Deflated data, with a limit on what comes out. fflate sets none, and checks no checksum.

import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import onDemand from '../support/on-demand.cjs';
import { messageOf } from '../support/wording.js';
import { crc32 } from './checksum.js';
import { ByteWriter } from './writer.js';

/** Deflate packs at most about 1,000 to 1, so feeding this much at a time overshoots a limit by 16 MiB at worst. */
const CHUNK = 16 * 1024;
/** fflate copies all the input that it has not used on each push, so input that gives nothing must not go on for long. */
const MAX_IDLE = 1 << 20;

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

interface Inflated {
  readonly data: Uint8Array;
  /** Where in `data` each member of a gzip file ends. */
  readonly ends: readonly number[];
  /** Why fflate stopped, and at about which byte. What it gave until then may still be complete. */
  readonly fault?: { readonly message: string; readonly offset: number };
}

/** Stops as soon as more than `limit` bytes have come out, so a longer result than that is incomplete. */
export function inflate(wrapper: 'gzip' | 'zlib', bytes: Uint8Array, limit: number): Inflated {
  const parts: Uint8Array[] = [];
  const ends: number[] = [];
  let size = 0;
  let at = 0;
  let lastOutputAt = 0;
  const collect = (part: Uint8Array): void => {
    if (part.length === 0) return;
    parts.push(part);
    size += part.length;
    lastOutputAt = at;
  };
  const { Gunzip, Unzlib } = onDemand.fflate();
  const stream = wrapper === 'gzip' ? new Gunzip(collect) : new Unzlib(collect);
  if (stream instanceof Gunzip) stream.onmember = () => ends.push(size);
  let fault: Inflated['fault'];
  try {
    for (; at < bytes.length && size <= limit && at - lastOutputAt < MAX_IDLE; at += CHUNK)
      stream.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  } catch (error) {
    fault = { message: messageOf(error), offset: at };
  }
  return { data: concatBytes(parts), ends: [...ends, size], fault };
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

/** A member ends in its CRC and its size. fflate does not say where, so they are searched for; -1 if they are absent. */
function findTrailer(bytes: Uint8Array, member: Uint8Array, from: number): number {
  const trailer = new ByteWriter('gzip').numbers('u32', [crc32(member), member.length], 'a trailer').finish();
  for (let at = bytes.indexOf(trailer[0], from); at >= 0; at = bytes.indexOf(trailer[0], at + 1)) {
    if (trailer.every((byte, index) => bytes[at + index] === byte)) return at;
  }
  return -1;
}

/** Whatever follows the last member is taken for padding. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  const { data, ends, fault } = inflate('gzip', bytes, LIMITS.bytes);
  if (data.length > LIMITS.bytes)
    throw new DecodeError('too-large', 'gzip', 0, `expected at most ${LIMITS.bytes} bytes after unzipping, found more`);
  let at = 0;
  for (let index = 0; index < ends.length && at >= 0; index++)
    at = findTrailer(bytes, data.subarray(ends[index - 1] ?? 0, ends[index]), at);
  // An empty file's trailer is all zeros, and so could be found in the header of a broken one.
  if (at >= 0 && !(fault && data.length === 0)) return data;
  if (fault?.message.includes('EOF'))
    throw new DecodeError('truncated', 'gzip', bytes.length, 'expected more deflated data, but the file ends here');
  if (fault) throw new DecodeError('corrupt', 'gzip', fault.offset, `expected deflated data: ${fault.message}`);
  const detail = 'expected the checksum and size of the unzipped data; the file is damaged or cut short';
  throw new DecodeError('checksum', 'gzip', Math.max(0, bytes.length - 8), detail);
}
