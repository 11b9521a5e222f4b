// The flags that say how a file is read, and the reading.

import type { Command } from 'commander';
import { checkChoice } from '../../hw/check.js';
import { DUMP_NAME, type Dump, deviceOfDump, guessDump, isUnknown } from '../devices/dump.js';
import { needsFullRom } from '../devices/roms.js';
import { type AnyDeviceOptions, DEVICE_NAMES, type DeviceName } from '../devices/table.js';
import { expectFont, expectSet } from '../formats/decode.js';
import type { Content, DecodeOptions, RawSpriteOptions } from '../formats/format.js';
import type { CharacterSet } from '../model/character-set.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { readLimited } from '../node/files.js';
import { decodeFrom, resolveBundled, resolveFont } from '../node/load.js';
import { naming, warn, warnUnused } from './messages.js';
import * as parse from './parse.js';

export interface InputFlags extends Pick<AnyDeviceOptions, 'depth' | 'grey'> {
  readonly from?: string;
  readonly item?: string;
  readonly ignoreChecksum?: boolean;
  readonly encoding?: string;
  readonly size?: parse.Sizes;
  readonly crisp?: boolean;
  readonly grid?: { width: number; height: number };
  readonly padding?: number;
  readonly border?: number;
  readonly first?: number;
  readonly proportional?: boolean;
  readonly sprite?: RawSpriteOptions;
  readonly set?: string;
  readonly device?: string;
}

export function addInputFlags(command: Command, kinds: readonly ('font' | 'picture')[]): Command {
  command
    .optionsGroup('Reading:')
    .option('--from <format>', 'read as this format, or as a "dump" (default: found by content)')
    .option(
      '--item <item>',
      'which font, bitmap, image or archive item, by name or number from 0; 4,5 pairs Psion bitmaps',
    )
    .option('--ignore-checksum', 'read a file whose checksum is wrong')
    .option('--strict', 'make any warning an error')
    .option('--size <size>', 'N: pixels to the em of a TrueType font (16); WxH: the rgb screen (640x480)', parse.sizes)
    .option('--set <file>', "a FONTCHARACTER set in place of the fx-9860G's");
  if (kinds.includes('picture'))
    command.option('--sprite <WxH>', 'read a headerless GP32 sprite; add x8 or x16 to give its bits', parse.sprite);
  if (!kinds.includes('font')) return command;
  return command
    .option('--encoding <name>', "what the font's codes mean, such as cp437")
    .option('--crisp', 'rasterise TrueType without smoothing')
    .option('--grid <WxH>', 'read a PNG or BMP as a font sheet with glyphs of this size', parse.size)
    .option('--padding <n>', 'sheet: blank pixels around each glyph', parse.integer)
    .option('--border <n>', 'sheet: pixels between the cells', parse.integer)
    .option('--first <code>', 'sheet: the first code, as 32 or 0x20 (default: 32)', parse.integer)
    .option('--proportional', 'sheet: trim the blank columns of each glyph');
}

export function openSet(path: string | undefined): CharacterSet | undefined {
  return path === undefined ? undefined : naming(path, () => expectSet(report(path, read(path, {}))));
}

export function decodeOptions(flags: InputFlags): DecodeOptions {
  const { from, item, ignoreChecksum, encoding, grid, padding, border, first, proportional, sprite } = flags;
  if (!grid && [padding, border, first, proportional].some((flag) => flag !== undefined))
    throw new Error('a font sheet needs --grid WxH');
  const sheet = grid && { ...grid, padding, border, first, proportional };
  return {
    format: from,
    item,
    ignoreChecksum,
    encoding,
    sheet,
    sprite,
    size: flags.size?.font,
    smooth: !flags.crisp,
    set: openSet(flags.set),
  };
}

function read(path: string, flags: InputFlags, bytes = readLimited(path)): Content {
  return decodeFrom(path, bytes, decodeOptions(flags));
}

/** The device that is named, or else the only one that has a flag that was given. */
function deviceOfFlags({ device, depth, grey, size }: InputFlags): DeviceName | undefined {
  if (device !== undefined) return checkChoice('--device', device, DEVICE_NAMES);
  return depth !== undefined ? 'gp32' : grey ? 'casio' : size?.screen ? 'rgb' : undefined;
}

function readOrDump(path: string, flags: InputFlags): Content | Dump {
  const bytes = readLimited(path);
  const dump = (): Dump => ({ kind: 'dump', bytes, device: deviceOfFlags(flags) ?? deviceOfDump(bytes.length) });
  if (flags.from === 'dump') return dump();
  try {
    return read(path, flags, bytes);
  } catch (error) {
    if (flags.from || flags.sprite || flags.grid) throw error;
    if (guessDump(path, bytes.length, error)) return dump();
    if (isUnknown(error) && DUMP_NAME.test(path)) {
      if (deviceOfFlags(flags)) return dump();
      error.message += `; a dump of ${bytes.length} bytes needs --device, and a headerless sprite needs --sprite WxH`;
    }
    throw error;
  }
}

/** For the commands that read one file. Where there are several, a flag may be meant for another. */
export function warnUnusedReading(path: string, content: Content | Dump, flags: InputFlags): void {
  if (content.kind !== 'font' || content.format !== 'truetype')
    warnUnused({ '--size N': flags.size?.font, '--crisp': flags.crisp }, `${path} is not a TrueType font`);
  if (content.kind !== 'font') warnUnused({ '--encoding': flags.encoding }, `${path} is not a font`);
  if (content.kind === 'dump') warnUnused({ '--item': flags.item }, `${path} is a dump`);
}

function report<T extends Content | Dump>(path: string, content: T): T {
  for (const warning of 'warnings' in content ? content.warnings : []) warn(`${path}: ${warning}`);
  return content;
}

/** Any file, dump or bundled font, without printing its warnings. */
export function inspect(path: string, flags: InputFlags): Content | Dump {
  return naming(path, () => readOrDump(resolveBundled(path), flags));
}

export function open(path: string, flags: InputFlags): Content | Dump {
  return report(path, inspect(path, flags));
}

export function openFont(name: string, flags: InputFlags): Font {
  const path = resolveFont(name);
  const font = report(
    name,
    naming(name, () => expectFont(read(path, flags))),
  );
  warnUnusedReading(name, font, flags);
  return font;
}

/** The user's character ROM, or the large bundled one if some character may need it. */
export function chooseCharRom(
  name: string | undefined,
  content: string | ArrayLike<number> | Picture | undefined,
): Font | undefined {
  if (name !== undefined) return openFont(name, {});
  return content !== undefined && needsFullRom(content) ? openFont('oc-full', {}) : undefined;
}
