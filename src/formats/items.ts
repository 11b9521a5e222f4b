import type { ByteReader } from '../codec/reader.js';
import type { Item } from '../model/decoded.js';
import { hex, listSome } from '../support/wording.js';
import type { DecodeOptions } from './format.js';

/** The index of the item with this number or name. */
export function chooseItem(reader: ByteReader, items: readonly Item[], wanted: number | string): number {
  const text = String(wanted).trim();
  const named =
    typeof wanted === 'string' ? items.findIndex(({ name }) => name.toLowerCase() === text.toLowerCase()) : -1;
  const index = named < 0 && /^\d+$/.test(text) ? Number(text) : named;
  if (items[index]) return index;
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
