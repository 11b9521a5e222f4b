// Files that people bring which fbsim does not read. Naming them helps more than calling them corrupt.

import { viewOf } from '../../hw/display.js';
import { latin1, startsWith } from '../codec/struct.js';
import { looseText, narrowText, peekText } from '../codec/text.js';
import { xmlRoot } from '../codec/xml.js';
import { DecodeError } from '../support/errors.js';
import { plural, printable } from '../support/wording.js';

type Test = (bytes: Uint8Array) => boolean;
type Row = readonly [format: string, test: Test, what: string];

const HEAD_SIZE = 512;
const QUOTED_SIZE = 40;

const begins =
  (...signatures: string[]): Test =>
  (bytes) =>
    signatures.some((signature) => startsWith(bytes, signature));

const head =
  (pattern: RegExp): Test =>
  (bytes) =>
    pattern.test(latin1(bytes.subarray(0, HEAD_SIZE)));

const text =
  (pattern: RegExp): Test =>
  (bytes) =>
    pattern.test(peekText(bytes));

/** Its signature is mostly zeros, so the first picture must also lie just after the directory. */
function isIcon(bytes: Uint8Array): boolean {
  if (bytes.length < 22 || !begins('\0\0\x01\0', '\0\0\x02\0')(bytes)) return false;
  return bytes[4] > 0 && viewOf(bytes).getUint32(18, true) === 6 + 16 * bytes[4];
}

/** It has no signature at its start: a palette flag, a type of picture, a size and a depth must all be likely. */
function isTarga(bytes: Uint8Array): boolean {
  const [, hasPalette, type] = bytes;
  const hasSize = bytes[12] + bytes[13] > 0 && bytes[14] + bytes[15] > 0;
  const paletteAgrees = hasPalette === Number(type % 8 === 1) && (hasPalette === 1 || bytes[5] + bytes[6] === 0);
  return [1, 2, 3, 9, 10, 11].includes(type) && paletteAgrees && hasSize && [8, 15, 16, 24, 32].includes(bytes[16]);
}

const picture = (name: string): string => `${name} picture, which fbsim does not read; save it as PNG`;
const font = (name: string): string => `${name} font, which fbsim does not read; save it as BDF or TrueType`;
const packed = (name: string): string => `${name} archive; unpack it first`;
const other = (name: string): string => `${name}, not a font or a picture`;

/** Kin of the formats that are read. */
const UNSUPPORTED: readonly Row[] = [
  ['epoc32', begins('\x37\0\0\x10'), 'a Psion Series 5 file; fbsim reads those of the Series 3 family'],
  ['zip', begins('PK\x03\x04'), 'a ZIP archive; unzip it first'],
];

/** These keep the code `unknown-format`, as a dump may begin like any of them. */
const FOREIGN: readonly Row[] = [
  ['webp', head(/^RIFF.{4}WEBP/s), picture('a WebP')],
  ['tiff', begins('II*\0', 'MM\0*', 'II+\0', 'MM\0+'), picture('a TIFF')],
  ['avif', head(/^.{4}ftyp(?:.{4}){0,8}avi[fs]/s), picture('an AVIF')],
  ['heic', head(/^.{4}ftyp(?:he[iv][cxms]|m[is]f1)/s), picture('a HEIC')],
  ['jpeg-xl', begins('\xff\x0a', '\0\0\0\x0cJXL '), picture('a JPEG XL')],
  ['jpeg-2000', begins('\0\0\0\x0cjP  ', '\xff\x4f\xff\x51'), picture('a JPEG 2000')],
  ['ico', isIcon, picture('a Windows icon (ICO) or cursor')],
  ['icns', begins('icns'), picture('an Apple icon (ICNS)')],
  ['psd', begins('8BPS'), picture('a Photoshop (PSD)')],
  ['xcf', begins('gimp xcf'), picture('a GIMP (XCF)')],
  ['aseprite', head(/^.{4}\xe0\xa5/s), picture('an Aseprite')],
  ['dds', begins('DDS '), picture('a DDS')],
  ['ktx', begins('\xabKTX'), picture('a KTX')],
  ['qoi', begins('qoif'), picture('a QOI')],
  ['exr', begins('\x76\x2f\x31\x01'), picture('an OpenEXR')],
  ['ilbm', head(/^FORM.{4}(?:ILBM|PBM )/s), picture('an Amiga IFF (ILBM)')],
  ['netpbm', head(/^P[1-7]\s+(?:#|\d|WIDTH)/), picture('a Netpbm (PBM, PGM, PPM or PAM)')],
  ['xpm', text(/^\s*\/\* XPM \*\//), picture('an XPM')],
  ['xbm', text(/^#define \w+_width \d+\s+#define \w+_height \d[^{]{0,400}_bits\s*\[/m), picture('an XBM')],
  ['pdf', begins('%PDF-'), 'a PDF document, which fbsim does not read; save its page as PNG'],
  ['type1', head(/^(?:\x80.{5})?%!(?:PS-AdobeFont|FontType1)/s), font('a PostScript Type 1')],
  ['postscript', begins('%!PS', '\xc5\xd0\xd3\xc6'), picture('a PostScript or EPS')],
  ['eot', head(/^.{8}.\0[^\0]\0.{22}LP/s), font('an Embedded OpenType (EOT)')],
  ['sfd', begins('SplineFontDB:'), font('a FontForge (SFD)')],
  ['pff2', head(/^FILE.{4}PFF2/s), font('a GRUB (PF2)')],
  ['cpi', begins('\xffFONT', '\x7fDRFONT'), font('a DOS code page (CPI)')],
  ['fontx', begins('FONTX2'), font('a FONTX')],
  ['figlet', begins('flf2a'), font('a FIGlet')],
  ['7z', begins('7z\xbc\xaf'), packed('a 7-Zip')],
  ['rar', begins('Rar!'), packed('a RAR')],
  ['xz', begins('\xfd7zXZ'), packed('an xz')],
  ['bzip2', head(/^BZh\d1AY/), packed('a bzip2')],
  ['zstd', begins('\x28\xb5\x2f\xfd'), packed('a Zstandard')],
  ['compress', begins('\x1f\x9d'), packed('a Unix compress (.Z)')],
  ['tar', head(/^.{257}ustar/s), packed('a tar')],
  ['video', head(/^(?:.{4}ftyp|RIFF.{4}AVI )/s), other('a video (MP4, MOV or AVI)')],
  ['webm', begins('\x1aE\xdf\xa3'), other('a video (WebM or Matroska)')],
  ['sound', head(/^(?:ID3|OggS|fLaC|RIFF.{4}WAVE)/s), other('sound (MP3, Ogg, FLAC or WAV)')],
  ['elf', begins('\x7fELF'), `${other('an ELF program')}; \`fbsim extract\` finds those inside it`],
  ['apple-double', begins('\0\x05\x16\x07'), 'the AppleDouble notes that macOS keeps beside a file, and not the file'],
  ['git-lfs', text(/^version https:\/\/git-lfs/), 'a Git LFS pointer, and not the file itself; run "git lfs pull"'],
  [
    'html',
    text(/^\s*(?:<[?!][^<]*)*<(?:!doctype html|html|head|body)\b/i),
    'an HTML page; download the raw file instead',
  ],
  ['json', text(/^\s*(?:\{\s*["}]|\[\s*[[{"\d\]])/), 'JSON text, but not a BMFont or a character set'],
  ['tga', isTarga, picture('a TGA')],
];

function describeText(bytes: Uint8Array): string | undefined {
  const root = xmlRoot(bytes);
  if (root) return `XML whose root is <${printable(root.name.slice(0, QUOTED_SIZE))}>`;
  const start = narrowText(bytes.subarray(0, HEAD_SIZE));
  const isControl = (byte: number): boolean => byte < 0x20 && !'\t\n\r\f'.includes(String.fromCharCode(byte));
  const ascii = start.filter((byte) => byte < 0x80).length;
  if (ascii === 0 || ascii * 16 < start.length || start.some(isControl)) return undefined;
  const [line] = looseText(narrowText(bytes.subarray(0, 0x10000)))
    .trim()
    .split(/[\r\n]/, 1);
  return `plain text that begins "${printable(line.slice(0, QUOTED_SIZE))}"`;
}

/** What a file seems to be that is none of fbsim's formats, if that can be told. */
export function identify(bytes: Uint8Array): string | undefined {
  return [...UNSUPPORTED, ...FOREIGN].find(([, test]) => test(bytes))?.[2] ?? describeText(bytes);
}

/** The error for a file of a known kind that is not read. */
export function refusalByName(bytes: Uint8Array): DecodeError | undefined {
  const kin = UNSUPPORTED.find(([, test]) => test(bytes));
  const row = kin ?? FOREIGN.find(([, test]) => test(bytes));
  return row && new DecodeError(kin ? 'unsupported' : 'unknown-format', row[0], 0, `this is ${row[2]}`);
}

/** `named` is the format that the user said it has, if any. `found` is what it is, if that is known already. */
export function unknownFormat(bytes: Uint8Array, named?: string, found?: string): DecodeError {
  const refusal = found ? undefined : refusalByName(bytes);
  const data =
    bytes.length > 0 ? `${plural(bytes.length, 'byte')} of binary data with no known signature` : 'an empty file';
  const problem = `not ${named ?? 'a format that fbsim reads'}: this is ${found ?? describeText(bytes) ?? data}`;
  return refusal ?? new DecodeError('unknown-format', named ?? 'unknown', 0, problem);
}
