import { ByteReader } from '../../codec/reader.js';
import type { CharacterSet } from '../../model/character-set.js';
import { once } from '../../support/once.js';
import { embeddedRom } from '../embedded.js';
import { set } from './set.js';

/** The fx-9860G's own characters. */
export const bundledSet: () => CharacterSet = /* @__PURE__ */ once(
  () => set.decode(new ByteReader(embeddedRom('fx9860.set'), set.name), {}) as CharacterSet,
);
