// The settings that say how a file is read.

import type { Size } from '../../hw/raster/clip.js';
import type { Dump } from '../devices/dump.js';
import { isGiven, type Setting, setting, type Values, type ValueType, valuesOf } from '../devices/setting.js';
import type { Content, DecodeOptions, SheetOptions } from '../formats/format.js';
import { findFormat } from '../formats/table.js';
import { ENCODINGS } from '../model/encoding.js';
import { HINTINGS } from '../model/redraw.js';
import type { Warning } from '../support/warnings.js';
import { noEffect } from './warnings.js';

export interface Reading
  extends Values,
    Pick<DecodeOptions, 'item' | 'ignoreChecksum' | 'encoding' | 'size' | 'hinting' | 'sprite'>,
    Pick<SheetOptions, 'padding' | 'border' | 'first' | 'proportional'> {
  readonly from?: string;
  readonly crisp?: boolean;
  readonly grid?: Size;
}

/** The files that a setting is for. */
interface Audience {
  readonly kinds: readonly ('font' | 'picture')[];
  /** Completes "the file is …". */
  readonly otherwise: string;
  heeds(content: Content | Dump): boolean;
}

export interface ReadingSetting extends Setting {
  readonly audience: Audience;
}

function readersOf(option: keyof DecodeOptions, kind: 'font' | 'picture', otherwise: string): Audience {
  const heeds = (content: Content | Dump): boolean =>
    content.kind !== 'dump' && Boolean(findFormat(content.format)?.readOptions?.includes(option));
  return { kinds: [kind], otherwise, heeds };
}

const ANY_FILE: Audience = { kinds: ['font', 'picture'], otherwise: '', heeds: () => true };
const NO_DUMP: Audience = { ...ANY_FILE, otherwise: 'a dump', heeds: ({ kind }) => kind !== 'dump' };
const FONTS: Audience = { kinds: ['font'], otherwise: 'not a font', heeds: ({ kind }) => kind === 'font' };
const OUTLINES = readersOf('size', 'font', 'not a TrueType font');
const SHEETS = readersOf('sheet', 'font', 'not read as a font sheet');
const SPRITES = readersOf('sprite', 'picture', 'not read as a sprite');

const SWITCH: ValueType = { type: 'switch' };
const PIXELS: ValueType = { type: 'integer', usual: 0, min: 0 };

function reading(audience: Audience, usage: string, label: string, help: string, value: ValueType): ReadingSetting {
  return { ...setting('reading', usage, label, help, value), audience };
}

export const READING_SETTINGS: readonly ReadingSetting[] = [
  reading(
    NO_DUMP,
    'item <item>',
    'Item',
    'which font, bitmap, image or archive item, by number from 0 or by name (name:2 for one called 2); 4,5 pairs two planes',
    { type: 'text' },
  ),
  reading(ANY_FILE, 'ignoreChecksum', 'Ignore checksum', 'read a file whose checksum is wrong', SWITCH),
  reading(FONTS, 'encoding <name>', 'Encoding', "what the font's codes mean, such as cp437", {
    type: 'choice',
    choices: ENCODINGS,
    usual: "the file's",
    open: true,
  }),
  {
    ...reading(OUTLINES, 'size N', 'TrueType size', 'pixels to the em of a TrueType font (16)', {
      type: 'integer',
      usual: 16,
      min: 1,
    }),
    flag: 'size',
  },
  reading(OUTLINES, 'crisp', 'TrueType crisp', 'rasterise TrueType without smoothing, as on a one-bit screen', SWITCH),
  reading(
    OUTLINES,
    'hinting <whose>',
    'TrueType hinting',
    "fit TrueType to the pixels by the font's hints, FreeType's, or none (default: the font's, if it has any)",
    {
      type: 'choice',
      choices: HINTINGS,
      usual: 'default',
    },
  ),
  reading(SHEETS, 'grid <WxH>', 'Sheet grid', 'read a PNG or BMP as a font sheet with glyphs of this size', {
    type: 'size',
  }),
  reading(SHEETS, 'padding <n>', 'Sheet padding', 'sheet: blank pixels around each glyph', PIXELS),
  reading(SHEETS, 'border <n>', 'Sheet border', 'sheet: pixels between the cells', PIXELS),
  reading(SHEETS, 'first <code>', 'Sheet first code', 'sheet: the first code, as 32 or 0x20 (default: 32)', {
    ...PIXELS,
    usual: 32,
  }),
  reading(SHEETS, 'proportional', 'Sheet proportional', 'sheet: trim the blank columns of each glyph', SWITCH),
  reading(SPRITES, 'sprite <WxH>', 'Raw sprite', 'read a headerless sprite; add x8 or x16 to give its bits', {
    type: 'sprite',
  }),
];

export function decodeOptionsOf(values: Reading): DecodeOptions {
  const {
    from,
    item,
    ignoreChecksum,
    encoding,
    size,
    crisp,
    hinting,
    sprite,
    grid,
    padding,
    border,
    first,
    proportional,
  } = values;
  const sheet = grid && { ...grid, padding, border, first, proportional };
  return { format: from, item, ignoreChecksum, encoding, size, smooth: !crisp, hinting, sprite, sheet };
}

/** Only what had a bearing on this file. */
export function heededReading(values: Reading, content: Content | Dump): Reading {
  return valuesOf(
    READING_SETTINGS.filter(({ audience }) => audience.heeds(content)),
    values,
  );
}

export function unheededReading(values: Reading, content: Content | Dump, file: string): Warning[] {
  // Those for outlines may be meant for a fallback.
  const given = READING_SETTINGS.filter(
    (each) => isGiven(each, values) && !(values.fallback && each.audience === OUTLINES),
  );
  return noEffect(given, ({ audience }) => (audience.heeds(content) ? undefined : `${file} is ${audience.otherwise}`));
}
