import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { filesIn } from '../../scripts/changes.js';
import { createDevice, encodePng } from '../../src/index.js';
import { COMMAND, ROOT, workspace } from '../support/command.js';

/** Bundles a user's program for the browser, and runs the bundle. */
async function bundle(program: string) {
  const { folder, path } = workspace({ 'main.js': program });
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/fbsim'));
  const outfile = path('bundle.mjs');
  await build({
    absWorkingDir: folder,
    entryPoints: ['main.js'],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    logLevel: 'error',
  });
  return {
    size: readFileSync(outfile).length,
    printed: execFileSync(process.execPath, [outfile], { encoding: 'utf8' }),
  };
}

it('bundles a program that imports only okfRle to under 30 KB', async () => {
  const { size, printed } = await bundle(`
    import { okfRle } from 'fbsim';
    const target = new Uint8Array(3);
    okfRle.decode(Uint8Array.of(3 << 5 | 9), target);
    console.log(target.join());`);
  expect(printed).toBe('9,9,9\n');
  expect(size).toBeLessThan(30_000);
});

it('bundles for the browser with the libraries that load on demand', async () => {
  const { printed } = await bundle(`
    import { createDevice, decodePicture, encodePng, toFrame } from 'fbsim';
    const screen = createDevice('rgb');
    screen.clear('teal');
    console.log(toFrame(decodePicture(encodePng(screen.scanOut()))).data.slice(0, 4).join());`);
  expect(printed).toBe('0,128,128,255\n');
});

it('writes the same PNG from the command as from the library', () => {
  const { fbsim, read } = workspace();
  fbsim('text', 'Hello', '-o', 'x.png');
  const gp32 = createDevice('gp32');
  gp32.drawText('Hello');
  expect(read('x.png')).toEqual(encodePng(gp32.scanOut()));
});

it('copies no library into the package, outside the playground', () => {
  const scripts = filesIn(join(ROOT, 'dist')).filter((path) => /dist.[^/\\]+\.c?js$/.test(path));
  expect(scripts).toContain(COMMAND);
  // The bundler names each file that it takes in.
  expect(scripts.filter((path) => /^\/\/ .*node_modules\//m.test(readFileSync(path, 'utf8')))).toEqual([]);
});

it('loads only the libraries that a short command needs', () => {
  const { folder, path } = workspace({
    'list.cjs': "process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));",
  });
  const args = ['--require', path('list.cjs'), COMMAND, 'text', 'Hello', '-o', 'x.png'];
  const files = execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' }).replaceAll('\\', '/');
  const loaded = Object.keys(manifest.dependencies).filter((name) => files.includes(`node_modules/${name}/`));
  expect(loaded).toEqual(['commander', 'fflate']);
});
