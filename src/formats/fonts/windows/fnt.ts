// One size of a Windows bitmap font, in the versions of Windows 2 and 3.

import { unpackBits } from '../../../codec/bits.js';
import type { ByteReader } from '../../../codec/reader.js';
import { type Fields, sizeOf, untilNul } from '../../../codec/struct.js';
import { decodeCodePage } from '../../../codec/text.js';
import { findEncoding } from '../../../model/encoding.js';
import { blankGlyph, createFont, type Font, type Glyph, INK } from '../../../model/font.js';
import { ANSI, encodingOfCharset, USUAL_OEM } from './charsets.js';

export const HEADER = {
  dfVersion: 'u16',
  dfSize: 'u32',
  dfCopyright: 60,
  dfType: 'u16',
  dfPoints: 'u16',
  dfVertRes: 'u16',
  dfHorizRes: 'u16',
  dfAscent: 'u16',
  dfInternalLeading: 'u16',
  dfExternalLeading: 'u16',
  dfItalic: 'u8',
  dfUnderline: 'u8',
  dfStrikeOut: 'u8',
  dfWeight: 'u16',
  dfCharSet: 'u8',
  dfPixWidth: 'u16',
  dfPixHeight: 'u16',
  dfPitchAndFamily: 'u8',
  dfAvgWidth: 'u16',
  dfMaxWidth: 'u16',
  dfFirstChar: 'u8',
  dfLastChar: 'u8',
  dfDefaultChar: 'u8',
  dfBreakChar: 'u8',
  dfWidthBytes: 'u16',
  dfDevice: 'u32',
  dfFace: 'u32',
  dfBitsPointer: 'u32',
  dfBitsOffset: 'u32',
  dfReserved: 'u8',
} as const;

/** Where the table of glyphs starts, and its entries. */
const VERSIONS: Record<number, { tableAt: number; entry: { width: 'u16'; offset: 'u16' | 'u32' } }> = {
  512: { tableAt: sizeOf(HEADER), entry: { width: 'u16', offset: 'u16' } },
  768: { tableAt: sizeOf(HEADER) + 30, entry: { width: 'u16', offset: 'u32' } },
};
const VECTOR = 1;
const BOLD_WEIGHT = 600;
const MAX_NAME = 64;
const OEM_CHARSET = 255;
/**
 * By dfCharSet, where a font of single bytes departs from Windows' table. A symbol font's codes are typed as ANSI.
 * Shift JIS's single bytes are JIS X 0201, with its yen sign.
 */
const SINGLE_BYTE_SETS: Record<number, string> = { 2: ANSI, 128: 'jisx0201' };

export interface Fnt {
  /** Where it starts in the file. Its own offsets count from here. */
  readonly start: number;
  readonly header: Fields<typeof HEADER>;
  /** Such as `MS Sans Serif 8 Bold`. */
  readonly name: string;
}

export function readFnt(reader: ByteReader, start: number): Fnt {
  const [header, fault] = reader.seek(start, 'a font').header(HEADER);
  if (header.dfType & VECTOR) throw fault('dfType', 'a bitmap font, and not one of strokes', 'unsupported');
  if (!VERSIONS[header.dfVersion])
    throw fault('dfVersion', 'the version of Windows 2 or 3 (512 or 768)', 'unsupported');
  reader.seek(start, 'a font').need(header.dfSize, 'a font');
  if (header.dfLastChar < header.dfFirstChar) throw fault('dfLastChar', 'a last character after the first');
  if (header.dfPixHeight === 0) throw fault('dfPixHeight', 'a height');
  const faceBytes =
    header.dfFace === 0 ? new Uint8Array(0) : reader.bytes.subarray(start + header.dfFace).subarray(0, MAX_NAME);
  const face = untilNul(decodeCodePage(faceBytes, encodingOfCharset(header.dfCharSet) ?? ANSI));
  const words = [face, header.dfPoints, header.dfWeight >= BOLD_WEIGHT && 'Bold', header.dfItalic && 'Italic'];
  return { start, header, name: words.filter(Boolean).join(' ') };
}

/** A DOS font does not say which code page it has, but Windows names its file for it, as in vga850.fon. */
function chooseEncoding(reader: ByteReader, charSet: number, fileName = ''): string {
  const named = charSet === OEM_CHARSET ? findEncoding(/\d{3}(?=\.\w+$)/.exec(fileName)?.[0] ?? '') : undefined;
  const known = SINGLE_BYTE_SETS[charSet] ?? encodingOfCharset(charSet) ?? named;
  if (known) return known;
  const assumed = charSet === OEM_CHARSET ? USUAL_OEM : ANSI;
  const fault =
    charSet === OEM_CHARSET ? 'a DOS font does not name its code page' : `character set ${charSet} is not known`;
  reader.warn('unknown-encoding', `${fault}, so ${assumed} was assumed; \`encoding\` names another`);
  return assumed;
}

/** A glyph is stored in columns of 8 pixels, each from top to bottom. */
function readGlyph(reader: ByteReader, at: number, width: number, height: number): Glyph {
  reader.reserveGlyph(width, height);
  const stride = Math.ceil(width / 8);
  const columns = reader.seek(at, 'a glyph').take(stride * height, 'a glyph');
  const rows = columns.map((_, index) => columns[(index % stride) * height + Math.floor(index / stride)]);
  const coverage = unpackBits(rows, { width, height, start: 0, stride, order: 'msb-first' }, INK);
  return { left: 0, top: 0, width, height, coverage, advance: width };
}

export function decodeFnt(reader: ByteReader, { start, header, name }: Fnt, fileName: string | undefined): Font {
  const { dfFirstChar, dfLastChar, dfPixHeight: height, dfCharSet, dfPoints } = header;
  const { tableAt, entry } = VERSIONS[header.dfVersion];
  reader.seek(start + tableAt, 'the table of glyphs');
  const entries = Array.from({ length: dfLastChar - dfFirstChar + 1 }, () =>
    reader.struct(entry, 'the table of glyphs'),
  );
  const glyphs = new Map<number, Glyph>();
  for (const [index, { width, offset }] of entries.entries())
    if (width > 0) glyphs.set(dfFirstChar + index, readGlyph(reader, start + offset, width, height));
  const copyright = untilNul(header.dfCopyright).trim();
  const encoding = chooseEncoding(reader, dfCharSet, fileName);
  return createFont({
    format: reader.format,
    name,
    header: {
      version: header.dfVersion >> 8,
      points: dfPoints,
      charSet: dfCharSet,
      ...(copyright && { COPYRIGHT: copyright }),
    },
    ...reader.warned,
    glyphs,
    encoding,
    height: reader.metric(height, 'a height', start),
    ascent: reader.metric(header.dfAscent, 'an ascent', start),
    // As in Windows' own DrawText, lines are set without the external leading.
    fallback: glyphs.get(dfFirstChar + header.dfDefaultChar) ?? blankGlyph(0),
  });
}
