import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { packagePath } from '../../src/node/package-root.js';
import { BUILD } from '../paths.js';
import { race } from '../race.js';
import type { Job, Row } from '../row.js';

function running(...args: string[]): Job {
  // Loading extra certificates would add the same long wait to both sides, and flatter the ratio.
  const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...env } = process.env;
  return () => execFileSync(process.execPath, args, { env });
}

export const STARTUP_ROWS: readonly Row[] = [
  {
    id: 'startup',
    work: '`fbsim text Hello -o x.png`, whole process',
    unit: 'runs/s',
    target: 0.4,
    measure: () =>
      race({
        amount: 1,
        ours: running(packagePath(manifest.bin.fbsim), 'text', 'Hello', '-o', join(BUILD, 'x.png')),
        peers: [{ name: 'node -e 0', job: running('-e', '0') }],
      }),
  },
];
