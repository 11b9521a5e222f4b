// What a BMFont's ids mean. It names a character set as Windows does: by a word, or in the binary form by a number.

import { codeTableOf, findEncoding } from '../../../model/encoding.js';
import { MULTI_BYTE_SETS } from '../../../model/multi-byte.js';
import type { Warn } from '../../../support/warnings.js';
import { ANSI, encodingOfCharset, USUAL_OEM } from '../windows/charsets.js';
import type { Tag } from './descriptor.js';

export function encodingOf({ unicode = 1, charset }: Tag['fields'], ids: readonly number[], warn: Warn): string {
  if (Number(unicode) !== 0) return 'unicode';
  const name = String(charset || 'ANSI')
    .toUpperCase()
    .replace(/_CHARSET$/, '');
  const isOem = /^(255|OEM)$/.test(name);
  const found = isOem ? USUAL_OEM : (encodingOfCharset(name) ?? findEncoding(name));
  const isCode = (id: number): boolean =>
    id <= 0xff || (found !== undefined && found in MULTI_BYTE_SETS && codeTableOf(found).textOf(id) !== undefined);
  // Some generators write unicode=0 whatever their ids are.
  if (!ids.every(isCode)) return 'unicode';
  const advice = 'was assumed; `encoding` names another';
  if (!found) warn('unknown-encoding', `the character set "${charset}" is not known, so Windows-1252 ${advice}`);
  if (isOem && ids.some((id) => id > 0x7f))
    warn('unknown-encoding', `the character set OEM is not the same on every machine, so code page 437 ${advice}`);
  return found ?? ANSI;
}
