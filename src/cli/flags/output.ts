import { type Command, Option } from 'commander';
import type { EncodePictureOptions } from '../../convert/picture.js';
import type { View } from '../../scene/present.js';
import * as parse from './parse.js';
import { addScopes, type Flags } from './settings.js';

export interface OutputFlags extends Flags, View, Pick<EncodePictureOptions, 'slot' | 'keyColor' | 'palette'> {
  readonly output?: string;
  readonly to?: string;
  readonly pad?: 4 | 8;
  readonly meta?: Record<string, string>;
}

export const WRITER_FLAGS = ['slot', 'meta', 'keyColor', 'pad', 'palette'] as const;

export function addOutputFlags(command: Command): Command {
  command
    .optionsGroup('Output:')
    .option(
      '-o, --output <file>',
      '.png, .txt text art, .bin video memory, any picture format, or .h for a C array (default: the terminal)',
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
    .option('--meta <key=value>', 'OGF: author, name, location or a key of your own; may be repeated', parse.pair)
    .option(
      '--key-color <color>',
      'sprite, mirko: stands for clear pixels, and its own become clear (default: a magenta)',
    )
    .option('--pad <bytes>', 'sprite: pad each column to 4 or 8 bytes (default: 4)', parse.integer)
    .addOption(
      new Option(
        '--palette <palette>',
        "sprite of 8 bits: the GP32's, or one of its own (default: own in C source, else system)",
      ).choices(['system', 'own']),
    );
}
