// Checks the product against the corpus, on each kind of kernel, or on the one that FBSIM_KERNELS names.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { getKernels, setKernels } from '../../src/index.js';
import { casio } from './casio.js';
import { type Check, ROOT } from './corpus.js';
import { fonts } from './fonts.js';
import { gp32 } from './gp32.js';
import { opencomputers } from './opencomputers.js';
import { psion } from './psion.js';

if (!existsSync(ROOT)) {
  console.error(`There is no corpus at ${ROOT}. Set FBSIM_CORPUS to its folder.`);
  process.exit(2);
}

let [passed, failed] = [0, 0];

function fail(what: string, error: unknown) {
  failed++;
  console.log(`FAIL ${what}: ${(error instanceof Error ? error.message : String(error)).slice(0, 600)}`);
}

for (const kernels of process.env.FBSIM_KERNELS ? [getKernels()] : (['simd', 'typed'] as const)) {
  setKernels(kernels);
  for (const [family, run] of Object.entries({ gp32, fonts, psion, casio, opencomputers })) {
    const counts = new Map<string, number>();
    const check: Check = (group, name, test) => {
      counts.set(group, (counts.get(group) ?? 0) + 1);
      try {
        test();
        passed++;
      } catch (error) {
        fail(`${family}, ${group}, ${name}`, error);
      }
    };
    try {
      if (!existsSync(join(ROOT, family))) throw new Error('its folder is missing');
      run(check);
      if (counts.size === 0) throw new Error('it has no cases');
    } catch (error) {
      fail(family, error);
    }
    const total = [...counts.values()].reduce((sum, count) => sum + count, 0);
    console.log(
      `${family} (${kernels}): ${total} cases: ${[...counts].map(([group, count]) => `${count} ${group}`).join(', ')}`,
    );
  }
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
