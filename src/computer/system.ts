// What is on the computer's disk: a system, and the program's folder as /home.

import { startsWith } from '../codec/struct.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import onDemand from '../support/on-demand.cjs';
import { messageOf } from '../support/wording.js';
import { fileOf, folderOf, overlay, type Source, type SourceFolder } from './disk.js';
import { toBytes } from './engine/values.js';
import { KEY_CODES } from './keys.js';
import { LUA_FILES } from './lua.generated.js';

export const HOME = '/home/';
const OPENOS_IN_JAR = 'assets/opencomputers/loot/openos/';
const STAND_IN = 'stand-in/';
/** Programs expect these, to keep their settings in. */
const EMPTY_FOLDERS = ['bin', 'etc', 'usr'];

export interface System {
  readonly files: SourceFolder;
  /** Whether it starts the program. Any other system only finds it in /home. */
  readonly launches: boolean;
}

const textFile = (text: string): Source => fileOf(toBytes(text));

function holds(folder: SourceFolder, path: string): boolean {
  let source: Source | undefined = folder;
  for (const name of path.split('/')) source = source && 'list' in source ? source.list().get(name) : undefined;
  return source !== undefined;
}

export function standIn(): System {
  const keyCodes = Array.from(KEY_CODES, ([name, code]) => `["${name}"] = ${code}`);
  const files = Object.entries(LUA_FILES)
    .filter(([path]) => path.startsWith(STAND_IN))
    .map(([path, text]): [string, Source] => [path.slice(STAND_IN.length), textFile(text)]);
  files.push(['lib/fbsim/key-codes.lua', textFile(`return { ${keyCodes.join(', ')} }`)]);
  for (const name of EMPTY_FOLDERS) files.push([name, folderOf([])]);
  return { files: folderOf(files), launches: true };
}

/** Gives nothing without an init.lua. OpenOS is known by its files, and is given one more boot script. */
export function systemIn(files: SourceFolder): System | undefined {
  if (!holds(files, 'init.lua')) return undefined;
  const isOpenOs = ['boot', 'lib/process.lua', 'lib/shell.lua'].every((path) => holds(files, path));
  if (!isOpenOs) return { files, launches: false };
  const script = folderOf([['boot/99_fbsim.lua', textFile(LUA_FILES['openos-boot.lua'])]]);
  return { files: overlay(files, script), launches: true };
}

/** Gives nothing for a file that is not a zip with OpenOS in it. */
export function systemInJar(jar: Uint8Array): System | undefined {
  if (!startsWith(jar, 'PK')) return undefined;
  const files = Object.entries(unzipOpenOs(jar));
  return systemIn(folderOf(files.map(([name, bytes]) => [name.slice(OPENOS_IN_JAR.length), fileOf(bytes)])));
}

function unzipOpenOs(jar: Uint8Array): Record<string, Uint8Array> {
  let size = 0;
  // fflate makes no file larger than the zip says it is.
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (!name.startsWith(OPENOS_IN_JAR) || name.endsWith('/')) return false;
    size += originalSize;
    if (size <= LIMITS.bytes) return true;
    throw new DecodeError('too-large', 'jar', 0, `expected at most ${LIMITS.bytes} bytes after unzipping, found more`);
  };
  try {
    return onDemand.fflate().unzipSync(jar, { filter });
  } catch (error) {
    if (error instanceof DecodeError) throw error;
    throw new DecodeError('corrupt', 'jar', 0, `expected a whole zip file: ${messageOf(error)}`);
  }
}

export function withHome(system: System, home: SourceFolder): SourceFolder {
  return overlay(system.files, folderOf([['home', home]]));
}
