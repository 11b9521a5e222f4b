// The binary FONTCHARACTER set, version 1. It holds no glyphs, and no real file is known.
// Our choices where the specification is silent: strings are UTF-8, and sequences are FONTCHARACTER bytes.

import { byteSum } from '../../codec/checksum.js';
import type { ByteReader } from '../../codec/reader.js';
import { type Fields, latin1, latin1Bytes, offsetOf, sizeOf } from '../../codec/struct.js';
import { looseText, strictUtf8 } from '../../codec/text.js';
import { ByteWriter } from '../../codec/writer.js';
import {
  type CharacterSet,
  findSequenceFault,
  packCodes,
  type SetCharacter,
  SPELLINGS,
  type Spelling,
  unpackCodes,
} from '../../model/character-set.js';
import { hex } from '../../support/wording.js';
import type { DecodeOptions, Format } from '../format.js';
import { verifyChecksum } from '../items.js';
import { packStrings } from './superstring.js';

const SIGNATURE = 'CASIOFC\x7f';
export const VERSION = 1;
const HEADER = {
  signature: 8,
  version: 'u8',
  leadCount: 'u8',
  characterCount: 'u16',
  flags: 'u8',
  pictureHeight: 'u8',
  pictureFormat: 'u16',
  reserved: 'u32',
  checksum: 'u32',
  fileSize: 'u32',
  dataSize: 'u32',
} as const;
const LEAD = { lead: 'u8', reserved: 'u8', first: 'u16' } as const;
const MONOCHROME = 0x0100;
/** An entry's strings, in order. Bit n of the flags turns on the one after n. */
const STRINGS = ['sequence', ...SPELLINGS] as const;

const stringsOf = (flags: number): (typeof STRINGS)[number][] =>
  STRINGS.filter((_, index) => index === 0 || flags & (1 << (index - 1)));
const entrySize = (flags: number): number => 2 + STRINGS.length + 4 * stringsOf(flags).length;

export function checkVersion(reader: ByteReader, version: number, offset: number): void {
  if (version === VERSION) return;
  const remedy = version > VERSION ? '; upgrade fbsim to read a newer set' : '';
  throw reader.unexpected(`version ${VERSION}`, `${version}${remedy}`, offset, 'unsupported');
}

function readHeader(reader: ByteReader, options: DecodeOptions): { header: Fields<typeof HEADER>; pool: Uint8Array } {
  const { version } = reader.struct({ signature: 8, version: 'u8' }, 'the header');
  checkVersion(reader, version, SIGNATURE.length);
  const [header, fault] = reader.seek(0, 'the header').header(HEADER);
  if (header.flags >> SPELLINGS.length) throw fault('flags', 'only the five known flags', 'unsupported');
  if (header.reserved !== 0) reader.warn('irregular', 'the reserved bytes are not zero');
  if (header.pictureFormat !== MONOCHROME)
    reader.warn(
      'irregular',
      `the picture format 0x${hex(header.pictureFormat, 4)} is not the one that version 1 allows`,
    );
  const tablesSize = header.leadCount * sizeOf(LEAD) + header.characterCount * entrySize(header.flags);
  const size = sizeOf(HEADER) + tablesSize + header.dataSize;
  if (header.fileSize !== size) throw fault('fileSize', `a file size of ${size}, to match the pools`);
  const body = reader.take(size - sizeOf(HEADER), 'the pools');
  if (header.checksum !== 0)
    verifyChecksum(reader, header.checksum, byteSum(body), offsetOf(HEADER, 'checksum'), options);
  reader.seek(sizeOf(HEADER), 'the lead pool');
  return { header, pool: body.subarray(tablesSize) };
}

function decodeSet(reader: ByteReader, options: DecodeOptions): CharacterSet {
  reader.littleEndian = false;
  const { header, pool } = readHeader(reader, options);
  const leads = Array.from({ length: header.leadCount }, () => reader.struct(LEAD, 'a lead').lead).filter(
    (lead) => lead !== 0,
  );
  const present = stringsOf(header.flags);
  const characters = new Map<number, SetCharacter>();
  let stringBytes = 0;
  for (let index = 0; index < header.characterCount; index++) {
    const start = reader.offset;
    const character: { code: number; sequence?: number[] } & Partial<Record<Spelling, string>> = {
      code: reader.number('u16', 'a character'),
    };
    for (const [place, length] of reader.take(STRINGS.length, 'a character').entries()) {
      const name = STRINGS[place];
      const offset = present.includes(name) ? reader.number('u32', 'a character') : undefined;
      if (length > 0 && offset === undefined)
        reader.warn('irregular', `some characters have a ${name} length though its flag is off`);
      if (length === 0 || offset === undefined) continue;
      if (offset + length > pool.length)
        throw reader.unexpected(
          `a string within the ${pool.length} bytes of data`,
          `${length} at ${offset}`,
          reader.offset - 4,
        );
      const bytes = pool.subarray(offset, offset + length);
      stringBytes += length;
      if (name === 'sequence') character.sequence = unpackCodes(bytes, leads);
      else character[name] = name === 'unicode' ? strictUtf8(bytes) : looseText(bytes);
      if (character[name] === undefined)
        throw reader.error('corrupt', `expected UTF-8 for the character ${hex(character.code, 4)}`, start);
    }
    if (characters.has(character.code))
      reader.warn('repeated-code', 'some codes are repeated; the first of each was kept');
    else characters.set(character.code, character);
  }
  const fault = findSequenceFault([...characters.values()]);
  if (fault) throw reader.error('corrupt', fault, sizeOf(HEADER));
  const { signature, reserved, ...fields } = header;
  return {
    kind: 'set',
    format: 'set',
    header: { ...fields, bytesSaved: Math.max(0, stringBytes - pool.length) },
    ...reader.warned,
    leads,
    characters: [...characters.values()],
  };
}

function encodeSet(set: CharacterSet): Uint8Array {
  const characters = [...set.characters].sort((a, b) => a.code - b.code);
  const used = (spelling: Spelling): boolean =>
    spelling === 'unicode' || characters.some((character) => character[spelling]);
  const flags = SPELLINGS.reduce((all, spelling, index) => all | (used(spelling) ? 1 << index : 0), 0);
  const strings = characters.map((character) =>
    STRINGS.map((name) =>
      latin1(
        name === 'sequence' ? packCodes(character.sequence ?? []) : new TextEncoder().encode(character[name] ?? ''),
      ),
    ),
  );
  const pool = packStrings(strings.flat());
  const codes = characters.flatMap(({ code, sequence = [] }) => [code, ...sequence]);
  const leads = [...new Set([0, ...set.leads, ...codes.map((code) => code >> 8)])].sort((a, b) => a - b);
  for (const { code, sequence = [] } of characters) {
    const lead = sequence.slice(0, -1).find((part) => part > 0 && leads.includes(part));
    if (lead) throw new RangeError(`the sequence of ${hex(code, 4)} cannot hold ${hex(lead, 4)}, which is a lead byte`);
  }

  const body = new ByteWriter('A set', false);
  for (const lead of leads)
    body.struct(LEAD, { lead, first: characters.filter(({ code }) => code >> 8 < lead).length });
  characters.forEach(({ code }, index) => {
    body.number('u16', code, 'a code').numbers(
      'u8',
      strings[index].map(({ length }) => length),
      `the character ${hex(code, 4)} with a string length`,
    );
    body.numbers(
      'u32',
      stringsOf(flags).map((name) => pool.offsets.get(strings[index][STRINGS.indexOf(name)]) ?? 0),
      'an offset',
    );
  });
  const bytes = body.bytes(latin1Bytes(pool.text)).finish();
  const header = {
    signature: SIGNATURE,
    version: VERSION,
    leadCount: leads.length,
    characterCount: characters.length,
    flags,
    pictureHeight: Number(set.header.pictureHeight ?? 0),
    pictureFormat: MONOCHROME,
    checksum: byteSum(bytes),
    fileSize: sizeOf(HEADER) + bytes.length,
    dataSize: pool.text.length,
  };
  return new ByteWriter('A set', false).struct(HEADER, header).bytes(bytes).finish();
}

export const set: Format = {
  name: 'set',
  remark: ({ dataSize, bytesSaved }) =>
    `overlapping the strings saved ${bytesSaved} of ${Number(dataSize) + Number(bytesSaved)} bytes`,
  kind: 'set',
  description: 'CASIO FONTCHARACTER set',
  extensions: ['.set'],
  device: 'casio',
  signatures: [SIGNATURE],
  decode: decodeSet,
  writer: { takes: 'set', write: encodeSet },
};
