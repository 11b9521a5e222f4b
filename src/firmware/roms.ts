import type { Frame } from '../../hw/display.js';
import type { CharacterSet } from '../model/character-set.js';
import type { Font } from '../model/font.js';
import type { CellPicture } from '../model/picture.js';

/** What the machines have built in. The firmware knows no file format, so it is handed them decoded. */
export interface Roms {
  /** By its name in `fbsim fonts`. */
  font(name: string): Font;
  characterSet(): CharacterSet;
  /** For a screen that has no cells. */
  cellsToPixels(picture: CellPicture): Frame;
}
