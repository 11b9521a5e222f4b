import type { EmbeddedFontName, Roms } from '../firmware/roms.js';
import { bundledSet } from '../formats/casio/bundled-set.js';
import { decodeFont } from '../formats/decode.js';
import { embeddedRom } from '../formats/embedded.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { BUNDLED_FONTS } from './bundled-fonts.js';

const FIRST_CJK = 0x2e80;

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

/** Whether some character may be one that only the large OpenComputers font, `oc-full`, has. */
export function needsFullRom(source: string | ArrayLike<number> | Picture): boolean {
  const isCjk = (code: number): boolean => code >= FIRST_CJK && code !== 0xfffd;
  if (typeof source === 'string') {
    // Surrogates count too, as they should: they spell the higher code points.
    for (let at = 0; at < source.length; at++) if (isCjk(source.charCodeAt(at))) return true;
    return source !== source.normalize('NFC') && needsFullRom(source.normalize('NFC'));
  }
  if (!('kind' in source)) return Array.from(source).some(isCjk);
  return source.kind === 'cells' && (source.frames ?? [source]).some(({ chars }) => chars.some(isCjk));
}
