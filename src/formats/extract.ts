// Finds fonts and pictures buried in a ROM dump, a program or C source.

import { ByteReader } from '../codec/reader.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { type CArray, readCArrays } from './c-array.js';
import { unwrap } from './decode.js';
import type { Content, Format } from './format.js';
import { FORMATS, findFormat, recognises } from './table.js';

export interface Find {
  readonly format: Format;
  /** The font's own name, else that of the C array that holds it, else empty. It is not safe as a file name. */
  readonly name: string;
  /** In the file, or in its C array. */
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** A file can be made of signatures that each fail late, or of pictures that are each huge. These bound the work. */
const BUDGET = { 'false signatures': 100_000, files: 10_000, bytes: 4 * LIMITS.bytes, pixels: 4 * LIMITS.pixels };
type Spend = (kind: keyof typeof BUDGET, amount: number, offset: number) => void;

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

function tryDecode(format: Format, reader: ByteReader): Content | undefined {
  try {
    return format.decode(reader, {});
  } catch (error) {
    if (error instanceof DecodeError) return undefined;
    throw error;
  }
}

function scan({ name: arrayName, bytes }: CArray, byFirstBytes: readonly Format[][], spend: Spend): Find[] {
  const finds: Find[] = [];
  for (let offset = 0; offset + 1 < bytes.length; offset++) {
    const format = byFirstBytes[bytes[offset] * 256 + bytes[offset + 1]]?.find((candidate) =>
      recognises(candidate, bytes.subarray(offset)),
    );
    if (!format) continue;
    const reader = new ByteReader(bytes.subarray(offset), format.name);
    const content = tryDecode(format, reader);
    spend(content ? 'files' : 'false signatures', 1, offset);
    spend('bytes', reader.extent, offset);
    if (!content) continue;
    spend('pixels', reader.spent.pixels + reader.spent.cells, offset);
    finds.push({
      format: findFormat(content.format) ?? format,
      name: (content.kind === 'font' && content.name) || arrayName,
      offset,
      bytes: bytes.slice(offset, offset + reader.extent),
    });
    offset += reader.extent - 1;
  }
  return finds;
}

export function extractFiles(source: Uint8Array): Find[] {
  const bytes = unwrap(source);
  const index = indexSignatures();
  const left = { ...BUDGET };
  const spend: Spend = (kind, amount, offset) => {
    left[kind] -= amount;
    if (left[kind] < 0) throw new DecodeError('too-large', 'file', offset, `gave up after ${BUDGET[kind]} ${kind}`);
  };
  return [{ name: '', bytes }, ...readCArrays(bytes)].flatMap((part) => scan(part, index, spend));
}
