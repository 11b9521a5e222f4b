// Which files of a folder are compared.

import { readdirSync, statSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { hasDumpName } from '../../devices/dump.js';
import { FORMATS } from '../../formats/table.js';
import { unwrappedName } from '../../formats/unwrap.js';
import { listSome } from '../../support/wording.js';
import type { Flags } from '../flags/settings.js';
import { inspect } from '../io/input.js';
import { note } from '../io/messages.js';

/** Most text files are notes, so their extension proves nothing. */
const PICTURE_EXTENSIONS = FORMATS.flatMap(({ kind, holdsMarks, extensions }) =>
  kind === 'picture' && !holdsMarks ? extensions : [],
);

/** The extensions of a file and of its wrappers: .bin.gz. */
export function endingOf(name: string): string {
  const inner = unwrappedName(name);
  return extname(inner) + name.slice(inner.length);
}

export function stemOf(name: string): string {
  return name.slice(0, name.length - endingOf(name).length);
}

/** A file that is named as a picture counts even if it is broken, so that it gets its error. */
function isScreen(path: string, flags: Flags): boolean {
  if (hasDumpName(path) || PICTURE_EXTENSIONS.includes(extname(unwrappedName(path)).toLowerCase())) return true;
  try {
    const content = inspect(path, { ...flags, from: undefined, sprite: undefined });
    // Any note may happen to have the length of a dump, but an array in one does not.
    if (content.kind === 'dump') return content.bytes.length !== statSync(path).size;
    return content.kind !== 'font' && content.kind !== 'set';
  } catch {
    return false;
  }
}

/** Says which files it leaves out, unless they are hidden. */
export function listScreens(folder: string, flags: Flags): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })) return [];
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const files = names.filter((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile());
  const screens = new Set(files.filter((name) => isScreen(join(folder, name), flags)));
  const others = files.filter((name) => !screens.has(name) && !basename(name).startsWith('.'));
  if (others.length > 0)
    note(`${folder}: not compared, as fbsim reads no picture or dump in them: ${listSome(others)}`);
  return [...screens];
}
