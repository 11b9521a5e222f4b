import {
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { concatBytes } from '../codec/inflate.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';

const CHUNK = 1 << 16;
const STANDARD_INPUT = 0;

function readChunk(descriptor: number, size: number): Uint8Array {
  const chunk = new Uint8Array(size);
  for (;;) {
    try {
      return chunk.subarray(0, readSync(descriptor, chunk));
    } catch (error) {
      // Standard input may have been left non-blocking by another program.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** Reads a file, a pipe, or for `-` standard input, and stops at the limit. */
export function readLimited(path: string): Uint8Array {
  const descriptor = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const chunks: Uint8Array[] = [];
    for (let total = 0; Math.max(size, total) <= LIMITS.bytes; total += chunks[chunks.length - 1].length) {
      const chunk = readChunk(descriptor, Math.max(CHUNK, size - total));
      if (chunk.length === 0) return concatBytes(chunks);
      chunks.push(chunk.length < CHUNK ? chunk.slice() : chunk);
    }
    throw new DecodeError('too-large', 'file', LIMITS.bytes, `expected at most ${LIMITS.bytes} bytes, found more`);
  } finally {
    if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
  }
}

/** Writes beside the file and then renames, so that a failure leaves the old one as it was. Links and permissions are kept. */
export function writeWhole(path: string, bytes: Uint8Array | string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    writeFileSync(path, bytes);
    return;
  }
  const target = old ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.fbsim-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    const descriptor = openSync(temporary, 'wx');
    try {
      writeFileSync(descriptor, bytes);
      if (old) {
        fchmodSync(descriptor, old.mode);
        fsyncSync(descriptor);
      }
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw Object.assign(error as Error, { path });
  }
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return Boolean(first?.isFile() && second && first.dev === second.dev && first.ino === second.ino);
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
