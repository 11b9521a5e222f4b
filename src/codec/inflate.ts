import { Gunzip, Unzlib } from 'fflate';
import { DecodeError } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import { messageOf } from '../model/wording.js';

/** Deflate packs at most about 1,000 to 1, so feeding this much at a time overshoots a limit by 16 MiB at worst. */
const CHUNK = 16 * 1024;

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Stops as soon as more than `limit` bytes have come out, so a longer result than that is incomplete. */
export function inflate(
  wrapper: 'gzip' | 'zlib',
  bytes: Uint8Array,
  limit: number,
  format: string,
  offset: number,
): Uint8Array {
  const parts: Uint8Array[] = [];
  let size = 0;
  const collect = (part: Uint8Array): void => {
    parts.push(part);
    size += part.length;
  };
  const stream = wrapper === 'gzip' ? new Gunzip(collect) : new Unzlib(collect);
  let at = 0;
  try {
    for (; at < bytes.length && size <= limit; at += CHUNK)
      stream.push(bytes.subarray(at, at + CHUNK), at + CHUNK >= bytes.length);
  } catch (error) {
    const cut = messageOf(error).includes('EOF');
    throw new DecodeError(
      cut ? 'truncated' : 'corrupt',
      format,
      offset + (cut ? bytes.length : at),
      `expected deflated data: ${messageOf(error)}`,
    );
  }
  return concatBytes(parts);
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  const unzipped = inflate('gzip', bytes, LIMITS.bytes, 'gzip', 0);
  if (unzipped.length > LIMITS.bytes)
    throw new DecodeError('too-large', 'gzip', 0, `expected at most ${LIMITS.bytes} bytes after unzipping, found more`);
  return unzipped;
}
