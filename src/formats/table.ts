import { startsWith } from '../codec/struct.js';
import { g1m } from './casio/archive.js';
import { gint } from './casio/gint/format.js';
import { set } from './casio/set.js';
import { setJson } from './casio/set-json.js';
import { bmfont } from './fonts/bmfont/format.js';
import { hex } from './fonts/hex.js';
import { hff, hff64 } from './fonts/hff.js';
import { psf } from './fonts/psf.js';
import { sheet } from './fonts/sheet.js';
import { truetype } from './fonts/truetype/format.js';
import { windowsFnt, windowsFon } from './fonts/windows/format.js';
import { bdf } from './fonts/x11/bdf.js';
import { pcf } from './fonts/x11/pcf.js';
import type { FolderOptions, Format } from './format.js';
import { okf } from './gp32/okf/format.js';
import { mirko, sprite } from './gp32/sprites.js';
import { ctif } from './opencomputers/ctif.js';
import { ocif } from './opencomputers/ocif.js';
import { ogf, ogfFuchas } from './opencomputers/ogf.js';
import { bmp } from './pictures/bmp.js';
import { gif } from './pictures/gif.js';
import { jpeg } from './pictures/jpeg.js';
import { pcx } from './pictures/pcx.js';
import { png } from './pictures/png.js';
import { svg } from './pictures/svg.js';
import { textArt } from './pictures/text-art.js';
import { psionFastFont, psionFont } from './psion/font.js';
import { psionPic } from './psion/pic.js';

/** Every format. Where two recognise a file or share an extension, the earlier wins. */
export const FORMATS: readonly Format[] = [
  okf,
  hff64,
  hff,
  psionFont,
  psionFastFont,
  bdf,
  pcf,
  psf,
  hex,
  bmfont,
  sheet,
  truetype,
  windowsFon,
  windowsFnt,
  gint,
  png,
  bmp,
  pcx,
  mirko,
  sprite,
  psionPic,
  g1m,
  ogf,
  ogfFuchas,
  ocif,
  ctif,
  gif,
  jpeg,
  svg,
  textArt,
  set,
  setJson,
];

/** The notices that the formats' licences require. */
export const FORMAT_CREDITS = FORMATS.flatMap(({ credit }) => credit ?? []);

export function recognises(format: Format, bytes: Uint8Array): boolean {
  return format.sniff?.(bytes) ?? format.signatures?.some((signature) => startsWith(bytes, signature)) ?? false;
}

/** Whether a file can be read as the format that the user named. Variants that share a decoder stand in for each other. */
export function admits(format: Format, bytes: Uint8Array): boolean {
  const variants = FORMATS.filter(({ decode }) => decode === format.decode);
  const signatures = variants.flatMap((variant) => variant.signatures ?? []);
  return (
    signatures.length === 0 ||
    signatures.some((signature) => startsWith(bytes, signature)) ||
    variants.some((variant) => recognises(variant, bytes))
  );
}

export function detectFormat(bytes: Uint8Array): Format | undefined {
  return FORMATS.find((format) => recognises(format, bytes));
}

/** The format that a file beside a picture or a folder gives it. What cannot be read there says nothing. */
export function findDescribed(options: FolderOptions): Format | undefined {
  try {
    return FORMATS.find((format) => format.isDescribedBeside?.(options));
  } catch {
    return undefined;
  }
}

export function findFormat(name: string): Format | undefined {
  return FORMATS.find((format) => format.name === name);
}

/** The format of this name among `choices`. The error lists them. */
export function checkFormat(name: string, choices: readonly Format[] = FORMATS): Format {
  const format = choices.find((choice) => choice.name === name);
  if (!format)
    throw new RangeError(`the format must be one of ${choices.map((choice) => choice.name).join(', ')}; not "${name}"`);
  return format;
}

export function writableFormats(kind: Format['kind']): Format[] {
  return FORMATS.filter((format) => format.kind === kind && format.writer);
}
