// Times ours and the peers in turn, round after round, so that a slow spell of the machine falls on all of them.

import Benchmark from 'benchmark';
import { marginOf, median } from '../src/timing/statistics.js';
import type { Figures, Job, Peer, Race } from './row.js';

export const ROUNDS = 11;
/** Seconds that each side runs in a round. */
const TURN = 0.1;

type Installed = Exclude<Peer, { install: string }>;

function timeJob(job: Job, deferred = false): Promise<number> {
  return new Promise((resolve, reject) => {
    const benchmark: Benchmark = new Benchmark({
      // `benchmark` recompiles a function from its source unless it is bound, and a job is a closure.
      fn: deferred
        ? (turn: Benchmark.Deferred) => (job() as Promise<unknown>).then(() => turn.resolve(), reject)
        : job.bind(null),
      defer: deferred,
      delay: 0,
      minSamples: 1,
      minTime: TURN / 4,
      maxTime: TURN,
      onError: () => reject(benchmark.error),
      onComplete: () => resolve(benchmark.stats.mean),
    });
    benchmark.run();
  });
}

async function secondsPerPass(side: Installed): Promise<number> {
  return 'job' in side ? timeJob(side.job, side.deferred) : side.secondsPerPass(TURN);
}

export async function race({ amount, ours, peers: starting }: Race): Promise<Figures> {
  const peers = await Promise.all(starting);
  const installed = peers.filter((peer): peer is Installed => !('install' in peer));
  const sides = [{ name: 'fbsim', job: ours }, ...installed];
  const times = sides.map((): number[] => []);
  // Round 0 only warms the compiler and the caches.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, side] of sides.entries()) {
      const seconds = await secondsPerPass(side);
      if (round > 0) times[index].push(seconds);
    }
  }
  const [own, ...others] = times;
  const install = peers.flatMap((peer) => ('install' in peer ? [peer.install] : [])).join('; ') || undefined;
  const speed = amount / median(own);
  if (others.length === 0) {
    const peerName = peers.map(({ name }) => name).join(' or ');
    return { ours: speed, peer: null, peerName, ratio: null, margin: marginOf(own), install };
  }
  const medians = others.map(median);
  const fastest = medians.indexOf(Math.min(...medians));
  const peer = amount / medians[fastest];
  const margin = marginOf(others[fastest].map((seconds, round) => seconds / own[round]));
  return { ours: speed, peer, peerName: installed[fastest].name, ratio: speed / peer, margin, install };
}
