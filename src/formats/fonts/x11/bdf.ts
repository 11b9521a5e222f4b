import { type Rect, union } from '../../../../hw/raster/clip.js';
import { byteRows, packBits, toHex } from '../../../codec/bits.js';
import { peekText } from '../../../codec/text.js';
import { FONTCHARACTER } from '../../../model/encoding.js';
import { boxOf, type Font, type Glyph, sortedCodes } from '../../../model/font.js';
import { inkCoverage } from '../../../model/monochrome.js';
import { MULTI_BYTE_SETS } from '../../../model/multi-byte.js';
import type { Warn } from '../../../support/warnings.js';
import { hex, printable } from '../../../support/wording.js';
import type { Format } from '../../format.js';
import { warnOfLosses } from '../cell-fit.js';
import { decodeBdf } from './bdf-decode.js';

const RESOLUTION = 72;
/** Credits that must travel with a font. */
const NOTICES = ['COPYRIGHT', 'NOTICE'];

const quote = (text: string | number): string => `"${printable(String(text)).replaceAll('"', '""')}"`;

function codeTableFor(encoding: string): string[] {
  if (encoding === 'unicode') return ['ISO10646', '1'];
  if (encoding === FONTCHARACTER) return ['FONTCHARACTER', '9860'];
  const x11 = (MULTI_BYTE_SETS[encoding]?.registry ?? encoding)
    .replace('jisx0201', 'jisx0201.1976-0')
    .replace(/^iso-/, 'iso')
    .replace(/^windows-/, 'microsoft-cp')
    .replace(/^cp/, 'ibm-cp')
    .replace('macroman', 'apple-roman');
  return x11.toUpperCase().split('-');
}

function encodeBdf(font: Font, warn: Warn): Uint8Array {
  warnOfLosses(font, { uncoded: true, lineGap: true }, warn);
  const { ascent } = font;
  const height = Math.max(1, font.height + font.lineGap);
  const glyphs = sortedCodes(font).map((code): [number, Glyph] => [code, font.glyphs.get(code) as Glyph]);
  for (const glyph of font.uncoded) glyphs.push([-1, glyph]);
  const box = (rect: Rect): string => `${rect.width} ${rect.height} ${rect.x} ${ascent - rect.y - rect.height}`;
  const [registry, encoding] = codeTableFor(font.encoding);
  const fallback = glyphs.find(([code, glyph]) => code >= 0 && glyph === font.fallback);
  const properties = [
    `FAMILY_NAME ${quote(font.name)}`,
    `PIXEL_SIZE ${height}`,
    `FONT_ASCENT ${ascent}`,
    `FONT_DESCENT ${height - ascent}`,
    `CHARSET_REGISTRY ${quote(registry)}`,
    `CHARSET_ENCODING ${quote(encoding)}`,
    ...(fallback ? [`DEFAULT_CHAR ${fallback[0]}`] : []),
    ...NOTICES.flatMap((name) => (font.header[name] ? [`${name} ${quote(font.header[name])}`] : [])),
  ];
  const family = font.name.replace(/[^\w ]+/g, ' ').trim() || 'Unnamed';
  const lines = [
    'STARTFONT 2.1',
    `FONT -misc-${family}-medium-r-normal--${height}-${height * 10}-${RESOLUTION}-${RESOLUTION}-p-0-${registry}-${encoding}`,
    `SIZE ${height} ${RESOLUTION} ${RESOLUTION}`,
    `FONTBOUNDINGBOX ${box(glyphs.reduce((all, [, glyph]) => union(all, boxOf(glyph)), { x: 0, y: 0, width: 1, height }))}`,
    `STARTPROPERTIES ${properties.length}`,
    ...properties,
    'ENDPROPERTIES',
    `CHARS ${glyphs.length}`,
  ];
  const inkOf = inkCoverage(font);
  for (const [index, [code, glyph]] of glyphs.entries()) {
    const advance = glyph.advance + font.spacing;
    const rows = byteRows(glyph);
    const digits = toHex(packBits(inkOf(glyph), 0x80, rows));
    lines.push(
      `STARTCHAR ${code < 0 ? `glyph${index}` : `char${hex(code, 4)}`}`,
      `ENCODING ${code}`,
      `SWIDTH ${Math.round((advance * 1000) / height)} 0`,
      `DWIDTH ${advance} 0`,
    );
    lines.push(`BBX ${digits ? box(boxOf(glyph)) : '0 0 0 0'}`, 'BITMAP');
    for (let at = 0; at < digits.length; at += rows.stride * 2) lines.push(digits.slice(at, at + rows.stride * 2));
    lines.push('ENDCHAR');
  }
  return new TextEncoder().encode(`${lines.join('\n')}\nENDFONT\n`);
}

export const bdf: Format = {
  name: 'bdf',
  kind: 'font',
  description: 'X11 bitmap font, as text',
  extensions: ['.bdf'],
  sniff: (bytes) => /^\s*(?:COMMENT[^\r\n]*[\r\n]\s*)*STARTFONT\s/.test(peekText(bytes)),
  decode: decodeBdf,
  writer: { takes: 'font', oneBit: true, boxesGlyphs: true, keepsUncoded: true, write: encodeBdf },
};
