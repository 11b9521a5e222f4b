// The folder around a font that is several files.

import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { FolderOptions } from '../formats/format.js';
import { findDescribed } from '../formats/table.js';
import { pathBeside, readLimited } from './files.js';

export function folderAround(given: string): FolderOptions {
  const path = resolve(given);
  return {
    fileName: given === '-' ? undefined : basename(path),
    readFile: (name) => readLimited(pathBeside(path, name)),
    listFolder(name: string): string[] {
      const folder = join(dirname(path), name);
      return existsSync(folder) ? readdirSync(folder) : [];
    },
  };
}

/** A font's bytes. One that is a folder has none of its own. */
export function readFontBytes(path: string): Uint8Array {
  const isFolder = path !== '-' && statSync(path, { throwIfNoEntry: false })?.isDirectory();
  return isFolder && findDescribed(folderAround(path)) ? new Uint8Array(0) : readLimited(path);
}
