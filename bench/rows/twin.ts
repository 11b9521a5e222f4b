import { getKernels, setKernels } from '../../src/index.js';
import { race } from '../race.js';
import type { Job, Race, Row } from '../row.js';

/** A SIMD twin is kept only if it wins by this much through the public function. */
const WORTH_KEEPING = 1.3;

function withKernels(kernels: 'auto' | 'typed', job: Job): Job {
  return () => {
    setKernels(kernels);
    return job();
  };
}

/** The same job on SIMD and on typed arrays. */
export function twinRow(name: string, work: string, unit: string, prepare: () => Omit<Race, 'peers'>): Row {
  return {
    id: `simd-${name}`,
    work,
    unit,
    target: WORTH_KEEPING,
    measure() {
      const { amount, ours } = prepare();
      const name = 'typed arrays';
      if (getKernels() === 'typed')
        return race({
          amount,
          ours,
          peers: [{ name, install: 'run with WebAssembly SIMD, and without FBSIM_KERNELS' }],
        });
      return race({ amount, ours: withKernels('auto', ours), peers: [{ name, job: withKernels('typed', ours) }] });
    },
  };
}
