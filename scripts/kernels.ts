// Compiles each NAME.as.ts that exports kernels into NAME.generated.ts: its WebAssembly, and its functions' types.

import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { filesIn, ifChanged, writeIfDifferent } from './changes.js';

const FLAGS = '--outFile kernels.wasm -O3 --noAssert --enable simd --runtime stub --importMemory --noExportMemory';
/** An exported function that is not `@inline`, as the helpers that families share are. */
const KERNEL = /(?<!@inline\n)^export function (\w+)\(([^)]*)\): (\w+)/gm;

async function compile(source: string): Promise<Uint8Array> {
  // Loading the compiler takes longer than the rest of the build.
  const { default: asc } = await import('assemblyscript/asc');
  let binary: Uint8Array = new Uint8Array(0);
  const { error, stderr } = await asc.main([source, ...FLAGS.split(' ')], {
    writeFile(_name: string, contents: Uint8Array | string): void {
      binary = contents as Uint8Array;
    },
  });
  if (error) throw new Error(`${source} did not compile:\n${stderr}`);
  return binary;
}

function signaturesOf(source: string): string[] {
  return Array.from(readFileSync(source, 'utf8').matchAll(KERNEL), ([, name, parameters, result]) => {
    const numbers = parameters.match(/\w+(?=:)/g)?.map((parameter) => `${parameter}: number`) ?? [];
    return `  ${name}(${numbers.join(', ')}): ${result === 'void' ? 'void' : 'number'};`;
  });
}

async function moduleOf(source: string): Promise<string> {
  return `// Made by scripts/kernels.ts.
import { KernelFamily } from '${posix.relative(posix.dirname(source), 'hw/simd/core.js')}';
export interface Kernels {
${signaturesOf(source).join('\n')}
}
export const KERNELS: KernelFamily<Kernels> = /* @__PURE__ */ new KernelFamily([${await compile(source)}]);
`;
}

export async function generateKernels(): Promise<void> {
  const sources = filesIn('hw', 'src')
    .filter((file) => file.endsWith('.as.ts'))
    .map((file) => file.replaceAll('\\', '/'));
  const helpers = sources.filter((source) => signaturesOf(source).length === 0);
  for (const source of sources.filter((file) => !helpers.includes(file))) {
    const target = source.replace(/as\.ts$/, 'generated.ts');
    const paths = [source, target, ...helpers, 'scripts/kernels.ts', 'node_modules/assemblyscript/package.json'];
    await ifChanged(source.replaceAll('/', '-'), paths, async () => writeIfDifferent(target, await moduleOf(source)));
  }
}
