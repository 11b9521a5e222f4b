import type { RasterMode } from '../../../hw/raster/bit-plane.js';
import type { Rect } from '../../../hw/raster/clip.js';
import type { Spelling } from '../../model/character-set.js';
import type { Color } from '../../model/color.js';
import { checkFont, type Font } from '../../model/font.js';

/** Unicode text, or the font's own codes. */
export type Text = string | ArrayLike<number>;

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** In the order of the bits of OPL's gSTYLE. */
export const STYLES = ['bold', 'underline', 'inverse', 'double', 'mono', 'italic'] as const;
export type TextStyle = (typeof STYLES)[number];

export const ALIGNMENTS = ['left', 'center', 'right'] as const;
export const ANCHORS = ['top', 'baseline'] as const;
export const PLANES = ['black', 'grey', 'both'] as const;
export const EFFECTS = ['overlay', 'add', 'subtract'] as const;
export const DIRECTIONS = ['n', 's', 'e', 'w', 'ne', 'nw', 'se', 'sw'] as const;

/** Changes a colour before it is blended. */
export interface ColorEffect {
  readonly type: (typeof EFFECTS)[number];
  readonly color: Color;
  /** From 0 to 31, for `overlay`. Default: 31. */
  readonly intensity?: number;
}

/** An option that names machines is an error on the others. */
export interface TextOptions {
  /** Default: the device's bundled font. */
  readonly font?: Font;
  /** Where lines start, centre or end. Default: the screen's left, middle or right, by `align`. */
  readonly x?: number;
  readonly y?: number;
  readonly anchor?: (typeof ANCHORS)[number];
  readonly align?: (typeof ALIGNMENTS)[number];
  /** Breaks lines at this width; `true` is the room to the edge of the screen. */
  readonly wrap?: number | boolean;
  /** What the font's codes mean, in place of `font.encoding`. */
  readonly encoding?: string;
  /** Default: the font's own colours; else white on lit screens and dark on LCDs. */
  readonly color?: Color;
  readonly style?: readonly TextStyle[];
  /** The part of the screen that may change. */
  readonly clip?: Rect;
  /** Extra pixels after each glyph, and between lines. */
  readonly charSpacing?: number;
  readonly lineSpacing?: number;

  /** GP32: from 0 to 31. */
  readonly opacity?: number;
  /** GP32: false draws the font without its alpha or shadow mask. */
  readonly mask?: boolean;
  /** GP32. */
  readonly effect?: ColorEffect;
  /** GP32: moves the font's shadow. */
  readonly shadowOffset?: Point;
  /** GP32: from 0 to 31. */
  readonly shadowOpacity?: number;
  /** GP32. */
  readonly shadowEffect?: ColorEffect;

  /** rgb: draws the text first one pixel away, to a compass point or by Homeworld's number for one. */
  readonly shadow?: (typeof DIRECTIONS)[number] | number;
  /** rgb. Default: black. */
  readonly shadowColor?: Color;
  /** rgb: `&x` brightens x, and `&&` is an ampersand. */
  readonly escapes?: boolean;

  /** Psion and CASIO. Default: `set`, or `replace` in a `cell`. */
  readonly mode?: RasterMode;
  /** Psion. Default: `black`. */
  readonly plane?: (typeof PLANES)[number];
  /** CASIO and OpenComputers: a place on the text grid, from 1, instead of `x` and `y`. */
  readonly cell?: { readonly column: number; readonly row: number };
  /** CASIO: the text is a listing in these tokens, such as `\Locate `. */
  readonly tokens?: Spelling;
  /** OpenComputers: the colour behind the characters. Default: what each cell has. */
  readonly background?: Color;
}

export interface TextMetrics {
  /** Of the widest line, as the font's own software measures it. */
  readonly width: number;
  readonly height: number;
  /** How far the pen moves on the longest line. */
  readonly advance: number;
  /** The box around the glyphs' ink on the screen, without shadows. */
  readonly ink: Rect;
  /** Where following text would go. */
  readonly cursor: Point;
  /** Each character that the font lacks, once. A code is given in hex, as `0x7F`. */
  readonly missing: readonly string[];
  /** Some ink falls outside the screen or the clip. */
  readonly clipped: boolean;
}

export type Machine = 'gp32' | 'psion' | 'casio' | 'oc' | 'rgb';

const EVERY: readonly Machine[] = ['gp32', 'psion', 'casio', 'oc', 'rgb'];

/** The machines that honour each option. */
export const OPTION_MACHINES: Readonly<Record<keyof TextOptions, readonly Machine[]>> = {
  font: EVERY,
  x: EVERY,
  y: EVERY,
  anchor: EVERY,
  align: EVERY,
  wrap: EVERY,
  encoding: EVERY,
  color: EVERY,
  style: EVERY,
  clip: EVERY,
  charSpacing: EVERY,
  lineSpacing: EVERY,
  opacity: ['gp32'],
  mask: ['gp32'],
  effect: ['gp32'],
  shadowOffset: ['gp32'],
  shadowOpacity: ['gp32'],
  shadowEffect: ['gp32'],
  shadow: ['rgb'],
  shadowColor: ['rgb'],
  escapes: ['rgb'],
  mode: ['psion', 'casio'],
  plane: ['psion'],
  cell: ['casio', 'oc'],
  tokens: ['casio'],
  background: ['oc'],
};

export function checkTextOptions(machine: Machine, options: TextOptions): void {
  for (const key in options) {
    const name = key as keyof TextOptions;
    if (!Object.hasOwn(OPTION_MACHINES, name)) throw new TypeError(`"${name}" is not a text option`);
    if (options[name] !== undefined && !OPTION_MACHINES[name].includes(machine)) {
      throw new RangeError(`${name} works on ${OPTION_MACHINES[name].join(' and ')}, not on ${machine}`);
    }
  }
  if (options.font !== undefined) checkFont('font', options.font);
  if (options.cell && (options.x !== undefined || options.y !== undefined))
    throw new RangeError('give either a cell or a position in pixels, not both');
}

/** The options without those that a machine would refuse, for drawing the same text on several. */
export function optionsFor(machine: Machine, options: TextOptions): TextOptions {
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => OPTION_MACHINES[name as keyof TextOptions].includes(machine)),
  );
}
