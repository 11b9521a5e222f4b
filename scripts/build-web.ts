// Builds the playground as a folder that any static host can serve.

import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { BUNDLED_FONTS } from '../src/devices/bundled-fonts.js';
import { FREETYPE_FILE, SERVED_LIST } from '../src/support/served-file.js';
import { freetypeNotice, joinNotices, libraryNotices } from './notices.js';

const LICENCES = 'roms/licences';
/** It is compiled into wasmoon, whose own licence does not name it. */
const LUA_NOTICE =
  'Lua 5.4\n\nCopyright (C) 1994-2022 Lua.org, PUC-Rio. Under the MIT licence, in the same words as wasmoon.\n';

const FOR_BROWSERS = {
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox121', 'safari16.4'],
  logLevel: 'warning',
} satisfies BuildOptions;

/** The page's own styles, and then each machine's case. */
function styleSheet(): string {
  const cases = readdirSync('src/devices').map((machine) => `src/devices/${machine}/case.css`);
  return ['src/web/styles/index.css', ...cases.filter(existsSync)].map((path) => `@import "./${path}";`).join('\n');
}

export async function buildWeb(outdir: string): Promise<void> {
  const { metafile } = await build({
    ...FOR_BROWSERS,
    entryPoints: { main: 'src/web/entry.ts' },
    loader: { '.wasm': 'file' },
    assetNames: '[name]',
    outdir,
    metafile: true,
  });
  await build({
    ...FOR_BROWSERS,
    stdin: { contents: styleSheet(), loader: 'css', resolveDir: '.' },
    outfile: join(outdir, 'style.css'),
  });
  for (const file of ['index.html', 'icon.svg']) copyFileSync(join('src/web', file), join(outdir, file));
  writeFileSync(join(outdir, FREETYPE_FILE), readFileSync('node_modules/freetype-wasm/dist/freetype.wasm'));
  mkdirSync(join(outdir, 'roms'));
  for (const { file } of BUNDLED_FONTS) copyFileSync(join('roms', file), join(outdir, 'roms', file));
  writeFileSync(join(outdir, SERVED_LIST), '[]\n');
  const fontNotices = readdirSync(LICENCES).map(
    (file) => `Fonts: ${file}\n\n${readFileSync(join(LICENCES, file), 'utf8')}`,
  );
  const own = `fbsim\n\n${readFileSync('LICENSE', 'utf8')}`;
  writeFileSync(
    join(outdir, 'THIRD-PARTY.txt'),
    joinNotices([own, ...fontNotices, freetypeNotice(), ...libraryNotices(metafile), LUA_NOTICE]),
  );
}
