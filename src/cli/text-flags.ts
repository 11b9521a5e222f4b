import { type Command, Option } from 'commander';
import { RASTER_MODES } from '../../hw/raster/bit-plane.js';
import type { DeviceName } from '../devices/table.js';
import {
  ALIGNMENTS,
  ANCHORS,
  DIRECTIONS,
  OPTION_MACHINES,
  PLANES,
  type Point,
  STYLES,
  type TextOptions,
} from '../firmware/text/options.js';
import { SPELLINGS } from '../model/character-set.js';
import { flagOf } from '../support/wording.js';
import { requireMachine } from './device-flags.js';
import * as parse from './parse.js';

/** Each has the name of its option. */
export type TextFlags = Omit<TextOptions, 'font' | 'x' | 'y' | 'cell' | 'background'> & {
  readonly cell?: Point;
  readonly at?: Point;
};

const choice = (flags: string, help: string, choices: readonly string[]): Option =>
  new Option(flags, help).choices(choices);

export function addTextFlags(command: Command): Command {
  return command
    .optionsGroup('Text:')
    .option('--color <color>', "a CSS colour (default: the font's own; else white, or dark on an LCD)")
    .addOption(choice('--anchor <anchor>', 'which row --at gives (default: top)', ANCHORS))
    .addOption(choice('--align <side>', 'about --at, or across the screen without it', ALIGNMENTS))
    .option('--wrap [width]', 'break lines at this width, or at the edge', parse.integer)
    .option('--style <styles>', `any of ${STYLES.join(',')}`, parse.list)
    .option('--clip <x,y,WxH>', 'draw only here', parse.rect)
    .option('--char-spacing <n>', 'extra pixels after each glyph', parse.integer)
    .option('--line-spacing <n>', 'extra pixels between lines', parse.integer)
    .option('--cell <col,row>', 'CASIO, OpenComputers: a place on the text grid, from 1', parse.point)
    .addOption(choice('--mode <mode>', 'Psion, CASIO: how ink meets the screen', RASTER_MODES))
    .addOption(choice('--plane <plane>', 'Psion: where to draw', PLANES))
    .addOption(choice('--tokens <kind>', 'CASIO: the text is a listing in these tokens', SPELLINGS))
    .option('--opacity <0-31>', 'GP32: of the text', parse.integer)
    .option('--no-mask', "GP32: ignore the font's alpha or shadow mask")
    .option('--effect <type:color[:0-31]>', 'GP32: overlay, add or subtract a colour', parse.effect)
    .option('--shadow-offset <x,y>', "GP32: move the font's shadow", parse.point)
    .option('--shadow-opacity <0-31>', 'GP32: of the shadow', parse.integer)
    .option('--shadow-effect <type:color[:0-31]>', 'GP32: like --effect, for the shadow', parse.effect)
    .addOption(choice('--shadow <direction>', "rgb: Homeworld's one-pixel shadow", DIRECTIONS))
    .option('--shadow-color <color>', 'rgb: of that shadow (default: black)')
    .option('--escapes', 'rgb: &x brightens x, as in Homeworld');
}

export function textOptions({ at, cell, mask, ...flags }: TextFlags, devices: readonly DeviceName[]): TextOptions {
  const given = {
    ...flags,
    ...at,
    font: undefined,
    background: undefined,
    mask: mask ? undefined : false,
    cell: cell && { column: cell.x, row: cell.y },
  };
  const entries = Object.entries(given).filter(
    ([name, value]) => Object.hasOwn(OPTION_MACHINES, name) && value !== undefined,
  );
  for (const [name, value] of entries)
    requireMachine(flagOf(name, value), value, OPTION_MACHINES[name as keyof TextOptions], devices);
  return Object.fromEntries(entries);
}
