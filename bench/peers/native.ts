// Builds and drives the peers that are not JavaScript. Each is a program called as
//
//   program MODE OUTPUT INPUT...
//
// which does one pass over its inputs and writes the result to OUTPUT. Then, for each number of seconds that it reads
// from standard input, it repeats the pass for that long and prints the mean time. It lives for the whole race: after
// every fork, this process would take a page fault for each page that it writes.

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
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
export const C_OKF = inC('C, -O3', 'okf.c', 'gcc');
export const SDL = inC('SDL2', 'sdl.c', 'gcc pkg-config libsdl2-dev', 'sdl2');
export const SDL_GAME = inC('SDL2', 'sdl-game.c', 'gcc pkg-config libsdl2-dev', 'sdl2');
export const SDL_SCAN = inC('SDL2', 'sdl-scan.c', 'gcc pkg-config libsdl2-dev', 'sdl2');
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
export async function nativePeer(
  { name, packages, build }: Program,
  mode: string,
  inputs: readonly ArrayBufferView[],
  check: (name: string, output: Uint8Array) => void,
): Promise<Peer> {
  const command = build();
  if (!command) return { name, install: `apt-get install ${packages}` };
  const output = join(BUILD, `${name}.out`);
  const paths = inputs.map((input, index) => {
    const path = join(BUILD, `${name}.${index}.in`);
    writeFileSync(path, new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
    return path;
  });
  const child = spawn(command[0], [...command.slice(1), mode, output, ...paths], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const secondsPerPass = async (duration: number): Promise<number> => {
    child.stdin.write(`${duration}\n`);
    const { done, value } = await answers.next();
    if (done) throw new Error(`${name} stopped`);
    return Number(value);
  };
  await secondsPerPass(0);
  check(name, new Uint8Array(readFileSync(output)));
  return { name, secondsPerPass };
}
