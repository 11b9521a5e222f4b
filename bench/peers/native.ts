// Builds and drives the peers that are not JavaScript. Each is a program called as
//
//   program MODE SECONDS OUTPUT INPUT...
//
// which does one pass over its inputs, writes the result to OUTPUT, and prints the mean seconds of further passes.

import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../src/node/package-root.js';
import { BUILD } from '../paths.js';
import type { Peer } from '../row.js';

export interface Program {
  readonly name: string;
  /** The Debian packages that it needs. */
  readonly packages: string;
  /** The command that runs it, or nothing if they are not installed. */
  build(): string[] | undefined;
}

const PYTHON = '/usr/bin/python3';

function compile(source: string, libraries: readonly string[]): string[] | undefined {
  const flags = libraries.length > 0 ? spawnSync('pkg-config', ['--cflags', '--libs', ...libraries]) : undefined;
  if (spawnSync('cc', ['--version']).status !== 0 || (flags && flags.status !== 0)) return undefined;
  const program = join(BUILD, source.replace(/\.c$/, ''));
  const linking = flags?.stdout.toString().trim().split(/\s+/) ?? [];
  execFileSync('cc', ['-O3', '-march=native', '-o', program, packagePath('bench', 'peers', source), ...linking]);
  return [program];
}

function inC(name: string, source: string, packages: string, ...libraries: string[]): Program {
  return { name, packages, build: () => compile(source, libraries) };
}

export const C_LOOPS = inC('C, -O3', 'rle.c', 'gcc');
export const SDL = inC('SDL2', 'sdl.c', 'gcc pkg-config libsdl2-dev', 'sdl2');
export const SDL_IMAGE = inC('SDL2_image', 'sdl-image.c', 'gcc pkg-config libsdl2-image-dev', 'SDL2_image');
export const PIXMAN = inC('pixman', 'pixman.c', 'gcc pkg-config libpixman-1-dev', 'pixman-1');
export const PILLOW: Program = {
  name: 'Pillow',
  packages: 'python3-pil',
  build: () =>
    spawnSync(PYTHON, ['-c', 'import PIL']).status === 0
      ? [PYTHON, packagePath('bench', 'peers', 'pillow.py')]
      : undefined,
};

/** `check` is given the peer's output, and throws if it is wrong. */
export function nativePeer(
  { name, packages, build }: Program,
  mode: string,
  inputs: readonly ArrayBufferView[],
  check: (name: string, output: Uint8Array) => void,
): Peer {
  const command = build();
  if (!command) return { name, install: `apt-get install ${packages}` };
  const output = join(BUILD, `${name}.out`);
  const paths = inputs.map((input, index) => {
    const path = join(BUILD, `${name}.${index}.in`);
    writeFileSync(path, new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
    return path;
  });
  const secondsPerPass = (duration: number): number =>
    Number(execFileSync(command[0], [...command.slice(1), mode, String(duration), output, ...paths]));
  secondsPerPass(0);
  check(name, new Uint8Array(readFileSync(output)));
  return { name, secondsPerPass };
}
