// Finds fonts and pictures buried in a ROM dump, a program or C source.

import { ByteReader } from '../codec/reader.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { type Warn, type Warning, warningsOf } from '../support/warnings.js';
import { hex } from '../support/wording.js';
import type { Content, Format } from './format.js';
import { FORMATS, findFormat, recognises } from './table.js';
import { type Payload, sourcesOf, unwrap } from './unwrap.js';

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

/** `weight` is how far it could be read. The further, the less likely it is to be chance. */
type Remark = Warning & { readonly weight: number };
const MAX_REMARKS = 20;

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

function tryDecode(format: Format, reader: ByteReader): Content | DecodeError {
  try {
    return format.decode(reader, {});
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}

function scan(payload: Payload, byFirstBytes: readonly Format[][], spend: Spend, remarks: Remark[]): Find[] {
  const { name: arrayName, bytes, fault } = payload;
  const finds: Find[] = [];
  const inArray = arrayName ? ` of ${arrayName}` : '';
  if (fault)
    remarks.push({
      code: 'skipped',
      message: `the gzip data${inArray} was passed over: ${fault.detail}`,
      weight: bytes.length,
    });
  for (let offset = 0; offset + 1 < bytes.length; offset++) {
    const format = byFirstBytes[bytes[offset] * 256 + bytes[offset + 1]]?.find((candidate) =>
      recognises(candidate, bytes.subarray(offset)),
    );
    if (!format) continue;
    const reader = new ByteReader(bytes.subarray(offset), format.name);
    const content = tryDecode(format, reader);
    const failed = content instanceof DecodeError;
    spend(failed ? 'false signatures' : 'files', 1, offset);
    spend('bytes', reader.extent, offset);
    const place = `${format.name} at 0x${hex(offset).toLowerCase()}${inArray}`;
    const weight = reader.extent;
    if (failed) {
      // Its advice is for reading a file, and `extract` has no such options.
      const reason = content.detail.replace(/; `.*/, '');
      remarks.push({ code: 'skipped', message: `what looks like ${place} was passed over: ${reason}`, weight });
      continue;
    }
    for (const { code, message } of warningsOf(content)) {
      if (code !== 'unknown-encoding') remarks.push({ code, message: `the ${place}: ${message}`, weight });
    }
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

/** `warn` is told of what was nearly found, and of what is odd in the finds. */
export function extractFiles(source: Uint8Array, warn?: Warn): Find[] {
  const payloads = unwrap(source);
  const [{ name, fault }] = payloads;
  if (fault && !name) throw fault;
  const index = indexSignatures();
  const left = { ...BUDGET };
  const spend: Spend = (kind, amount, offset) => {
    left[kind] -= amount;
    if (left[kind] < 0) throw new DecodeError('too-large', 'file', offset, `gave up after ${BUDGET[kind]} ${kind}`);
  };
  const remarks: Remark[] = [];
  const finds = [...sourcesOf(payloads), ...payloads].flatMap((payload) => scan(payload, index, spend, remarks));
  remarks.sort((a, b) => b.weight - a.weight);
  for (const { code, message } of remarks.slice(0, MAX_REMARKS)) warn?.(code, message);
  if (remarks.length > MAX_REMARKS) warn?.('skipped', `there are ${remarks.length - MAX_REMARKS} more such places`);
  return finds;
}
