import {
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { concatBytes } from '../codec/inflate.js';
import type { EncodedFiles } from '../model/decoded.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';

const CHUNK = 1 << 16;
const STANDARD_INPUT = 0;
const LOG_STREAMS = [1, 2];
const MAX_LINKS = 40;

/** A standard stream may have been left non-blocking by another program. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

function readChunk(descriptor: number, size: number): Uint8Array {
  const chunk = new Uint8Array(size);
  return chunk.subarray(
    0,
    whenReady(() => readSync(descriptor, chunk)),
  );
}

/** Reads a file, a pipe, or for `-` standard input, and stops at the limit. */
export function readLimited(path: string): Uint8Array {
  const descriptor = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
  try {
    const stats = fstatSync(descriptor);
    const { size } = stats;
    const chunks: Uint8Array[] = [];
    for (let total = 0; Math.max(size, total) <= LIMITS.bytes; total += chunks[chunks.length - 1].length) {
      const chunk = readChunk(descriptor, size > total ? size - total : CHUNK);
      // A plain file that comes in one piece needs no copy.
      if (total === 0 && chunk.length === size && stats.isFile()) return chunk;
      if (chunk.length === 0) return concatBytes(chunks);
      chunks.push(chunk.length < CHUNK ? chunk.slice() : chunk);
    }
    throw new DecodeError('too-large', 'file', LIMITS.bytes, `expected at most ${LIMITS.bytes} bytes, found more`);
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** Where a path leads, though nothing may be there yet: to a file, or to one of this process's open streams. */
function followLinks(path: string): string | number {
  let target = path;
  for (let hops = 0; hops < MAX_LINKS && existsSync(dirname(target)); hops++) {
    const folder = realpathSync.native(dirname(target));
    if (folder === `/proc/${process.pid}/fd` || folder === '/dev/fd') return Number(basename(target));
    if (!lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    const link = readlinkSync(target);
    // Not joined, which would drop a .. that follows another link.
    target = isAbsolute(link) ? link : `${folder}${sep}${link}`;
  }
  const identity = fileIdentity(target);
  return LOG_STREAMS.find((stream) => identity !== undefined && identity === fileIdentity(stream)) ?? target;
}

/** A stream may be a log that holds more than this output, so it is added to. */
function writeStream(descriptor: number, content: Uint8Array | string): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let at = 0; at < bytes.length; ) at += whenReady(() => writeSync(descriptor, bytes, at));
}

/** Writes beside the file and then renames, so that a failure leaves the old one as it was. Links and permissions are kept. */
export function writeWhole(path: string, bytes: Uint8Array | string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  const target = followLinks(path);
  if (typeof target === 'number') writeStream(target, bytes);
  else if (old && !old.isFile()) writeFileSync(path, bytes);
  else replaceFiles([{ path, target, old, bytes }]);
}

/** Writes beside the file, and gives the temporary's path. */
function stageFile(target: string, old: Stats | undefined, bytes: Uint8Array | string): string {
  const temporary = `${dirname(target)}${sep}.fbsim-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  const descriptor = openSync(temporary, 'wx');
  try {
    writeFileSync(descriptor, bytes);
    if (old) {
      fchmodSync(descriptor, old.mode);
      fsyncSync(descriptor);
    }
    return temporary;
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

interface Replacement {
  readonly path: string;
  readonly target: string;
  readonly old: Stats | undefined;
  readonly bytes: Uint8Array | string;
}

/** None is put in place until all have been written. */
function replaceFiles(files: readonly Replacement[]): void {
  const temporaries: string[] = [];
  let current = files[0];
  try {
    for (current of files) temporaries.push(stageFile(current.target, current.old, current.bytes));
    for (const [index, temporary] of temporaries.entries()) {
      current = files[index];
      if (current.old && current.old.nlink > 1) {
        // Renaming would part the file from its other names. The copy has shown that there is room.
        rmSync(temporary);
        writeFileSync(current.target, current.bytes);
      } else renameSync(temporary, current.target);
    }
  } catch (error) {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
    throw Object.assign(error as Error, { path: current.path });
  }
}

/** Writes all the files or none. Folders inside `folder` are made as they are needed. */
export function writeTogether(folder: string, { files, obsolete = [] }: EncodedFiles): void {
  const replacements = files.map(({ name, bytes }) => {
    const path = join(folder, name);
    const old = statSync(path, { throwIfNoEntry: false });
    const target = followLinks(path);
    if (typeof target === 'number' || (old && !old.isFile())) throw new RangeError(`${path} is not a plain file`);
    return { path, target, old, bytes };
  });
  const missing = [...new Set(files.map(({ name }) => join(folder, dirname(name))))].filter(
    (path) => path !== join(folder) && !existsSync(path),
  );
  try {
    for (const path of missing) mkdirSync(path);
    replaceFiles(replacements);
  } catch (error) {
    for (const path of missing) rmSync(path, { recursive: true, force: true });
    throw error;
  }
  for (const name of obsolete) rmSync(join(folder, name));
}

/** The same for every name and stream of one plain file, and nothing for anything else. */
export function fileIdentity(file: string | number): string | undefined {
  try {
    const stats = typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

export function isSameFile(a: string, b: string): boolean {
  const identity = fileIdentity(a);
  return identity !== undefined && identity === fileIdentity(b);
}

export function isInside(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return route !== '' && route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** The path of a file that another one names. Neither the name nor a link may lead out of that one's folder. */
export function pathBeside(owner: string, name: string): string {
  const folder = realpathSync(dirname(owner));
  const path = resolve(folder, name.replaceAll('\\', '/'));
  if (!isInside(folder, path) || !isInside(folder, realpathSync(path)))
    throw new RangeError("it is outside the font's folder");
  if (!statSync(path).isFile()) throw new RangeError('it is not a plain file');
  return path;
}
