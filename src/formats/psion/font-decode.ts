import { unpackBits } from '../../codec/bits.js';
import { crc16 } from '../../codec/checksum.js';
import type { ByteReader, FieldError } from '../../codec/reader.js';
import { type Fields, latin1Bytes, offsetOf, sizeOf, startsWith, untilNul } from '../../codec/struct.js';
import { decodeCodePage } from '../../codec/text.js';
import { findEncoding } from '../../model/encoding.js';
import { blankGlyph, createFont, type Font, type Glyph, INK } from '../../model/font.js';
import { hex, listSome } from '../../support/wording.js';
import { Salvage } from '../fonts/salvage.js';
import type { DecodeOptions } from '../format.js';
import { chooseItem, verifyChecksum } from '../items.js';
import { CP850_FLAG, FAST_CODES, FAST_WIDTH, HEADER, OVERHANG_FLAG, SIGNATURES, SIZE_ORIGIN } from './font-header.js';

type FontHeader = Fields<typeof HEADER>;
type Columns = Map<number, { x: number; width: number; advance: number }>;

function readFastTable(reader: ByteReader): Columns {
  const columns: Columns = new Map();
  const wide: string[] = [];
  for (const [code, advance] of reader.take(FAST_CODES, 'the width table').entries()) {
    if (advance > FAST_WIDTH) wide.push(`0x${hex(code)}`);
    if (advance > 0) columns.set(code, { x: code * FAST_WIDTH, width: Math.min(advance, FAST_WIDTH), advance });
  }
  if (wide.length > 0)
    reader.warn(
      'irregular',
      `a fast font stores 8 columns, so these wider glyphs are blank after them: ${listSome(wide)}`,
    );
  return columns;
}

function readNormalTable(
  reader: ByteReader,
  { lowestCode, highestCode }: FontHeader,
  fault: FieldError<typeof HEADER>,
): Columns {
  if (highestCode < lowestCode) throw fault('highestCode', `a highest code of ${lowestCode} or more`);
  const table = reader.numbers('u16', highestCode - lowestCode + 2, 'the width table');
  const columns: Columns = new Map();
  for (let index = 0; index + 1 < table.length; index++) {
    // An odd entry marks an absent glyph, so each is halved before the subtraction.
    const x = table[index] >> 1;
    const next = table[index + 1] >> 1;
    if (table[index] % 2 === 0) columns.set(lowestCode + index, { x, width: next - x, advance: next - x });
  }
  return columns;
}

function decodeMember(reader: ByteReader, options: DecodeOptions): Font {
  const start = reader.offset;
  const [header, fault] = reader.header(HEADER);
  const fast = header.signature === SIGNATURES.fast;
  if (!fast && header.signature !== SIGNATURES.normal)
    throw reader.error('corrupt', 'expected the signature of a normal or a fast font', start);
  const dataStart = reader.offset;
  const dataSize = SIZE_ORIGIN + header.size - sizeOf(HEADER);
  if (dataSize < 0) throw fault('size', 'a size that covers the header');
  const checksum = crc16(reader.take(dataSize, 'the font'));
  verifyChecksum(reader, header.checksum, checksum, start + offsetOf(HEADER, 'checksum'), options);
  const end = reader.offset;
  const { height } = header;
  if (height === 0) throw fault('height', 'a height of 1 or more');
  for (const field of ['height', 'ascent', 'monoWidth'] as const)
    reader.metric(header[field], `a ${field}`, start + offsetOf(HEADER, field));

  reader.seek(dataStart, 'the width table');
  const columns = fast ? readFastTable(reader) : readNormalTable(reader, header, fault);
  // Nothing reads the low bit of the entry that closes the table, but some fonts set it, and a copy keeps it.
  const tableEndBit = fast ? 0 : reader.bytes[reader.offset - 2] & 1;
  const stride = fast ? FAST_CODES : Math.floor((end - reader.offset) / height);
  if (stride < 0 || reader.offset + stride * height > end)
    throw fault('size', 'a size that covers the width table and the bitmap');
  // No font with such a table is known. If this one has it, it would be taken for part of the bitmap.
  if (header.flags & OVERHANG_FLAG && stride !== header.stride)
    throw fault('flags', 'flags without that of a table of overhangs, whose layout is not known', 'unsupported');
  if (stride !== header.stride)
    reader.warn(
      'differs-from-original',
      `the header gives ${header.stride} bytes a row, but the data has ${stride}; a Psion would garble this font`,
    );
  const glyphs = new Map<number, Glyph>();
  const salvage = new Salvage(reader);
  for (const [code, { x, width, advance }] of columns) {
    if (width < 0 || x + width > stride * 8) {
      const expected = `glyph 0x${hex(code)} inside the ${stride * 8} columns of the bitmap`;
      salvage.leaveOut(reader.unexpected(expected, `it from ${x} to ${x + width}`, dataStart));
      continue;
    }
    reader.reserveGlyph(width, height);
    const rows = { width, height, start: reader.offset, stride, order: 'lsb-first', firstBit: x } as const;
    glyphs.set(code, { left: 0, top: 0, width, height, coverage: unpackBits(reader.bytes, rows, INK), advance });
  }
  salvage.finish(glyphs.size);
  reader.seek(end, 'the end of the font');

  const name = decodeCodePage(latin1Bytes(untilNul(header.name)), 'cp850').trimEnd();
  const { signature, ...fields } = header;
  // The fonts of the Russian ROM clear the flag, and name their code page.
  const named = header.flags & CP850_FLAG ? undefined : findEncoding(/CP\d+/.exec(name)?.[0] ?? '');
  return createFont({
    format: fast ? 'psion-fast-font' : 'psion-font',
    name,
    header: { ...fields, name, tableEndBit },
    ...reader.warned,
    glyphs,
    encoding: named ?? 'cp850',
    height,
    ascent: header.ascent,
    monoWidth: header.monoWidth,
    underlineRow: header.ascent,
    fallback: (fast ? undefined : glyphs.get(header.highestCode)) ?? blankGlyph(0),
  });
}

function decodeContainer(reader: ByteReader, options: DecodeOptions): Font {
  const [{ count, noteSize }, fault] = reader.header({ signature: 6, count: 'u16', noteSize: 'u16' });
  if (count === 0) throw fault('count', 'at least one font');
  reader.skip(noteSize + 4, 'the group note');
  // Each offset counts from the end of its own entry. The first record has none, and follows the table.
  const others = Array.from({ length: count - 1 }, () => reader.number('u32', 'the table of fonts') + reader.offset);
  const fonts = [reader.offset, ...others].map((offset) => {
    // Were members allowed to overlap, a small file could have the same one checked 65,535 times.
    if (offset < reader.offset) throw reader.unexpected(`the next font at byte ${reader.offset} or later`, offset);
    reader.skip(reader.seek(offset, 'a font').number('u16', "a font's note"), "a font's note");
    return decodeMember(reader, options);
  });
  const items = fonts.map(({ name, height, glyphs }) => ({
    name,
    type: 'font',
    description: `${height} rows, ${glyphs.size} glyphs`,
  }));
  return { ...fonts[chooseItem(reader, items, options.item ?? 0)], items };
}

/** A font that stood alone in a ROM ends in these. */
const ROM_PADDING = '\0\0\0\0';

export function decodePsionFont(reader: ByteReader, options: DecodeOptions): Font {
  const font = startsWith(reader.bytes, SIGNATURES.container)
    ? decodeContainer(reader, options)
    : decodeMember(reader, options);
  if (startsWith(reader.bytes, ROM_PADDING, reader.extent)) reader.extent += ROM_PADDING.length;
  return font;
}
