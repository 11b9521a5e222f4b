import { messageOf } from '../support/wording.js';
import type { ByteReader } from './reader.js';
import { decodeText, lineAt } from './text.js';

/** The fields of a file of JSON. An error gives its line. */
export function readJson(reader: ByteReader): Record<string, unknown> {
  const text = decodeText(reader.bytes, reader.format, 'save it as UTF-8');
  let end = text.length;
  // Controls at the end are padding.
  while (end > 0 && text[end - 1] <= ' ') end--;
  try {
    return JSON.parse(text.slice(0, end)) ?? {};
  } catch (error) {
    const message = messageOf(error);
    const position = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
    if (position >= end || message.includes('end of JSON')) throw reader.truncated('more JSON');
    const before = new TextEncoder().encode(text.slice(0, position));
    const line = position > 0 ? ` on line ${lineAt(before, before.length)}` : '';
    throw reader.error('corrupt', `expected plain JSON${line}: ${message}`, before.length);
  }
}
