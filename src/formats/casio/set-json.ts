// A character set as JSON, for editing by hand. Codes are hex strings.

import { readJson } from '../../codec/json.js';
import type { ByteReader } from '../../codec/reader.js';
import { peekText } from '../../codec/text.js';
import { type CharacterSet, findSequenceFault, type SetCharacter, SPELLINGS } from '../../model/character-set.js';
import { hex } from '../../support/wording.js';
import type { Format } from '../format.js';
import { checkVersion, VERSION } from './set.js';

/** Never in full: JSON.stringify overflows the stack on what JSON.parse accepts. */
function brief(value: unknown): string {
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return JSON.stringify(value)?.slice(0, 40) ?? 'nothing';
}

function decodeSetJson(reader: ByteReader): CharacterSet {
  const wrong = (expected: string, found: unknown): Error => reader.unexpected(expected, brief(found), 0);
  const byte = (value: unknown, what: string): number => {
    if (typeof value !== 'number' || value !== (value & 0xff)) throw wrong(`a number from 0 to 255 for ${what}`, value);
    return value;
  };
  const list = (value: unknown, what: string): unknown[] => {
    if (!Array.isArray(value)) throw wrong(`a list for ${what}`, value);
    return value;
  };
  const code = (value: unknown, what: string, most = 0xffff): number => {
    if (typeof value !== 'string' || !/^(0x)?[\da-f]{1,4}$/i.test(value) || Number.parseInt(value, 16) > most)
      throw wrong(`a string of hex digits for ${what}`, value);
    return Number.parseInt(value, 16);
  };
  const json = readJson(reader);
  checkVersion(reader, byte(json.version ?? VERSION, 'version'), 0);
  const characters = new Map<number, SetCharacter>();
  for (const [index, entry] of list(json.characters, 'characters').entries()) {
    const place = `characters[${index}]`;
    if (typeof entry !== 'object' || entry === null) throw wrong(`an object for ${place}`, entry);
    const { code: digits, sequence, ...rest } = entry as Record<string, unknown>;
    for (const [key, value] of Object.entries(rest)) {
      if (!SPELLINGS.some((spelling) => spelling === key))
        throw wrong(`the keys of ${place} to be code, sequence, ${SPELLINGS.join(', ')}`, key);
      if (typeof (value ?? '') !== 'string') throw wrong(`a string for ${place}.${key}`, value);
    }
    // In a fixed order, and without the empty ones, as the binary form has them.
    const spellings = Object.fromEntries(SPELLINGS.filter((name) => rest[name]).map((name) => [name, rest[name]]));
    const parts = list(sequence ?? [], `${place}.sequence`).map((part) => code(part, `${place}.sequence`));
    const character = {
      code: code(digits, `${place}.code`),
      ...(parts.length > 0 && { sequence: parts }),
      ...spellings,
    };
    if (characters.has(character.code))
      reader.warn('repeated-code', `the code ${hex(character.code, 4)} is repeated; the first was kept`);
    else characters.set(character.code, character);
  }
  const fault = findSequenceFault([...characters.values()]);
  if (fault) throw reader.error('corrupt', fault, 0);
  const leads = new Set([
    ...list(json.leads ?? [], 'leads').map((lead) => code(lead, 'leads', 0xff)),
    ...Array.from(characters.keys(), (key) => key >> 8),
  ]);
  const header = { version: VERSION, pictureHeight: byte(json.pictureHeight ?? 0, 'pictureHeight') };
  return {
    kind: 'set',
    format: 'set-json',
    header,
    ...reader.warned,
    leads: [...leads].filter(Boolean),
    characters: [...characters.values()],
  };
}

function encodeSetJson({ header, leads, characters }: CharacterSet): Uint8Array {
  const rows = characters.map(({ code, sequence, ...spellings }) =>
    JSON.stringify({ code: hex(code, 4), sequence: sequence?.map((part) => hex(part, 4)), ...spellings }),
  );
  const fields = [
    `"version": ${VERSION}`,
    `"pictureHeight": ${Number(header.pictureHeight ?? 0)}`,
    `"leads": ${JSON.stringify(leads.map((lead) => hex(lead)))}`,
    `"characters": [\n    ${rows.join(',\n    ')}\n  ]`,
  ];
  return new TextEncoder().encode(`{\n  ${fields.join(',\n  ')}\n}\n`);
}

export const setJson: Format = {
  name: 'set-json',
  kind: 'set',
  description: 'FONTCHARACTER set as JSON',
  extensions: ['.json'],
  device: 'casio',
  // A comment or a Markdown fence is not JSON, but the parser's error says so better than "unknown format" would.
  sniff: (bytes) => /^\s*(?:(?:\/\/|```)[^\r\n]*[\r\n]\s*)*\{[\s\S]*"characters"\s*:/.test(peekText(bytes)),
  decode: decodeSetJson,
  writer: { takes: 'set', write: encodeSetJson },
};
