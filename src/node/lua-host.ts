// What the computer needs of Node: the engine's file, a watchdog, and folders that it can read but not leave.

import { type Dirent, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { createContext, Script } from 'node:vm';
import { narrowText } from '../codec/text.js';
import { WATCHDOG_TIME } from '../computer/clock.js';
import { fileOf, folderOf, overlay, type Source, type SourceFolder } from '../computer/disk.js';
import type { MachineOptions, Watchdog } from '../computer/machine.js';
import { type System, standIn, systemIn, systemInJar } from '../computer/system.js';
import { once } from '../support/once.js';
import { isInside, readLimited } from './files.js';
import { luaEnginePath } from './lua-engine.js';

const loadEngine = once(() => new WebAssembly.Module(readFileSync(luaEnginePath())));

/** `node:vm` is used only for its timeout, which can stop WebAssembly too. */
export function createWatchdog(milliseconds = WATCHDOG_TIME): Watchdog {
  const script = new Script('work()');
  const context = createContext();
  return (work) => {
    context.work = work;
    try {
      script.runInContext(context, { timeout: milliseconds });
      return true;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
      throw error;
    }
  };
}

/** Lua source without the byte-order mark or the UTF-16 that an editor may have saved it with. */
export function readLuaSource(path: string): Uint8Array {
  try {
    return narrowText(readLimited(path));
  } catch (error) {
    // Node names no path when it is a folder.
    throw Object.assign(error as Error, { path });
  }
}

/** What cannot be read is not there. Errors would also tell the program the host's paths. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Only plain files and folders, and only links that stay inside `root`. */
function sourceAt(root: string, folder: string, entry: Dirent): Source | undefined {
  const path = realpathSync(join(folder, entry.name));
  // A link to a folder that holds it would make the tree endless.
  if (!isInside(root, path) || path === folder || isInside(path, folder)) return undefined;
  const stats = statSync(path);
  if (stats.isDirectory()) return folderAt(root, path);
  if (!stats.isFile()) return undefined;
  const read = entry.name.endsWith('.lua') ? readLuaSource : readLimited;
  return {
    size: stats.size,
    read(): Uint8Array {
      const bytes = attempt(() => (realpathSync(path) === path ? read(path) : undefined));
      if (!bytes) throw new Error('the file cannot be read');
      return bytes;
    },
  };
}

function folderAt(root: string, folder: string): SourceFolder {
  return {
    list(): Map<string, Source> {
      const sources = new Map<string, Source>();
      for (const entry of attempt(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
        const source = attempt(() => sourceAt(root, folder, entry));
        if (source) sources.set(entry.name, source);
      }
      return sources;
    },
  };
}

function openFolder(path: string): SourceFolder {
  const root = realpathSync(path);
  return folderAt(root, root);
}

function openSystem(path: string): System {
  const system = statSync(path).isDirectory() ? systemIn(openFolder(path)) : systemInJar(readLimited(path));
  if (!system) throw new RangeError(`${path}: expected the OpenComputers jar, or a folder with an init.lua`);
  return system;
}

type FromHost = Pick<MachineOptions, 'engine' | 'watchdog' | 'system' | 'home' | 'homeName' | 'program'>;

/** `os` is the mod's jar or a system's folder. With no program, /home is empty. */
export function openMachine(program: string | undefined, os: string | undefined): FromHost {
  const host = { engine: loadEngine(), watchdog: createWatchdog(), system: os ? openSystem(os) : standIn() };
  if (program === undefined) return { ...host, home: folderOf([]), homeName: '' };
  const name = basename(program);
  const source = readLuaSource(program);
  const folder = dirname(program);
  return {
    ...host,
    // The program itself may be a link that leads out of the folder.
    home: overlay(openFolder(folder), folderOf([[name, fileOf(source)]])),
    homeName: folder === '.' ? '' : folder + sep,
    program: { name, source },
  };
}
