import type { ByteReader } from '../codec/reader.js';
import type { Item } from '../model/decoded.js';
import { hex, listSome } from '../support/wording.js';
import type { DecodeOptions } from './format.js';

/** Before a name that would otherwise be taken for a number. */
const BY_NAME = /^name:/i;

/** The index of the item with this number or, if none has it, this name. */
export function chooseItem(reader: ByteReader, items: readonly Item[], wanted: number | string): number {
  const text = String(wanted).trim();
  const indexOf = (sought: string): number =>
    items.findIndex(({ name }) => name.toLowerCase() === sought.toLowerCase());
  const numbered = /^\d+$/.test(text) ? Number(text) : -1;
  const named = typeof wanted === 'string' ? [indexOf(text), indexOf(text.replace(BY_NAME, ''))] : [];
  const index = [numbered, ...named].find((candidate) => items[candidate]);
  if (index !== undefined) return index;
  const choices = items.map(({ name }, number) => (name ? `${number} (${name})` : `${number}`));
  throw reader.unexpected(
    `the item to be ${choices.length > 1 ? 'one of' : 'the only one,'} ${listSome(choices)}`,
    `"${text}"`,
    0,
    'needs-option',
  );
}

export function verifyChecksum(
  reader: ByteReader,
  stored: number,
  computed: number,
  offset: number,
  options: DecodeOptions,
): void {
  if (stored === computed) return;
  const detail = `the stored checksum is 0x${hex(stored, 4)}, but the data gives 0x${hex(computed, 4)}`;
  if (!options.ignoreChecksum) throw reader.error('checksum', `${detail}; \`ignoreChecksum\` reads it anyway`, offset);
  reader.warn('checksum', detail);
}
