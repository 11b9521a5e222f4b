// Runs the examples in the README and docs/, each page in a folder of its own, and checks their links.
//
// Words after a block's language say how: `not-run`; `fails`, for status 1; `file=NAME`, to save it and no more; and
// `output`, for lines that the command before must have printed. TypeScript is also type-checked.

import { spawnSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { encodePng } from '../src/index.js';
import { DEJAVU } from './package-checks.js';
import { landscape } from './showcase.js';

const TYPE_CHECK = 'npx tsc --noEmit --strict --skipLibCheck --module nodenext --types node *.ts';

/** A user's project: fbsim and their tools installed, a photo and a font. */
function createProject(): string {
  const folder = mkdtempSync(join(tmpdir(), 'fbsim-docs-'));
  const link = (target: string, name: string): void => symlinkSync(resolve(target), join(folder, 'node_modules', name));
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  link('.', 'fbsim');
  link('dist/cli.cjs', '.bin/fbsim');
  for (const name of ['vitest', 'canvas', '@types', '.bin/vitest', '.bin/tsx', '.bin/tsc'])
    link(`node_modules/${name}`, name);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, 'photo.png'), encodePng(landscape(400, 250)));
  copyFileSync(DEJAVU, join(folder, 'DejaVuSans.ttf'));
  return folder;
}

/** Returns what it printed. The examples are written for a desk, so they do not learn that this is CI. */
function run(folder: string, script: string, expectedStatus = 0): string {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, NO_COLOR: '1', npm_config_yes: 'false' };
  const { status, stdout, stderr } = spawnSync('sh', ['-ec', script], { cwd: folder, env, encoding: 'utf8' });
  if (status !== expectedStatus) throw new Error(`status ${status} from:\n${script}\n${stdout}${stderr}`);
  return stdout + stderr;
}

function runExamples(markdown: string, folder: string): void {
  let printed = '';
  for (const { 1: info, 2: code, index } of markdown.matchAll(/^```(.*)\n([\s\S]*?)^```$/gm)) {
    const [language, how = ''] = info.split(' ');
    if (how === 'not-run') continue;
    if (how.startsWith('file=')) writeFileSync(join(folder, how.slice('file='.length)), code);
    else if (how === 'output') {
      const absent = code.split('\n').find((line) => !printed.includes(line));
      if (absent) throw new Error(`"${absent}" is not in:\n${printed}`);
    } else if (language === 'sh') printed = run(folder, code, how === 'fails' ? 1 : 0);
    else if (language === 'ts') {
      writeFileSync(join(folder, `example-${index}.ts`), code);
      printed = run(folder, `npx tsx example-${index}.ts`);
    }
  }
  if (readdirSync(folder).some((name) => name.endsWith('.ts'))) run(folder, TYPE_CHECK);
}

function anchorsOf(path: string): string[] {
  const headings = readFileSync(path, 'utf8').match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function checkLinks(markdown: string, page: string): void {
  for (const [link, file, anchor] of markdown.matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)) {
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)))
      throw new Error(`${link} leads nowhere`);
  }
}

const allPages = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const pages = process.argv.length > 2 ? process.argv.slice(2) : allPages;
let failed = 0;
for (const page of pages) {
  const markdown = readFileSync(page, 'utf8');
  const folder = createProject();
  try {
    runExamples(markdown, folder);
    checkLinks(markdown, page);
  } catch (error) {
    failed++;
    console.log(`FAIL ${page}: ${(error as Error).message}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
console.log(`${pages.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
