import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { type IncomingHttpHeaders, type RequestOptions, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { type RunningServer, startServer } from '../../src/node/server.js';
import type { ServedFile } from '../../src/support/served-file.js';
import { COMMAND, workspace } from '../support/command.js';

interface Reply {
  readonly status?: number;
  readonly headers: IncomingHttpHeaders;
  readonly body: Buffer;
}

let folder: string;
let font: string;
let server: RunningServer;

/** Not `fetch`, which tidies the path and sets the Host header itself. */
function ask(path: string, options: RequestOptions = {}): Promise<Reply> {
  return new Promise((resolve, reject) => {
    request(server.url, { path, ...options }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) }),
    )
      .on('error', reject)
      .end();
  });
}

const listFiles = async (): Promise<ServedFile[]> => JSON.parse(String((await ask('/files.json')).body));

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'fbsim-server-'));
  font = join(folder, 'my font.bdf');
  mkdirSync(join(folder, 'page'));
  const contents = {
    'page/index.html': '<p>page',
    'page/main.js': 'script',
    'page/files.json': '[]',
    'my font.bdf': 'first',
    'logo.svg': '<svg/>',
    'private.txt': 'private',
  };
  for (const [name, text] of Object.entries(contents)) writeFileSync(join(folder, name), text);
  server = await startServer({ port: 0, pageFolder: join(folder, 'page'), files: [font, join(folder, 'logo.svg')] });
});

afterEach(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

describe('the playground server', () => {
  it('listens on loopback', () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  });

  it('hands out the page with its types', async () => {
    const [page, script] = [await ask('/?from=bookmark'), await ask('/main.js')];
    expect([String(page.body), page.headers['content-type']]).toEqual(['<p>page', 'text/html; charset=utf-8']);
    expect([String(script.body), script.headers['content-type']]).toEqual(['script', 'text/javascript; charset=utf-8']);
  });

  it("finds the bundled fonts in the package, though the page's folder has none", async () => {
    expect((await ask('/roms/gold.okf')).body.equals(readFileSync('roms/gold.okf'))).toBe(true);
  });

  it.each([
    ['glue.wasm', 'wasmoon'],
    ['freetype.wasm', 'freetype-wasm'],
  ])('finds %s in the dependency %s', async (file, dependency) => {
    const { body, headers } = await ask(`/${file}`);
    expect(headers['content-type']).toBe('application/wasm');
    expect(body.equals(readFileSync(`node_modules/${dependency}/dist/${file}`))).toBe(true);
  });

  it('lists the named files, and sends them as bytes that no other site may use', async () => {
    const [first, second] = await listFiles();
    expect(first.path).toBe(font);
    expect(String((await ask(`/${first.url}`)).body)).toBe('first');
    expect((await ask(`/${second.url}`)).headers).toMatchObject({
      'content-type': 'application/octet-stream',
      'x-content-type-options': 'nosniff',
      'cross-origin-resource-policy': 'same-origin',
    });
  });

  it.each([
    '/private.txt',
    '/../private.txt',
    '/%2e%2e/private.txt',
    '/files/../private.txt',
    '/files/2',
    '/files/',
    '/roms/../package.json',
    '/roms/fx9860.txt',
    '/%',
  ])('has nothing at %s', async (path) => {
    expect((await ask(path)).status).toBe(404);
  });

  it.each(['fonts.example', 'localhost.example:80', '127.0.0.1.example', 'not-localhost'])(
    'refuses the Host %s',
    async (host) => {
      for (const path of ['/', '/files.json', '/files/0'])
        expect((await ask(path, { headers: { host } })).status).toBe(403);
    },
  );

  it('answers as localhost on another port, as it is reached through a tunnel', async () => {
    expect((await ask('/', { headers: { host: 'localhost:8000' } })).status).toBe(200);
  });

  it('takes no uploads', async () => {
    expect((await ask('/files/0', { method: 'PUT' })).status).toBe(405);
  });

  it('gives a file a new version when it is written or replaced, and only then', async () => {
    const version = async (): Promise<string> => (await listFiles())[0].version;
    const first = await version();
    expect(await version()).toBe(first);
    writeFileSync(font, 'second');
    const second = await version();
    writeFileSync(`${font}~`, 'latest');
    renameSync(`${font}~`, font);
    expect(new Set([first, second, await version()]).size).toBe(3);
    expect(String((await ask('/files/0')).body)).toBe('latest');
  });

  it('outlives a file that vanishes or grows past the limit', async () => {
    truncateSync(font, 65 * 2 ** 20);
    expect(String((await ask('/files/0')).body)).toContain('expected at most 67108864 bytes');
    rmSync(font);
    expect((await ask('/files/0')).status).toBe(404);
    expect(await listFiles()).toHaveLength(2);
  });

  it('fails to start on a port that is taken', async () => {
    const port = Number(new URL(server.url).port);
    await expect(startServer({ port, pageFolder: join(folder, 'page'), files: [] })).rejects.toThrow('EADDRINUSE');
  });
});

describe('fbsim serve', () => {
  async function start(...args: string[]): Promise<string> {
    const child = spawn(process.execPath, [COMMAND, 'serve', ...args]);
    onTestFinished(() => void child.kill());
    return String((await once(child.stdout, 'data'))[0]).trim();
  }

  it('prints an address with the built page, and moves aside when its usual port is in use', async () => {
    const [first, second] = [await start(), await start(font)];
    expect(second).not.toBe(first);
    expect(await (await fetch(first)).text()).toContain('<title>fbsim playground</title>');
    expect(await (await fetch(`${second}files/0`)).text()).toBe('first');
  });

  it('does not move from a port that was asked for', () => {
    const { port } = new URL(server.url);
    expect(workspace().fbsim('serve', '--port', port)).toMatchObject({
      status: 2,
      stderr: `fbsim: port ${port} is in use; --port 0 takes a free one\n`,
    });
  });

  it.each([
    ['missing.bdf', 'no such file'],
    ['.', 'only a plain file'],
    ['--port=65536', '65535'],
  ])('refuses %s', (argument, reason) => {
    expect(workspace().fbsim('serve', argument)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  });
});
