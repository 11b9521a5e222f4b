// Starts the built `fbsim serve` and a Chromium, and reads what the page shows.

import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { compareFrames, decodePicture, type Frame, toFrame } from '../../src/index.js';
import { COMMAND } from '../support/command.js';

export const MACHINES = ['gp32', 'psion', 'casio', 'oc', 'rgb'] as const;
export type Machine = (typeof MACHINES)[number];

function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const found = ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
  if (!found) throw new Error('these tests need chromium on PATH');
  return found;
}

let browser: Browser;
let usualUrl: string;
/** Where the test's files are, and where its commands run. */
export let folder: string;
const servers: ChildProcess[] = [];
let problems: string[] = [];

export async function serve(...files: string[]): Promise<string> {
  const server = spawn(process.execPath, [COMMAND, 'serve', '--port', '0', ...files], { cwd: folder });
  servers.push(server);
  return String((await once(server.stdout, 'data'))[0]).trim();
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'fbsim-browser-'));
  symlinkSync(COMMAND, join(folder, 'fbsim'));
  usualUrl = await serve();
  browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] });
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  const seen = problems;
  problems = [];
  expect(seen).toEqual([]);
});

afterAll(async () => {
  for (const server of servers) server.kill();
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** A test fails if its page throws, breaks its content policy, sends anything or asks another host for anything. */
export async function visit(options: BrowserContextOptions = {}, url = usualUrl): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 1000 }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(10_000);
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()));
  page.on('request', (request) => {
    if (request.method() !== 'GET' || new URL(request.url()).origin !== new URL(url).origin)
      problems.push(request.url());
  });
  await page.goto(url);
  return page;
}

export function write(name: string, contents: Uint8Array | string): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('body:not([aria-busy="true"])');
}

export async function pick(page: Page, ...paths: string[]): Promise<void> {
  await page.setInputFiles('#picker', paths);
  await settled(page);
}

export async function chooseBundled(page: Page, name: string): Promise<void> {
  await page.selectOption('#source', name);
  await settled(page);
}

/** Sets controls by their names, inside the element with this id. */
export async function set(page: Page, id: string, values: Record<string, string | boolean>): Promise<void> {
  const scope = page.locator(`#${id}`);
  for (const summary of await scope.locator('xpath=descendant-or-self::details[not(@open)]/summary').all())
    await summary.click();
  for (const [name, value] of Object.entries(values)) {
    const control = scope.getByLabel(name, { exact: true }).and(page.locator('input, select'));
    if (typeof value === 'boolean') await control.setChecked(value);
    else if (await control.evaluate((node) => node.matches('select'))) await control.selectOption(value);
    else await control.fill(value);
  }
  await settled(page);
}

export async function frameOf(canvas: Locator): Promise<Frame> {
  const url = await canvas.evaluate((node: HTMLCanvasElement) => node.toDataURL());
  return toFrame(decodePicture(Buffer.from(url.split(',')[1], 'base64')));
}

export const screenOf = (page: Page, machine: Machine): Promise<Frame> => frameOf(page.locator(`#${machine} canvas`));

export function same(a: Frame, b: Frame): boolean {
  return a.width === b.width && a.height === b.height && compareFrames(a, b).equal;
}

export async function expectScreen(page: Page, machine: Machine, expected: Frame): Promise<void> {
  await expect
    .poll(async () => same(await screenOf(page, machine), expected), { message: `the ${machine} screen` })
    .toBe(true);
}

/** Gives the command that the page shows to a real shell, and returns the file that it writes. */
export async function runShownCommand(page: Page, machine: Machine): Promise<Buffer> {
  const command = (await page.textContent(`#${machine} code`)) as string;
  const output = join(folder, / -o (\S+\.(?:png|gif))(?: -- |$)/.exec(command)?.[1] as string);
  rmSync(output, { force: true });
  execFileSync('sh', ['-c', command], {
    cwd: folder,
    env: { ...process.env, PATH: folder + delimiter + process.env.PATH },
    stdio: 'pipe',
  });
  return readFileSync(output);
}

export async function download(page: Page, id: string, button: string): Promise<{ name: string; bytes: Buffer }> {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.locator(`#${id}`).getByRole('button', { name: button }).click(),
  ]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}
