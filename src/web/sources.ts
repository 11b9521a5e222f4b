// Where bytes come from: the bundled fonts, the user's own files, and those that `fbsim serve` was given.

import { BUNDLED_FONTS } from '../devices/bundled-fonts.js';
import { LIMITS } from '../support/limits.js';
import { SERVED_LIST, type ServedFile } from '../support/served-file.js';

export interface Source {
  /** What the command line calls it. */
  readonly argument: string;
  /** Without its folders. */
  readonly name: string;
  /** The files in a folder, which has no bytes of its own. */
  readonly contents?: readonly Source[];
  read(): Promise<Uint8Array>;
}

const POLL_INTERVAL = 300;

export async function fetchBytes(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`it could not be fetched (${response.status} ${response.statusText})`);
  return new Uint8Array(await response.arrayBuffer());
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/s, '');

function userFile(path: string, read: Source['read']): Source {
  // Without the dot, the command would take it for a flag or a bundled font.
  const ambiguous = path.startsWith('-') || BUNDLED_FONTS.some(({ name }) => name === path);
  return { argument: ambiguous ? `./${path}` : path, name: baseName(path), read };
}

export function bundledSource(name: string): Source {
  const file = BUNDLED_FONTS.find((font) => font.name === name)?.file;
  return { argument: name, name, read: () => fetchBytes(`roms/${file}`) };
}

export function pickedSource(file: File): Source {
  // Read at once, because a browser refuses a file that has changed since. One byte past the limit gets it refused.
  const contents = file.slice(0, LIMITS.bytes + 1).arrayBuffer();
  return userFile(file.name, async () => new Uint8Array(await contents));
}

async function folderSource(folder: FileSystemDirectoryEntry): Promise<Source> {
  const reader = folder.createReader();
  const nextEntries = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  const contents: Source[] = [];
  for (let entries = await nextEntries(); entries.length > 0; entries = await nextEntries()) {
    for (const entry of entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[])
      contents.push(pickedSource(await new Promise((resolve, reject) => entry.file(resolve, reject))));
  }
  return { ...userFile(folder.name, async () => new Uint8Array(0)), contents };
}

export function droppedSources({ items }: DataTransfer): Promise<Source[]> {
  const sources = Array.from(items).flatMap((item): Source | Promise<Source> | [] => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) return folderSource(entry as FileSystemDirectoryEntry);
    return file ? pickedSource(file) : [];
  });
  return Promise.all(sources);
}

/** Reports the served files at the start, and then each that changes. */
export async function watchServed(report: (changed: Source[], first: boolean) => void): Promise<void> {
  const versions = new Map<string, string>();
  do {
    try {
      const files: ServedFile[] = await (await fetch(SERVED_LIST)).json();
      const changed = files.filter(({ path, version }) => versions.get(path) !== version);
      const first = versions.size === 0;
      for (const { path, version } of changed) versions.set(path, version);
      const sources = changed.map(({ path, url }) => userFile(path, () => fetchBytes(url)));
      if (sources.length > 0) report(sources, first);
    } catch {
      // The server has stopped. The page works on without it, and notices if it comes back.
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
  } while (versions.size > 0);
}
