import { marginOf, median } from './statistics.js';

/** How much is done in a second. */
export interface Rate {
  /** The median of the rounds. */
  readonly perSecond: number;
  /** Their 95% margin of error, in per cent. */
  readonly margin: number;
}

const ROUNDS = 7;

/** A function, or one whose `prepare` is called before each run and is not timed. */
export type Job = (() => unknown) & { readonly prepare?: () => unknown };

function runsPerSecond(job: Job, milliseconds: number): number {
  const deadline = performance.now() + milliseconds;
  let runs = 0;
  let elapsed = 0;
  let now = performance.now();
  // A browser's clock is coarse, and may not have moved after a run.
  while (elapsed === 0 || now < deadline) {
    let began = now;
    if (job.prepare) {
      job.prepare();
      began = performance.now();
    }
    job();
    runs++;
    now = performance.now();
    elapsed += now - began;
  }
  return (runs * 1000) / elapsed;
}

/** Gives each job about `milliseconds` in all. They take turns, so that a slow spell of the machine falls on all of them. */
export function timeInTurn(jobs: readonly Job[], milliseconds: number): Rate[] {
  // The compiler needs a while to get to new code.
  for (const job of jobs) runsPerSecond(job, milliseconds / 4);
  const rounds = Array.from({ length: ROUNDS }, () => jobs.map((job) => runsPerSecond(job, milliseconds / ROUNDS)));
  return jobs.map((_, index) => {
    const samples = rounds.map((round) => round[index]);
    return { perSecond: median(samples), margin: marginOf(samples) };
  });
}

/** From runs a second to what the runs make. */
export function scaleRate({ perSecond, margin }: Rate, perRun: number): Rate {
  return { perSecond: perSecond * perRun, margin };
}
