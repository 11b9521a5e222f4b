import { cellsToPixels } from '../firmware/opencomputers/render-cells.js';
import type { Roms } from '../firmware/roms.js';
import type { Text } from '../firmware/text/options.js';
import { bundledSet } from '../formats/casio/bundled-set.js';
import { decodeFont } from '../formats/decode.js';
import { embeddedRom } from '../formats/embedded.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { once } from '../support/once.js';
import { BUNDLED_FONTS, FULL_CELL_FONT } from './bundled-fonts.js';
import type { LoadBundled } from './descriptor.js';

const FIRST_CJK = 0x2e80;

const EMBEDDED_FONTS = Object.fromEntries(
  BUNDLED_FONTS.map(({ name, file }) => [name, once(() => decodeFont(embeddedRom(file)))]),
);

/** The embedded fonts, each decoded when it is first used. */
export const ROMS: Roms = {
  font: (name) => EMBEDDED_FONTS[name](),
  characterSet: bundledSet,
  cellsToPixels: (picture) => cellsToPixels(picture, ROMS),
};

function mayHaveCjk(source: Text | Picture): boolean {
  const isCjk = (code: number): boolean => code >= FIRST_CJK && code !== 0xfffd;
  if (typeof source === 'string') {
    // Surrogates count too, as they should: they spell the higher code points.
    for (let at = 0; at < source.length; at++) if (isCjk(source.charCodeAt(at))) return true;
    return source !== source.normalize('NFC') && mayHaveCjk(source.normalize('NFC'));
  }
  if (!('kind' in source)) return Array.from(source).some(isCjk);
  return source.kind === 'cells' && (source.frames ?? [source]).some(({ chars }) => chars.some(isCjk));
}

/** The large font for cells, if some character may be one that the embedded font lacks. */
export function charRomFor(content: Text | Picture | undefined, loadBundled: LoadBundled): Font | undefined {
  return content !== undefined && mayHaveCjk(content) ? loadBundled(FULL_CELL_FONT) : undefined;
}
