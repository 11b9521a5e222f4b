// The settings that every machine has, and what holds for all settings.

import { type FileKind, inScope, isGiven, type Setting, setting, type Values } from '../devices/setting.js';
import { DEVICES, type DeviceName, findDevice, MACHINE_SETTINGS } from '../devices/table.js';
import type { PictureOptions } from '../firmware/device.js';
import { ALIGNMENTS, ANCHORS, type Point, STYLES, type TextOptions } from '../firmware/text/options.js';
import type { Color } from '../model/color.js';
import type { Font } from '../model/font.js';
import { DITHERS } from '../model/quantize.js';
import type { Rendering } from '../model/redraw.js';
import { LOOKS, type LookOptions } from '../view/look.js';
import type { Reading } from './reading.js';

/** Under the names of the flags, with files decoded. A machine's own are in it too. */
export interface Settings
  extends Values,
    Omit<TextOptions, 'font' | 'x' | 'y' | 'background'>,
    Omit<PictureOptions, 'x' | 'y'>,
    Pick<Reading, 'size' | 'crisp' | 'hinting'>,
    LookOptions {
  readonly at?: Point;
  readonly background?: Color;
  readonly vramIn?: Uint8Array;
  readonly crop?: boolean;
  readonly fallback?: readonly Font[];
  readonly fallbackSize?: number;
  readonly sizes?: readonly number[];
}

const SPACING = { type: 'integer', usual: 0 } as const;

export const BACKGROUND = setting(
  'drawing',
  'background <color>',
  'Background',
  'a CSS colour (default: black, or clear on an LCD)',
  { type: 'color' },
);
export const VRAM_IN = setting('drawing', 'vramIn <file>', 'Start from', 'start from this video memory', {
  type: 'file',
  holds: 'dump',
});
export const TINT = setting(
  'picture',
  'color <color>',
  'Tint',
  "draw the picture's dark parts in this colour, and leave its light ones clear",
  { type: 'color' },
);

export const FALLBACK_SETTINGS: readonly Setting[] = [
  setting('text', 'fallback <font>', 'Fallback', 'take missing characters from this font; may be repeated', {
    type: 'file',
    holds: 'font',
    repeatable: true,
  }),
  {
    ...setting('text', 'fallbackSize <n>', 'Fallback size', "of a TrueType fallback (default: the main font's size)", {
      type: 'integer',
      min: 1,
    }),
    whyUnused({ fallback, sizes }: Values): string | undefined {
      if (!fallback) return 'there is no fallback';
      return sizes ? '`sizes` gives every font its size' : undefined;
    },
  },
];

/** How a TrueType fallback is drawn. */
export function fallbackRendering({ fallbackSize, size, crisp, hinting }: Settings): Rendering {
  return { size: fallbackSize ?? size, smooth: !crisp, hinting };
}

export const COMMON_SETTINGS: readonly Setting[] = [
  setting('drawing', 'at <x,y>', 'Position', 'position in pixels, from 0', { type: 'point' }),
  setting('text', 'color <color>', 'Colour', "a CSS colour (default: the font's own; else white, or dark on an LCD)", {
    type: 'color',
  }),
  TINT,
  BACKGROUND,
  VRAM_IN,
  setting('text', 'align <side>', 'Align', 'about the position, or across the screen without one', {
    type: 'choice',
    choices: ALIGNMENTS,
  }),
  setting('text', 'anchor <anchor>', 'Anchor', 'which row the position gives (default: top)', {
    type: 'choice',
    choices: ANCHORS,
  }),
  setting('text', 'wrap [width]', 'Wrap', 'break lines at this width, or at the edge', { type: 'wrap' }),
  setting('text', 'style <styles>', 'Style', `any of ${STYLES.join(',')}`, { type: 'choices', choices: STYLES }),
  setting('text', 'clip <x,y,WxH>', 'Clip', 'draw only here', { type: 'rect' }),
  setting('text', 'charSpacing <n>', 'Letter gap', 'extra pixels after each glyph', SPACING),
  setting('text', 'lineSpacing <n>', 'Line gap', 'extra pixels between lines', SPACING),
  ...FALLBACK_SETTINGS,
  setting('text', 'sizes <sizes>', 'Sizes', 'draw a TrueType font at each of these sizes, such as 8-14 or 9,12', {
    type: 'numbers',
  }),
  setting('picture', 'fit', 'Fit to screen', 'scale the picture to fit the screen', { type: 'switch' }),
  setting(
    'picture',
    'dither <method>',
    'Dither',
    'for colours that the screen lacks; none and threshold take the nearest',
    {
      type: 'choice',
      choices: DITHERS,
      aliases: { threshold: 'none' },
    },
  ),
  setting('view', 'look <look>', 'Look', 'lcd adds panel colours and pixel gaps, at a zoom of 3 unless given', {
    type: 'choice',
    choices: LOOKS,
  }),
];

export const ALL_SETTINGS: readonly Setting[] = [...COMMON_SETTINGS, ...MACHINE_SETTINGS];

/** The settings that a device honours. */
export function settingsOf(device: DeviceName): Setting[] {
  const { machine, dumpBytes } = findDevice(device);
  return [...COMMON_SETTINGS.filter((common) => common !== VRAM_IN || dumpBytes), ...(machine.settings ?? [])];
}

/** Those that bear on drawing text, a picture or a dump. */
export function bearingOn(settings: readonly Setting[], subject: 'text' | 'picture' | 'dump'): Setting[] {
  return subject === 'dump'
    ? inScope(settings, 'device', 'view')
    : inScope(settings, 'device', 'view', 'drawing', subject);
}

/** Throws if a setting is given that none of the devices honours, and says which do. */
export function checkHonoured(settings: readonly Setting[], values: Values, devices: readonly DeviceName[]): void {
  for (const given of settings.filter((each) => isGiven(each, values))) {
    const honours = (device: DeviceName): boolean => settingsOf(device).includes(given);
    if (devices.some(honours)) continue;
    const able = DEVICES.filter(({ name, label }) => label && honours(name)).map(({ name }) => name);
    throw new RangeError(`\`${given.name}\` does not work on ${devices.join(', ')}; it does on ${able.join(', ')}`);
  }
}

/** For drawing one text on several devices: without what this one would refuse. */
export function onlyHonoured(settings: Settings, device: DeviceName, hasFont: boolean): Settings {
  const honoured = settingsOf(device);
  const refused = ALL_SETTINGS.filter((each) => !honoured.includes(each)).map(({ name }) => name);
  if (!hasFont) refused.push(...(findDevice(device).machine.needFont ?? []));
  return Object.fromEntries(Object.entries(settings).filter(([name]) => !refused.includes(name)));
}

/** The values, with what each named file holds in place of its name. */
export function openFiles(values: Values, open: (name: string, holds: FileKind) => unknown): Settings {
  const opened = ALL_SETTINGS.flatMap(({ name, value }) => {
    if (value.type !== 'file' || values[name] === undefined) return [];
    const contents = [values[name]].flat().map((file) => open(file as string, value.holds));
    return [[name, value.repeatable ? contents.filter(Boolean) : contents[0]]];
  });
  return { ...values, ...Object.fromEntries(opened) };
}
