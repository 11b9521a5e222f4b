import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { checkObject } from '../../hw/check.js';
import { BUNDLED_FONTS } from '../devices/bundled-fonts.js';
import { decodeFile, expectFont, expectPicture, expectSet } from '../formats/decode.js';
import type { Content, DecodeOptions } from '../formats/format.js';
import type { CharacterSet } from '../model/character-set.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { NODE_CANVAS } from './canvas.js';
import { readLimited } from './files.js';
import { folderAround, readFontBytes } from './folder.js';
import { packagePath } from './package-root.js';

/** @internal Decodes bytes that came from `path`, with node-canvas and the files beside it at hand. */
export function decodeFrom(path: string, bytes: Uint8Array, options: DecodeOptions = {}): Content {
  return decodeFile(bytes, {
    canvas: NODE_CANVAS,
    readFile: folderAround(path).readFile,
    ...options,
  });
}

/** @internal A bundled font's name becomes its path. For a file of the same name, write `./name`. */
export function resolveBundled(name: string): string {
  const bundled = BUNDLED_FONTS.find((font) => font.name === name);
  return bundled ? packagePath('roms', bundled.file) : name;
}

/** @internal A bare word that is neither a file nor a bundled font is more likely a misspelt name than a path. */
export function resolveFont(name: string): string {
  const path = resolveBundled(name);
  if (/^\w[\w-]*$/.test(path) && !existsSync(path)) {
    const names = BUNDLED_FONTS.map((font) => font.name).join(', ');
    throw new RangeError(`${name}: no such file, and no bundled font of that name; they are ${names}`);
  }
  return path;
}

function load(source: string | URL, options: DecodeOptions = {}, asFont = false): Content {
  if (ArrayBuffer.isView(source)) throw new TypeError('expected a path or a URL; the decode functions take bytes');
  checkObject('the options', options);
  const path = typeof source === 'string' ? source : fileURLToPath(source);
  if (!asFont) return decodeFrom(path, readLimited(path), options);
  return decodeFrom(path, readFontBytes(path), { ...folderAround(path), ...options });
}

/** A font file of any format, a folder of gint's sheets, or a bundled font by the name that `fbsim fonts` lists. */
export function loadFont(source: string | URL, options?: DecodeOptions): Font {
  return expectFont(load(typeof source === 'string' ? resolveFont(source) : source, options, true));
}

export function loadPicture(source: string | URL, options?: DecodeOptions): Picture {
  return expectPicture(load(source, options));
}

export function loadCharacterSet(source: string | URL, options?: DecodeOptions): CharacterSet {
  return expectSet(load(source, options));
}
