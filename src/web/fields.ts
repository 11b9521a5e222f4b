// Every control on the page, as data.

import { COLOR_MODELS } from '../../hw/gp32/color.js';
import { DEPTHS } from '../../hw/gp32/lcd-controller.js';
import { RASTER_MODES } from '../../hw/raster/bit-plane.js';
import type { DeviceName } from '../devices/table.js';
import { DITHERS } from '../firmware/picture/quantize.js';
import { ALIGNMENTS, ANCHORS, PLANES, STYLES } from '../firmware/text/options.js';
import { SPELLINGS } from '../model/character-set.js';
import { ENCODINGS } from '../model/encoding.js';
import { LOOKS } from '../view/look.js';
import {
  choice,
  color,
  effect,
  integer,
  type MakeControl,
  pair,
  point,
  several,
  size,
  toggle,
  words,
  wrap,
} from './controls.js';
import type { Field, Fields, Subject } from './form.js';
import type { Reading } from './open.js';
import type { Settings } from './scene.js';

const only =
  (...subjects: Subject[]) =>
  <T>(label: string, control: MakeControl<T>): Field<T> => ({ label, control, subjects });
const [forText, forPicture, forDrawing] = [only('text'), only('picture'), only('text', 'picture')];
const always = only('text', 'picture', 'dump');

export const ZOOMS = [1, 2, 3, 4, 5, 6];

export const SHARED_FIELDS: Fields<Settings> = {
  at: forDrawing('Position', point),
  align: forText('Align', choice(ALIGNMENTS)),
  anchor: forText('Anchor', choice(ANCHORS)),
  wrap: forText('Wrap', wrap),
  charSpacing: forText('Letter gap', integer('0')),
  lineSpacing: forText('Line gap', integer('0')),
  fit: forPicture('Fit to screen', toggle()),
  dither: forPicture('Dither', choice(DITHERS)),
  look: always('Look', choice(LOOKS)),
  scale: always('Zoom', choice(ZOOMS, 'fit')),
};

export const READING_FIELDS: Fields<Reading> = {
  item: always('Item', words('name or number')),
  ignoreChecksum: always('Ignore checksum', toggle()),
  encoding: always('Encoding', choice(ENCODINGS, "the file's")),
  size: always('TrueType size', integer('16', 1)),
  crisp: always('TrueType crisp', toggle()),
  grid: always('Sheet grid', size),
  padding: always('Sheet padding', integer('0', 0)),
  border: always('Sheet border', integer('0', 0)),
  first: always('Sheet first code', integer('32', 0)),
  proportional: always('Sheet proportional', toggle()),
  sprite: always('Raw sprite', size),
};

const paints = (ink = '', paper = ''): Fields<Settings> => ({
  color: forText('Colour', color(ink)),
  background: forDrawing('Background', color(paper)),
  style: forText('Style', several(STYLES)),
});
const mode = forText('Mode', choice(RASTER_MODES, 'default'));
const cell = forText('Cell', pair('column', 'row', 1));

export interface MachineSpec {
  readonly title: string;
  /** The first is chosen at the start. */
  readonly models: Readonly<Partial<Record<DeviceName, string>>>;
  /** What is printed on the case, and on its keys. */
  readonly badge: string;
  readonly keys: readonly string[];
  readonly fields: Fields<Settings>;
}

export const MACHINES: Readonly<Record<'gp32' | 'psion' | 'casio' | 'oc', MachineSpec>> = {
  gp32: {
    title: 'GP32',
    models: { gp32: '16-bit colour', 'gp32-8': '8-bit palette' },
    badge: 'GP32',
    keys: ['', 'A', 'B'],
    fields: {
      ...paints('', '#182858'),
      opacity: forText('Opacity', integer('31', 0, 31)),
      mask: forText('Mask', toggle(true)),
      effect: forText('Effect', effect),
      shadowOffset: forText('Shadow offset', point),
      shadowOpacity: forText('Shadow opacity', integer('31', 0, 31)),
      shadowEffect: forText('Shadow effect', effect),
      depth: always('Bits a pixel', choice(DEPTHS, "the model's")),
      colorModel: always('Colour model', choice(COLOR_MODELS)),
    },
  },
  psion: {
    title: 'Psion',
    models: { psion3a: 'Series 3a', psion3: 'Series 3', 'psion-siena': 'Siena', 'psion-workabout': 'Workabout' },
    badge: 'SERIES 3',
    keys: ['System', 'Data', 'Word', 'Agenda', 'Time', 'World', 'Calc', 'Sheet'],
    fields: { ...paints(), mode, plane: forText('Plane', choice(PLANES)) },
  },
  casio: {
    title: 'CASIO',
    models: { casio: 'fx-9860G' },
    badge: 'fx-9860G',
    keys: ['F1', 'F2', 'F3', 'F4', 'F5', 'F6'],
    fields: {
      ...paints(),
      mode,
      cell,
      tokens: forText('Tokens', choice(SPELLINGS, 'none')),
      grey: always('Four shades', toggle()),
    },
  },
  oc: {
    title: 'OpenComputers',
    models: { 'oc-t2': 'Tier 2', oc: 'Tier 3', 'oc-t1': 'Tier 1' },
    badge: '',
    keys: [],
    fields: { ...paints(), cell, keepPalette: forPicture('Keep palette', toggle()) },
  },
};
