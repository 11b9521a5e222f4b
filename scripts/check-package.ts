// Installs the package as its users do: from a tarball and from a git URL, each with and without node-canvas.
// It needs the npm registry, git, and what node-canvas compiles against.

import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { checkInstalled, run, tool } from './package-checks.js';

const LARGEST_TARBALL = 2_500_000;
/** Source, tests and what they keep. */
const NOT_FOR_USERS = /^bench\/|(^|\/)(test|scripts|__goldens__)\/|\.test\.|(?<!\.d)\.ts$/;

/** So that the result does not hang on whether a prebuilt node-canvas can be downloaded. */
const FROM_SOURCE = { npm_config_build_from_source: 'true', JOBS: 'max' };
/** As on a machine without a compiler, where npm tries the optional dependency and goes on without it. */
const NO_COMPILER = { ...FROM_SOURCE, CC: 'false', CXX: 'false' };

const scratch = mkdtempSync(join(tmpdir(), 'fbsim-package-'));
const report = (line: string): void => console.log(`${process.uptime().toFixed(0).padStart(4)} s  ${line}`);

async function pack(): Promise<string> {
  const tarball = join(scratch, (await run('.', 'npm', ['pack', '--silent', '--pack-destination', scratch])).trim());
  const { size } = statSync(tarball);
  const files = (await run('.', 'tar', ['-tzf', tarball])).trim().split('\n');
  assert.ok(size < LARGEST_TARBALL, `the tarball is ${size} bytes`);
  assert.deepEqual(
    files.filter((file) => NOT_FOR_USERS.test(file)),
    [],
  );
  await run('.', tool('publint'), ['run', tarball, '--strict']);
  report(`the tarball is ${size} bytes in ${files.length} files, holds no tests, and passes publint`);
  return tarball;
}

/** The working tree as a repository of its own, so that what is not yet committed is checked too. */
async function snapshot(): Promise<string> {
  const repository = join(scratch, 'fbsim.git');
  const git = (...args: string[]): Promise<string> =>
    run('.', 'git', ['--git-dir', repository, '--work-tree', '.', ...args]);
  await run('.', 'git', ['init', '--bare', repository]);
  await git('add', '--all');
  await git(
    '-c',
    'user.name=fbsim',
    '-c',
    'user.email=fbsim@localhost',
    'commit',
    '--no-gpg-sign',
    '--message',
    'Snapshot',
  );
  return `git+${pathToFileURL(repository)}`;
}

async function install(name: string, source: string, env: NodeJS.ProcessEnv, ...flags: string[]): Promise<string> {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
  await run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...flags, source], env);
  return folder;
}

async function check(origin: string, folder: string, canvas: boolean): Promise<string> {
  await checkInstalled(folder, canvas);
  report(`from ${origin}, ${canvas ? 'with' : 'without'} node-canvas: it works`);
  return folder;
}

try {
  const url = await snapshot();
  const packing = pack();
  const fromTarball = async (name: string, canvas: boolean): Promise<string> =>
    check(
      'the tarball',
      await install(name, await packing, FROM_SOURCE, canvas ? '--include=optional' : '--omit=optional'),
      canvas,
    );
  const installs = [
    fromTarball('canvas', true),
    install('git', url, NO_COMPILER).then((folder) => check('git', folder, false)),
    fromTarball('plain', false),
  ];
  // None may still be writing when the scratch folder is removed.
  await Promise.allSettled(installs);
  const [withCanvas, fromGit] = await Promise.all(installs);
  // Compiling node-canvas is most of the time, so the one build serves twice.
  cpSync(join(withCanvas, 'node_modules/canvas'), join(fromGit, 'node_modules/canvas'), { recursive: true });
  await check('git', fromGit, true);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
