import { ByteReader } from '../../codec/reader.js';
import type { CharacterSet } from '../../model/character-set.js';
import { embeddedRom } from '../embedded.js';
import { set } from './set.js';

let decoded: CharacterSet | undefined;

/** The fx-9860G's own characters. */
export function bundledSet(): CharacterSet {
  decoded ??= set.decode(new ByteReader(embeddedRom('fx9860.set'), set.name), {}) as CharacterSet;
  return decoded;
}
