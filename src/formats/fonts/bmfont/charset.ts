// What a BMFont's ids mean. It names a character set as Windows does: by a word, or in the binary form by a number.

import { codeTableOf, findEncoding } from '../../../model/encoding.js';
import { MULTI_BYTE_SETS } from '../../../model/multi-byte.js';
import type { Warn } from '../../../support/warnings.js';
import type { Tag } from './descriptor.js';

const ANSI = 'windows-1252';
const CHARSETS: readonly [names: string, encoding: string][] = [
  ['0 ANSI 1 DEFAULT', ANSI],
  ['77 MAC', 'macroman'],
  ['128 SHIFTJIS', 'shift-jis'],
  ['129 HANGUL HANGEUL', 'euc-kr'],
  ['134 GB2312', 'gbk'],
  ['136 CHINESEBIG5', 'big5'],
  ['161 GREEK', 'windows-1253'],
  ['162 TURKISH', 'windows-1254'],
  ['163 VIETNAMESE', 'windows-1258'],
  ['177 HEBREW', 'windows-1255'],
  ['178 ARABIC', 'windows-1256'],
  ['186 BALTIC', 'windows-1257'],
  ['204 RUSSIAN', 'windows-1251'],
  ['222 THAI', 'windows-874'],
  ['238 EASTEUROPE', 'windows-1250'],
  // It is whichever DOS code page the machine had. This is the commonest.
  ['255 OEM', 'cp437'],
];

export function encodingOf({ unicode = 1, charset }: Tag['fields'], ids: readonly number[], warn: Warn): string {
  if (Number(unicode) !== 0) return 'unicode';
  const name = String(charset || 'ANSI')
    .toUpperCase()
    .replace(/_CHARSET$/, '');
  const found = CHARSETS.find(([names]) => names.split(' ').includes(name))?.[1] ?? findEncoding(name);
  const isCode = (id: number): boolean =>
    id <= 0xff || (found !== undefined && found in MULTI_BYTE_SETS && codeTableOf(found).textOf(id) !== undefined);
  // Some generators write unicode=0 whatever their ids are.
  if (!ids.every(isCode)) return 'unicode';
  const advice = 'was assumed; `encoding` names another';
  if (!found) warn('unknown-encoding', `the character set "${charset}" is not known, so Windows-1252 ${advice}`);
  if (/^(255|OEM)$/.test(name) && ids.some((id) => id > 0x7f))
    warn('unknown-encoding', `the character set OEM is not the same on every machine, so code page 437 ${advice}`);
  return found ?? ANSI;
}
