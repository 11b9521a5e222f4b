import { CASIO } from './casio.js';
import { CANVAS, FONTS, PAGE } from './fonts.js';
import { HFF } from './hff.js';
import { OKF } from './okf.js';
import { OC } from './opencomputers.js';
import { PICTURES } from './pictures.js';
import { PSION } from './psion.js';
import { TRUETYPE } from './truetype.js';
import { WINDOWS } from './windows.js';

/** Every sample, by its family and name, such as `okf.raw8`. */
export const SAMPLES = Object.entries({
  okf: OKF,
  hff: HFF,
  psion: PSION,
  font: FONTS,
  truetype: TRUETYPE,
  windows: WINDOWS,
  picture: PICTURES,
  oc: OC,
  casio: CASIO,
}).flatMap(([family, files]) => Object.entries(files).map(([name, file]) => [`${family}.${name}`, file]));

/** What some of them need beside their bytes. */
export const OPTIONS = { readFile: () => PAGE, canvas: CANVAS };
