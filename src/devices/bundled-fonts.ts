export interface BundledFont {
  /** What `--font` and `loadFont` call it. */
  readonly name: string;
  /** In roms/. */
  readonly file: string;
  readonly description: string;
  /** Built into the library, as a device's default. The others are read from roms/ on request. */
  readonly embedded: boolean;
}

/** The font for cells that has CJK. */
export const FULL_CELL_FONT = 'oc-full';

export const BUNDLED_FONTS: readonly BundledFont[] = [
  { name: 'gp32', file: 'plain.okf', embedded: true, description: 'DejaVu Sans, crisp and white' },
  {
    name: 'gp32-gold',
    file: 'gold.okf',
    embedded: false,
    description: 'DejaVu Serif Bold, smoothed, in a gold gradient',
  },
  { name: 'gp32-shadow', file: 'shadow.okf', embedded: false, description: 'DejaVu Sans Bold with a soft shadow' },
  {
    name: 'gp32-8bit',
    file: 'indexed.okf',
    embedded: false,
    description: 'DejaVu Sans Mono Bold, 8-bit with a palette',
  },
  {
    name: 'psion',
    file: 'normal.fon',
    embedded: true,
    description: "misc-fixed 6x13, made proportional; a stand-in for the ROM's",
  },
  { name: 'psion-fast', file: 'fast.fon', embedded: false, description: 'misc-fixed 6x9 as a fast font; a stand-in' },
  {
    name: 'casio',
    file: 'fx9860-normal.bdf.gz',
    embedded: true,
    description: 'misc-fixed 5x7 in the 6x8 cell; a stand-in',
  },
  {
    name: 'casio-mini',
    file: 'fx9860-mini.bdf.gz',
    embedded: true,
    description: 'misc-fixed 4x6, made proportional; a stand-in',
  },
  {
    name: 'oc',
    file: 'unifont-base.hex.gz',
    embedded: true,
    description: 'Unifont: Latin, Greek, Cyrillic, symbols and box drawing',
  },
  {
    name: FULL_CELL_FONT,
    file: 'unifont-full.hex.gz',
    embedded: false,
    description: 'Unifont: the same, with CJK and Hangul',
  },
  { name: 'rgb', file: 'sans.hff', embedded: true, description: 'DejaVu Sans, smoothed, as a Homeworld font' },
];
