import type { CharacterSet } from '../model/character-set.js';
import type { Font } from '../model/font.js';

export type EmbeddedFontName = 'gp32' | 'psion' | 'casio' | 'casio-mini' | 'oc' | 'rgb';

/** What the machines have built in. The firmware knows no file format, so it is handed them decoded. */
export interface Roms {
  font(name: EmbeddedFontName): Font;
  characterSet(): CharacterSet;
}
