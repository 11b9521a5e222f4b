// Finds fonts and pictures buried in a ROM dump, a program or C source.

import { ByteReader } from '../codec/reader.js';
import { DecodeError } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import { readCArrays } from './c-array.js';
import { unwrap } from './decode.js';
import type { Format } from './format.js';
import { FORMATS, findFormat, recognises } from './table.js';

export interface Find {
  readonly format: Format;
  /** The font's own name, else that of the C array that holds it, else empty. It is not safe as a file name. */
  readonly name: string;
  /** In the file, or in its C array. */
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** A file can be made of signatures that each fail late. These bound the work spent on them. */
const MAX_FALSE_STARTS = 100_000;
const MAX_WASTED_BYTES = 4 * LIMITS.bytes;

function indexSignatures(): Format[][] {
  const byFirstBytes = new Array<Format[]>(0x10000);
  for (const format of FORMATS) {
    for (const key of new Set(
      format.signatures?.map((signature) => signature.charCodeAt(0) * 256 + signature.charCodeAt(1)),
    )) {
      byFirstBytes[key] = [...(byFirstBytes[key] ?? []), format];
    }
  }
  return byFirstBytes;
}

function scan(bytes: Uint8Array, arrayName: string, byFirstBytes: readonly Format[][]): Find[] {
  const finds: Find[] = [];
  let [falseStarts, wasted] = [0, 0];
  for (let offset = 0; offset + 1 < bytes.length; offset++) {
    const format = byFirstBytes[bytes[offset] * 256 + bytes[offset + 1]]?.find((candidate) =>
      recognises(candidate, bytes.subarray(offset)),
    );
    if (!format) continue;
    const reader = new ByteReader(bytes.subarray(offset), format.name);
    try {
      const content = format.decode(reader, {});
      const name = (content.kind === 'font' && content.name) || arrayName;
      finds.push({
        format: findFormat(content.format) ?? format,
        name,
        offset,
        bytes: bytes.slice(offset, offset + reader.extent),
      });
      offset += reader.extent - 1;
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      wasted += reader.extent;
      if (++falseStarts > MAX_FALSE_STARTS || wasted > MAX_WASTED_BYTES) {
        throw new DecodeError(
          'too-large',
          'extract',
          offset,
          `gave up after ${falseStarts} signatures that led to nothing`,
        );
      }
    }
  }
  return finds;
}

export function extractFiles(source: Uint8Array): Find[] {
  const bytes = unwrap(source);
  const index = indexSignatures();
  return [{ name: '', bytes }, ...readCArrays(bytes)].flatMap((part) => scan(part.bytes, part.name, index));
}
