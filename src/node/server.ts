// The playground's server. It looks each address up in a fixed table, so no request ever becomes a path.

import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join } from 'node:path';
import { BUNDLED_FONTS } from '../devices/bundled-fonts.js';
import onDemand from '../support/on-demand.cjs';
import { FREETYPE_FILE, SERVED_LIST, type ServedFile } from '../support/served-file.js';
import { messageOf } from '../support/wording.js';
import { readLimited } from './files.js';
import { luaEnginePath } from './lua-engine.js';
import { packagePath } from './package-root.js';

export interface ServerOptions {
  /** 0 takes any free one. */
  readonly port: number;
  /** The built page. */
  readonly pageFolder: string;
  /** The user's fonts and pictures. */
  readonly files: readonly string[];
}

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: Uint8Array | string;
}

type Routes = ReadonlyMap<string, () => Reply>;

const LOOPBACK = '127.0.0.1';
/** Another site can point its own name at loopback, so the name is checked. The port is not: a tunnel changes it. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;
const BYTES = 'application/octet-stream';
const TEXT = 'text/plain; charset=utf-8';
const PAGE_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.txt': TEXT,
  '.wasm': 'application/wasm',
};
const HEADERS = {
  'Cache-Control': 'no-store',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Cross-Origin-Resource-Policy': 'same-origin',
};

const refusal = (status: number, body: string): Reply => ({ status, type: TEXT, body });

function sendFile(path: string, type: string): Reply {
  // Opening a pipe would block the whole server.
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return refusal(404, 'the file is no longer there');
  return { status: 200, type, body: readLimited(path) };
}

function sendFreeType(): Reply {
  const body = onDemand.freetypeWasm();
  return body ? { status: 200, type: PAGE_TYPES['.wasm'], body } : refusal(404, 'freetype-wasm is not installed');
}

/** By path and not by a watch on the file, because many editors save by putting a new file in its place. */
function versionOf(path: string): string {
  try {
    const { ino, size, ctimeNs } = statSync(path, { bigint: true });
    return `${ino}-${size}-${ctimeNs}`;
  } catch {
    return 'missing';
  }
}

function gatherRoutes({ pageFolder, files }: ServerOptions): Routes {
  const routes = new Map<string, () => Reply>();
  const add = (address: string, path: string, type: string): void => {
    routes.set(`/${address}`, () => sendFile(path, type));
  };
  for (const name of readdirSync(pageFolder))
    if (extname(name) in PAGE_TYPES) add(name, join(pageFolder, name), PAGE_TYPES[extname(name)]);
  add('', join(pageFolder, 'index.html'), PAGE_TYPES['.html']);
  // The package holds the fonts once, outside the page's folder.
  for (const { file } of BUNDLED_FONTS) add(`roms/${file}`, packagePath('roms', file), BYTES);
  // And Lua and FreeType not at all, as they come with dependencies.
  add(basename(luaEnginePath()), luaEnginePath(), PAGE_TYPES['.wasm']);
  routes.set(`/${FREETYPE_FILE}`, sendFreeType);
  // Always as plain bytes, so that an SVG among them cannot run as a page of this origin.
  for (const [index, path] of files.entries()) add(`files/${index}`, path, BYTES);
  const list = (): ServedFile[] =>
    files.map((path, index) => ({ path, url: `files/${index}`, version: versionOf(path) }));
  routes.set(`/${SERVED_LIST}`, () => ({ status: 200, type: 'application/json', body: JSON.stringify(list()) }));
  return routes;
}

function answer(routes: Routes, { headers, method, url = '' }: IncomingMessage): Reply {
  if (!OWN_HOST.test(headers.host ?? '')) return refusal(403, `this server answers only as ${LOOPBACK} or localhost`);
  if (method !== 'GET' && method !== 'HEAD') return refusal(405, 'this server only hands out files');
  try {
    return routes.get(url.split('?')[0])?.() ?? refusal(404, 'not found');
  } catch (error) {
    return refusal(500, messageOf(error));
  }
}

/** Serves the page, the bundled fonts and the named files on loopback. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const routes = gatherRoutes(options);
  // Loaded here, so that the other commands do not wait for it.
  const { createServer } = await import('node:http');
  const server = createServer((request, response) => {
    const { status, type, body } = answer(routes, request);
    response.writeHead(status, { ...HEADERS, Allow: 'GET, HEAD', 'Content-Type': type }).end(body);
  });
  await once(server.listen(options.port, LOOPBACK), 'listening');
  const { address, port } = server.address() as AddressInfo;
  return {
    url: `http://${address}:${port}/`,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
