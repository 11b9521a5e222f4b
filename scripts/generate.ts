// Writes the modules that are derived from other sources. They are not kept in git.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { BUNDLED_FONTS } from '../src/devices/bundled-fonts.js';
import { writeIfDifferent } from './changes.js';
import { generateKernels } from './kernels.js';

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

const CODE_PAGE_NAMES = [
  ...[874, ...range(1250, 1258)].map((page) => `windows-${page}`),
  ...[437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869].map((page) => `cp${page}`),
  ...[...range(1, 11), ...range(13, 16)].map((part) => `iso-8859-${part}`),
  'koi8-r',
  'koi8-u',
  'macroman',
];

function writeModule(path: string, name: string, type: string, value: unknown): void {
  writeIfDifferent(
    path,
    `// Made by scripts/generate.ts.\nexport const ${name}: ${type} = ${JSON.stringify(value, null, 1)};\n`,
  );
}

/** Unzipping costs start-up time, so only large files are zipped. */
function embed(file: string): [string, string] {
  const bytes = existsSync(join('roms', file)) ? readFileSync(join('roms', file)) : Buffer.alloc(0);
  return [file, (bytes.length > 16384 && !file.endsWith('.gz') ? gzipSync(bytes) : bytes).toString('base64')];
}

function readLuaFiles(): Record<string, string> {
  const folder = 'src/computer/lua';
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.lua'));
  return Object.fromEntries(
    paths.sort().map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path), 'utf8')]),
  );
}

const upperHalf = Buffer.from(range(0x80, 0xff));
const STRINGS = 'Readonly<Record<string, string>>';
writeModule(
  'src/model/code-pages.generated.ts',
  'CODE_PAGES',
  STRINGS,
  Object.fromEntries(CODE_PAGE_NAMES.map((name) => [name, iconv.decode(upperHalf, name)])),
);
writeModule(
  'src/formats/roms.generated.ts',
  'EMBEDDED_ROMS',
  STRINGS,
  Object.fromEntries(
    [...BUNDLED_FONTS.filter((font) => font.embedded).map(({ file }) => file), 'fx9860.set'].map(embed),
  ),
);
writeModule('src/computer/lua.generated.ts', 'LUA_FILES', STRINGS, readLuaFiles());
await generateKernels();
