// Writes the modules that are derived from other sources. They are not kept in git.

import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { BUNDLED_FONTS } from '../src/devices/bundled-fonts.js';
import { filesIn, ifChanged, writeIfDifferent } from './changes.js';

const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

const CODE_PAGE_NAMES = [
  ...range(1250, 1258).map((page) => `windows-${page}`),
  ...[437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869].map((page) => `cp${page}`),
  ...[...range(1, 11), ...range(13, 16)].map((part) => `iso-8859-${part}`),
  'koi8-r',
  'koi8-u',
  'macroman',
];

/** 32 MiB for the kernels. Pages that no job touches cost nothing, and a larger job is left to typed arrays. */
const SCRATCH_PAGES = 512;

function writeModule(path: string, name: string, type: string, value: unknown): void {
  writeIfDifferent(
    path,
    `// Made by scripts/generate.ts.\nexport const ${name}: ${type} = ${JSON.stringify(value, null, 1)};\n`,
  );
}

const KERNEL_SOURCES = filesIn('hw', 'src').filter((file) => file.endsWith('.as.ts'));
const KERNELS_MODULE = 'hw/simd/kernels.generated.ts';

async function compileKernels(): Promise<Uint8Array> {
  // Loading the compiler takes longer than the rest of the build.
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array(0);
  const flags = [
    '--outFile',
    'kernels.wasm',
    '-O3',
    '--noAssert',
    '--enable',
    'simd',
    '--runtime',
    'stub',
    '--initialMemory',
    String(SCRATCH_PAGES),
  ];
  const { error, stderr } = await asc.main([...KERNEL_SOURCES, ...flags], {
    writeFile(_name: string, contents: Uint8Array | string): void {
      binary = contents as Uint8Array;
    },
  });
  if (error) throw new Error(`the SIMD kernels did not compile:\n${stderr}`);
  return binary;
}

/** Unzipping costs start-up time, so only large files are zipped. */
function embed(file: string): [string, string] {
  const bytes = existsSync(join('roms', file)) ? readFileSync(join('roms', file)) : Buffer.alloc(0);
  return [file, (bytes.length > 16384 && !file.endsWith('.gz') ? gzipSync(bytes) : bytes).toString('base64')];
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
await ifChanged('kernels', [...KERNEL_SOURCES, KERNELS_MODULE, 'scripts/generate.ts', 'package-lock.json'], async () =>
  writeModule(KERNELS_MODULE, 'KERNELS_BASE64', 'string', Buffer.from(await compileKernels()).toString('base64')),
);
