import type { EmbeddedFontName, Roms } from '../firmware/roms.js';
import { bundledSet } from '../formats/casio/bundled-set.js';
import { decodeFont } from '../formats/decode.js';
import { embeddedRom } from '../formats/embedded.js';
import { BUNDLED_FONTS } from '../model/bundled-fonts.js';
import type { Font } from '../model/font.js';

const decoded = new Map<EmbeddedFontName, Font>();

/** The embedded fonts, each decoded when it is first used. */
export const ROMS: Roms = {
  font(name: EmbeddedFontName): Font {
    const font =
      decoded.get(name) ??
      decodeFont(embeddedRom(BUNDLED_FONTS.find((bundled) => bundled.name === name)?.file as string));
    decoded.set(name, font);
    return font;
  },
  characterSet: bundledSet,
};
