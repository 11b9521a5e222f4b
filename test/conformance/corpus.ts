import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { compareFrames, decodePicture, type Frame } from '../../src/index.js';

export const ROOT = process.env.FBSIM_CORPUS || '../shared/corpus';

/** Declares one case of a group. It passes unless it throws. */
export type Check = (group: string, name: string, test: () => void) => void;

export function folder(family: string) {
  const path = (name: string) => join(ROOT, family, name);
  const text = (name: string) => readFileSync(path(name), 'utf8');
  return {
    path,
    text,
    has: (name: string) => existsSync(path(name)),
    bytes: (name: string) => new Uint8Array(readFileSync(path(name))),
    json: (name: string) => JSON.parse(text(name)),
    image: (name: string) => decodePicture(readFileSync(path(name))) as Frame,
    /** The names of a folder's files that match. */
    list: (name: string, pattern = /./) =>
      existsSync(path(name))
        ? readdirSync(path(name))
            .filter((file) => pattern.test(file) && statSync(path(`${name}/${file}`)).isFile())
            .sort()
        : [],
    table(name: string): Record<string, string>[] {
      const [names, ...rows] = text(name)
        .split(/\r?\n/)
        .filter(Boolean)
        .map((line) => line.split('\t'));
      return rows.map((row) => Object.fromEntries(names.map((column, index) => [column, row[index] ?? ''])));
    },
  };
}

export const sha256 = (data: Uint8Array | string) => createHash('sha256').update(data).digest('hex');
export const fromHex = (digits: string) => new Uint8Array(Buffer.from(digits, 'hex'));

export function sameFrame(actual: Frame, expected: Frame, options = {}) {
  const { equal, differentPixels, first } = compareFrames(actual, expected, options);
  if (!equal) throw new Error(`${differentPixels} pixels differ, the first at ${first?.x},${first?.y}`);
}

export function sameBytes(actual: Uint8Array, expected: Uint8Array) {
  const at = actual.findIndex((byte, index) => byte !== expected[index]);
  if (at >= 0 || actual.length !== expected.length)
    throw new Error(`${actual.length} bytes against ${expected.length}; the first difference is at ${at}`);
}

export const grid = (width: number, height: number, mark: (x: number, y: number) => string) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => mark(x, y)).join(''));
