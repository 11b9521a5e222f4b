// The `filesystem` component.
//
// Facts: the FileSystem class of OpenComputers 1.8.3.
// Not simulated: the time and energy that a disk takes, and the dates of files. A handle is a number.

import { luaInteger } from '../../../hw/opencomputers/lua-arguments.js';
import { luaBytes, luaText } from '../arguments.js';
import { type Disk, DiskFile, DiskFolder } from '../disk.js';
import type { LuaValue } from '../engine/values.js';
import { type Component, returningFaults } from './component.js';

const MAX_HANDLES = 16;
const MAX_READ = 2048;
const MAX_LABEL_LENGTH = 16;

interface Handle {
  readonly file: DiskFile;
  readonly writes: boolean;
  position: number;
}

/** A path cannot leave its disk: `..` stops at the root, or is refused if the path is relative. */
export function namesIn(text: string): string[] {
  const names: string[] = [];
  for (const name of text.split('/')) {
    if (name === '..') {
      if (names.pop() === undefined && !text.startsWith('/')) throw new Error(text);
    } else if (name !== '' && name !== '.') names.push(name);
  }
  return names;
}

const pathAt = (position: number, value: LuaValue): string[] => namesIn(luaText(position, value));

function openFile(disk: Disk, path: LuaValue, mode: string): Handle {
  if (!/^[rwa]b?$/.test(mode)) throw new RangeError('unsupported mode');
  const names = pathAt(1, path);
  const writes = mode[0] !== 'r';
  const file = disk.find(names) ?? (writes ? disk.add(names, new DiskFile()) : undefined);
  // The mod's message is the bare path.
  if (!(file instanceof DiskFile)) throw new Error(luaText(1, path));
  if (mode[0] === 'w') disk.clear(file);
  const { length } = file.bytes;
  return { file, writes, position: writes ? length : 0 };
}

function makeFolders(disk: Disk, path: readonly string[]): boolean {
  if (disk.find(path)) return false;
  return path.every((_, depth) => {
    const part = path.slice(0, depth + 1);
    return disk.find(part) ?? disk.add(part, new DiskFolder());
  });
}

export function createFilesystem(address: string, disk: Disk, firstLabel: string): Component {
  const handles = new Map<LuaValue, Handle>();
  let lastHandle = 0;
  let label: string | null = firstLabel;

  const handleOf = (id: LuaValue, writes?: boolean): Handle => {
    const handle = handles.get(id);
    if (!handle || handle.writes !== (writes ?? handle.writes)) throw new Error('bad file descriptor');
    return handle;
  };

  const methods = returningFaults({
    getLabel: () => [label],
    setLabel(value) {
      label = value === null ? null : luaText(1, value).slice(0, MAX_LABEL_LENGTH);
      return [label];
    },
    isReadOnly: () => [false],
    spaceTotal: () => [disk.capacity],
    spaceUsed: () => [disk.used],
    exists: (path) => [disk.find(pathAt(1, path)) !== undefined],
    isDirectory: (path) => [disk.find(pathAt(1, path)) instanceof DiskFolder],
    lastModified: () => [0],
    size(path) {
      const entry = disk.find(pathAt(1, path));
      return [entry instanceof DiskFile ? entry.size : 0];
    },
    list(path) {
      const names = pathAt(1, path);
      const entry = disk.find(names);
      if (!entry) return [];
      if (entry instanceof DiskFile) return [names.slice(-1)];
      return [Array.from(entry.entries, ([name, child]) => (child instanceof DiskFolder ? `${name}/` : name)).sort()];
    },
    makeDirectory: (path) => [makeFolders(disk, pathAt(1, path))],
    remove: (path) => [disk.remove(pathAt(1, path))],
    rename: (from, to) => [disk.rename(pathAt(1, from), pathAt(2, to))],
    open(path, mode) {
      if (handles.size >= MAX_HANDLES) throw new Error('too many open handles');
      const handle = openFile(disk, path, luaText(2, mode, 'r'));
      handles.set(++lastHandle, handle);
      return [lastHandle];
    },
    close(id) {
      handleOf(id);
      handles.delete(id);
      return [];
    },
    read(id, count) {
      const size = Math.min(MAX_READ, Math.max(0, luaInteger(2, count)));
      const handle = handleOf(id, false);
      if (handle.position >= handle.file.size) return [null];
      const bytes = handle.file.bytes.subarray(handle.position, handle.position + size);
      handle.position += bytes.length;
      return [bytes];
    },
    write(id, value) {
      const bytes = luaBytes(2, value);
      const handle = handleOf(id, true);
      disk.write(handle.file, handle.position, bytes);
      handle.position += bytes.length;
      return [true];
    },
    seek(id, whence, offset) {
      const handle = handleOf(id);
      const origins = new Map(Object.entries({ set: 0, cur: handle.position, end: handle.file.size }));
      const origin = origins.get(luaText(2, whence));
      if (origin === undefined) throw new RangeError('invalid mode');
      const position = origin + luaInteger(3, offset);
      if (position < 0) throw new Error('invalid offset');
      handle.position = position;
      return [position];
    },
  });
  return { type: 'filesystem', address, methods };
}
