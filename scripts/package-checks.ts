// What must work in a folder where the package has been installed.

import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BUNDLED_FONTS } from '../src/devices/bundled-fonts.js';
import { compareFrames, createDevice, decodePicture, toFrame } from '../src/index.js';

export const DEJAVU = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"><rect width="4" height="4" fill="red"/></svg>';

const LIBRARY_USE = `import { createDevice, type Frame } from 'fbsim';
import { assertShows, loadFont } from 'fbsim/node';

const casio = createDevice('casio');
casio.drawText('Hi', { font: loadFont('psion-fast') });
export const frame: Frame = casio.scanOut();
createDevice('gp32').drawText('Hi', { opacity: 9, effect: { type: 'add', color: 'red' } });
createDevice('rgb').drawText('Hi', { shadow: 'se' });
createDevice('oc').drawPicture(frame, { keepPalette: true });
// @ts-expect-error Only a GP32 has an LCD controller. This would be allowed if the types had not resolved.
casio.lcd;
// @ts-expect-error Likewise.
export const wrong: number = assertShows;
`;

const MATCHER_USE = `import { createDevice } from 'fbsim';
import 'fbsim/vitest';
import { expect, it } from 'vitest';

it('has the matchers', () => {
  expect(createDevice('casio')).toShow('..');
  expect(() => expect(createDevice('casio')).toShow('##')).toThrow();
});
`;

/** A Node project has no DOM types, and a bundled one has no Node types. */
const PROJECTS = {
  nodenext: [
    '--module',
    'nodenext',
    '--lib',
    'es2022',
    '--typeRoots',
    resolve('node_modules/@types'),
    '--types',
    'node',
  ],
  bundler: ['--module', 'preserve', '--moduleResolution', 'bundler', '--lib', 'es2022,dom'],
};

export const tool = (name: string): string => resolve('node_modules/.bin', name);

/** `npm run` tells its children about this checkout. A user's shell does not. */
const USER_ENV = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name)),
);

/** Gives standard output. A failure throws, with all that the command printed. */
export function run(
  cwd: string,
  command: string,
  args: readonly string[],
  env: NodeJS.ProcessEnv = {},
): Promise<string> {
  return new Promise((done, fail) => {
    execFile(command, args, { cwd, env: { ...USER_ENV, ...env } }, (error, output) =>
      error ? fail(new Error(`in ${cwd}: ${error.message}${output}`)) : done(output),
    );
  });
}

async function checkCommand(folder: string, canvas: boolean): Promise<void> {
  // With --no, npx fails rather than fetch a package of that name.
  const fbsim = (...args: string[]): Promise<string> => run(folder, 'npx', ['--no', '--', 'fbsim', ...args]);
  await fbsim('text', 'Hello', '-o', 'x.png');
  const expected = createDevice('gp32');
  expected.drawText('Hello');
  assert.ok(
    compareFrames(toFrame(decodePicture(readFileSync(join(folder, 'x.png')))), expected.scanOut()).equal,
    'x.png does not say Hello',
  );
  await fbsim('info', ...BUNDLED_FONTS.map(({ name }) => name));
  // FreeType is found among the installed packages.
  await fbsim('convert', DEJAVU, 'sans.bdf', '--size', '12', '--chars', 'A');
  // A decoder runs in a worker, which the command has to find.
  writeFileSync(join(folder, 'idle.mjs'), 'export function unpack_okf() {}');
  await assert.rejects(fbsim('bench', 'gp32', '--decoder', 'idle.mjs'), /yours writes nothing/);
  writeFileSync(join(folder, 'red.svg'), SVG);
  const showing = fbsim('show', 'red.svg', '--crop');
  if (canvas) assert.match(await showing, /^(\S{4}\n){4}$/);
  else await assert.rejects(showing, /npm install canvas/);
}

async function checkPlayground(folder: string): Promise<void> {
  const server = spawn(join(folder, 'node_modules/.bin/fbsim'), ['serve', '--port', '0'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  try {
    await once(server.stdout, 'readable');
    const url = String(server.stdout.read() ?? assert.fail('fbsim serve did not start')).trim();
    for (const path of ['', 'main.js', 'style.css', 'THIRD-PARTY.txt', 'roms/gold.okf', 'glue.wasm', 'freetype.wasm'])
      assert.equal((await fetch(url + path)).status, 200, `the playground lacks /${path}`);
  } finally {
    server.kill();
  }
}

async function checkEntryPoints(folder: string): Promise<void> {
  const typeCheck = async (...args: string[]): Promise<void> => {
    for (const project of Object.values(PROJECTS)) await run(folder, tool('tsc'), ['--strict', ...project, ...args]);
  };
  writeFileSync(join(folder, 'use.ts'), LIBRARY_USE);
  await typeCheck('use.ts');
  await run(folder, process.execPath, ['use.js']);

  // Only now, to show that the other two entry points do without Vitest.
  const vitest = join(folder, 'node_modules/vitest');
  symlinkSync(resolve('node_modules/vitest'), vitest);
  mkdirSync(join(folder, 'test'), { recursive: true });
  writeFileSync(join(folder, 'test/use.test.ts'), MATCHER_USE);
  // Vitest's own declarations name optional packages, so its users must skip them.
  await typeCheck('--noEmit', '--skipLibCheck', 'test/use.test.ts');
  await run(folder, tool('vitest'), ['run']);
  rmSync(vitest);
}

export async function checkInstalled(folder: string, canvas: boolean): Promise<void> {
  await checkCommand(folder, canvas);
  await checkPlayground(folder);
  await checkEntryPoints(folder);
}
