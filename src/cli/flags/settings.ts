// Makes flags of the settings that the scene and the machines state.

import { type Command, Option } from 'commander';
import { inScope, type Scope, type Setting, type Values, type ValueType } from '../../devices/setting.js';
import { parseSizes } from '../../devices/sizes.js';
import { DEFAULT_DEVICE, MACHINE_SETTINGS, machinesWith } from '../../devices/table.js';
import { READING_SETTINGS, type Reading } from '../../scene/reading.js';
import { ALL_SETTINGS } from '../../scene/settings.js';
import { flagOf } from '../../support/wording.js';
import * as parse from './parse.js';

/** What a command was given. A file is still only its name. */
export interface Flags extends Reading {
  readonly device?: string;
  readonly strict?: boolean;
  /** Among many inputs, the one that a warning is about. */
  readonly currentInput?: string;
  /** A picture is read as a font, if a file beside it says that it is one. */
  readonly prefersFont?: boolean;
}

/** An archive is read through a character set too, so every command has these. */
const SET_SETTINGS = MACHINE_SETTINGS.filter(({ value }) => value.type === 'file' && value.holds === 'set');

const PARSERS: Partial<Record<ValueType['type'], (text: string) => unknown>> = {
  integer: parse.integer,
  wrap: parse.integer,
  choices: parse.list,
  point: parse.point,
  cell: parse.cell,
  size: parse.size,
  rect: parse.rect,
  sprite: parse.sprite,
  numbers: parseSizes,
};

function parserFor(value: ValueType): ((text: string) => unknown) | undefined {
  if (value.type === 'effect') return (text) => parse.effect(text, value.choices, value.withIntensity);
  return value.type === 'choice' && typeof value.choices[0] === 'number' ? parse.integer : PARSERS[value.type];
}

function helpFor(setting: Setting): string {
  const titles = machinesWith(setting).map(({ title }) => title);
  return titles.length > 0 ? `${titles.join(', ')}: ${setting.help}` : setting.help;
}

function optionFor(setting: Setting): Option {
  const { name, argument, value } = setting;
  const flag = flagOf(name, !(value.type === 'switch' && value.usual));
  const option = new Option(argument ? `${flag} ${argument}` : flag, helpFor(setting));
  if (value.type === 'file' && value.repeatable) return option.argParser(parse.paths);
  const parser = parserFor(value);
  if (parser) return option.argParser(parser);
  if (value.type !== 'choice' || value.open) return option;
  const { aliases = {} } = value;
  const check = option.choices([...(value.choices as string[]), ...Object.keys(aliases)]).parseArg;
  return option.argParser((text) => aliases[check?.(text, text) as string] ?? text);
}

/** Under a heading in the help. A flag that the command has already serves the setting too. */
export function addSettings(command: Command, heading: string, settings: readonly Setting[]): Command {
  command.optionsGroup(heading);
  for (const setting of settings) {
    const isThere = command.options.some((option) => option.attributeName() === setting.name);
    if (!isThere && !setting.flag) command.addOption(optionFor(setting));
  }
  return command;
}

export function addScopes(command: Command, heading: string, ...scopes: Scope[]): Command {
  return addSettings(command, heading, inScope(ALL_SETTINGS, ...scopes));
}

/** `owner` is whose device is the default. */
export function addDeviceFlags(command: Command, owner: string, more = ''): Command {
  const help = `a name from \`fbsim devices\`${more} (default: the ${owner}'s own, else ${DEFAULT_DEVICE})`;
  return addScopes(command.optionsGroup('Device:').option('-d, --device <name>', help), 'Device:', 'drawing', 'device');
}

/** Two settings share --size, and the shape of its value tells them apart. It may be given once as each. */
function addSizeFlag(command: Command): void {
  const sharing = [...READING_SETTINGS, ...ALL_SETTINGS].filter(({ flag }) => flag === 'size');
  const help = sharing.map((setting) => `${setting.argument}: ${helpFor(setting)}`).join('; ');
  command.option('--size <size>', help, (text: string, em: number | undefined) => {
    const screen = /x/i.test(text) && sharing.find(({ value }) => value.type === 'size');
    if (!screen) return parse.integer(text);
    command.setOptionValueWithSource(screen.name, parse.size(text), 'cli');
    return em;
  });
  // Commander stores an empty string where a parser gives nothing.
  command.on('option:size', () => command.opts().size === '' && command.setOptionValue('size', undefined));
}

export function addReadingFlags(command: Command, kinds: readonly ('font' | 'picture')[]): Command {
  command
    .optionsGroup('Reading:')
    .option('--from <format>', 'read as this format, or as a "dump" (default: found by content)')
    .option('--strict', 'make any warning an error');
  addSizeFlag(command);
  const forFiles = READING_SETTINGS.filter(({ audience }) => audience.kinds.some((kind) => kinds.includes(kind)));
  return addSettings(command, 'Reading:', [...forFiles, ...SET_SETTINGS]);
}

/** The flags that every command has, but that only a device heeds. */
export function screenFlags(flags: Values): Values {
  const settings = MACHINE_SETTINGS.filter((setting) => setting.flag || SET_SETTINGS.includes(setting));
  return Object.fromEntries(settings.map(({ name }) => [name, flags[name]]));
}
