// Reads the files that a command is given.

import { existsSync } from 'node:fs';
import { decodeText } from '../../codec/text.js';
import { type Dump, guessDump, hasDumpName, isUnknown, readDump } from '../../devices/dump.js';
import { charRomFor } from '../../devices/roms.js';
import { isGiven } from '../../devices/setting.js';
import { nativeDevice } from '../../devices/show.js';
import { DEFAULT_DEVICE, type DeviceName, findDevice, MACHINE_SETTINGS, machinesWith } from '../../devices/table.js';
import { expectFont, expectSet } from '../../formats/decode.js';
import type { Content, DecodeOptions } from '../../formats/format.js';
import { findFormat } from '../../formats/table.js';
import { identify } from '../../formats/unsupported.js';
import type { CharacterSet } from '../../model/character-set.js';
import type { Font } from '../../model/font.js';
import type { Picture } from '../../model/picture.js';
import { readLimited } from '../../node/files.js';
import { folderAround, readFontBytes } from '../../node/folder.js';
import { decodeFrom, loadFont, resolveBundled, resolveFont } from '../../node/load.js';
import { decodeOptionsOf, unheededReading } from '../../scene/reading.js';
import { type Drawn, drawScene, type Scene } from '../../scene/scene.js';
import { ALL_SETTINGS, openFiles, type Settings } from '../../scene/settings.js';
import { DecodeError } from '../../support/errors.js';
import { warningsOf } from '../../support/warnings.js';
import type { Flags } from '../flags/settings.js';
import { blaming, isGlyphError, naming } from './errors.js';
import { warnOf } from './messages.js';

function openSet(path: string, { strict }: Flags): CharacterSet {
  const set = naming(path, () => expectSet(read(path, {})));
  return reported(path, set, { strict });
}

export function decodeOptions(flags: Flags): DecodeOptions {
  const { grid, padding, border, first, proportional } = flags;
  if (!grid && [padding, border, first, proportional].some((flag) => flag !== undefined))
    throw new Error('a font sheet needs --grid WxH');
  return { ...decodeOptionsOf(flags), set: flags.set === undefined ? undefined : openSet(flags.set as string, flags) };
}

const wantsFont = ({ prefersFont, from }: Flags): boolean => prefersFont || findFormat(from ?? '')?.kind === 'font';
const readBytes = (path: string, flags: Flags): Uint8Array =>
  wantsFont(flags) ? readFontBytes(path) : readLimited(path);

function read(path: string, flags: Flags, bytes = readBytes(path, flags)): Content {
  return decodeFrom(path, bytes, { ...(wantsFont(flags) && folderAround(path)), ...decodeOptions(flags) });
}

/** The device that is named, or else the only one that has a flag that was given. */
function deviceOfFlags(flags: Flags): DeviceName | undefined {
  if (flags.device !== undefined) return findDevice(flags.device).name;
  const telling = MACHINE_SETTINGS.find((setting) => setting.shapesMemory && isGiven(setting, flags));
  return telling && (machinesWith(telling)[0].models[0].name as DeviceName);
}

function readOrDump(path: string, flags: Flags): Content | Dump {
  const bytes = readBytes(path, flags);
  if (flags.from === 'dump') return readDump(bytes, deviceOfFlags(flags));
  try {
    return read(path, flags, bytes);
  } catch (error) {
    if (flags.from || flags.sprite || flags.grid) throw error;
    const dump = guessDump(path, bytes, error, deviceOfFlags(flags));
    if (dump) return dump;
    if (isUnknown(error) && hasDumpName(path) && !identify(readDump(bytes).bytes))
      error.message += '; a dump of this length needs --device, and a headerless sprite needs --sprite WxH';
    throw error;
  }
}

function reported<T extends Content | Dump>(path: string, content: T, flags: Flags): T {
  warnOf(flags, warningsOf(content), path);
  return content;
}

/** Any file, dump or bundled font, without printing its warnings. */
export function inspect(path: string, flags: Flags): Content | Dump {
  return naming(path, () => readOrDump(resolveBundled(path), flags));
}

/** One of several files, so a flag that has no bearing on it may be meant for another. */
export function openOneOf(path: string, flags: Flags): Content | Dump {
  return reported(path, inspect(path, flags), flags);
}

export function open(path: string, flags: Flags): Content | Dump {
  const content = openOneOf(path, flags);
  warnOf(flags, unheededReading(flags, content, path));
  return content;
}

export function openFont(name: string, flags: Flags): Font {
  const path = resolveFont(name);
  const font = naming(name, () => expectFont(read(path, { ...flags, prefersFont: true })));
  warnOf(flags, warningsOf(font), name);
  warnOf(flags, unheededReading(flags, font, name));
  return font;
}

export function readTextFile(path: string, encoding: string | undefined): string {
  const remedy = 'name its code page with --input-encoding, such as windows-1252';
  const text = naming(path, () => decodeText(readLimited(path), 'text', remedy, encoding));
  let end = text.length;
  // Zero padding and the DOS end-of-file mark are not text.
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** `FILE#2` is an item of a file, as --item is for the main one, unless a file has that very name. */
function splitItem(name: string): { path: string; item?: string } {
  const mark = name.lastIndexOf('#');
  return mark < 1 || existsSync(name) ? { path: name } : { path: name.slice(0, mark), item: name.slice(mark + 1) };
}

/** The files that settings name, and that an output must not replace. Video memory may be drawn on in place. */
export function settingFiles(flags: Flags): (string | undefined)[] {
  const kept = ALL_SETTINGS.filter(({ value }) => value.type === 'file' && value.holds !== 'dump');
  return kept.flatMap(({ name }) => (flags[name] ?? []) as string | string[]).map((file) => splitItem(file).path);
}

export function openSettings(flags: Flags): Settings {
  return openFiles(flags, (path, holds) => {
    if (holds === 'dump')
      return reported(
        path,
        naming(path, () => readDump(readLimited(path), deviceOfFlags(flags))),
        flags,
      ).bytes;
    if (holds === 'set') return openSet(path, flags);
    const { path: file, item } = splitItem(path);
    return openFont(file, { item, strict: flags.strict });
  });
}

/** `dumpPath` is the file to blame if video memory does not fit the device. */
export function draw(scene: Omit<Scene, 'loadBundled'>, dumpPath: unknown): Drawn {
  try {
    return drawScene({ ...scene, loadBundled: loadFont });
  } catch (error) {
    const isAtFault = error instanceof DecodeError && !isGlyphError(error);
    throw isAtFault && typeof dumpPath === 'string' ? blaming(dumpPath, error) : error;
  }
}

/** Puts a picture or a dump on the device that is named, or else on its own. */
export function drawFile(path: string, subject: Picture | Dump, flags: Flags): Drawn {
  const own = subject.kind === 'dump' ? subject.device : nativeDevice(subject);
  const { name: device } = findDevice(flags.device ?? own ?? DEFAULT_DEVICE);
  const drawn = draw({ device, subject, settings: openSettings(flags) }, flags.vramIn ?? path);
  warnOf(flags, warningsOf(drawn));
  return drawn;
}

/** The font in which a picture's cells become pixels, where it goes through no screen. */
export function charRomOf(picture: Picture, flags: Flags): Font | undefined {
  return (openSettings(flags).charRom as Font | undefined) ?? charRomFor(picture, loadFont);
}
