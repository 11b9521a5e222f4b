// Files that people bring which fbsim does not read. Naming them helps more than calling them corrupt.

import { viewOf } from '../../hw/display.js';
import { toHex } from '../codec/bits.js';
import { startsWith } from '../codec/struct.js';
import { DecodeError } from '../support/errors.js';

const begins =
  (...signatures: string[]) =>
  (bytes: Uint8Array): boolean =>
    signatures.some((signature) => startsWith(bytes, signature));

/** A version of 1, 2 or 3, then the file's own size. */
function isWindowsFnt(bytes: Uint8Array): boolean {
  return (
    bytes.length > 117 &&
    begins('\0\x01', '\0\x02', '\0\x03')(bytes) &&
    Math.abs(viewOf(bytes).getUint32(2, true) - bytes.length) < 512
  );
}

const UNSUPPORTED: readonly [format: string, test: (bytes: Uint8Array) => boolean, what: string][] = [
  ['windows-fon', begins('MZ'), 'a Windows .fon or program, not a Psion font; FontForge can save its fonts as BDF'],
  ['windows-fnt', isWindowsFnt, 'a Windows .fnt, not a BMFont; FontForge can save it as BDF'],
  ['woff', begins('wOFF', 'wOF2'), 'a web font; unpack it to .ttf or .otf first'],
  ['epoc32', begins('\x37\0\0\x10'), 'a Psion Series 5 file; fbsim reads those of the Series 3 family'],
  ['zip', begins('PK\x03\x04'), 'a ZIP archive; unzip it first'],
];

/** `named` is the format that the user said it has, if any. */
export function unknownFormat(bytes: Uint8Array, named?: string): DecodeError {
  const known = UNSUPPORTED.find(([, test]) => test(bytes));
  if (known) return new DecodeError('unsupported', known[0], 0, `this is ${known[2]}`);
  const found = bytes.length === 0 ? 'an empty file' : toHex(bytes.subarray(0, 8)).replace(/..\B/g, '$& ');
  const problem = named ? `not ${named}: expected its` : 'not a format that fbsim reads: expected a known';
  return new DecodeError('unknown-format', named ?? 'unknown', 0, `${problem} signature at byte 0, found ${found}`);
}
