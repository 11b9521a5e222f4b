import type { Command } from 'commander';
import type { EncodePictureOptions } from '../../convert/picture.js';
import type { View } from '../../scene/present.js';
import * as parse from './parse.js';
import { addScopes, type Flags } from './settings.js';

export interface OutputFlags extends Flags, View, Pick<EncodePictureOptions, 'slot'> {
  readonly output?: string;
  readonly to?: string;
  readonly meta?: Record<string, string>;
}

export function addOutputFlags(command: Command): Command {
  command
    .optionsGroup('Output:')
    .option(
      '-o, --output <file>',
      '.png, .txt text art, .bin video memory, or any picture format (default: the terminal)',
      parse.path,
    )
    .option('--scale <n>', 'whole-number zoom', parse.integer)
    .option('--crop', 'trim to what was drawn');
  return addWriterFlags(addScopes(command, 'Output:', 'view'));
}

export function addWriterFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--to <format>', 'a name from `fbsim formats`, or "dump" (default: by extension)')
    .option('--slot <slot>', '.g1m: PICT1 to PICT20, or CAPT1 to CAPT20')
    .option('--meta <key=value>', 'OGF: author, name, location or a key of your own; may be repeated', parse.pair);
}
