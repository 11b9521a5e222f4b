// OGF has one time for all its frames. Uneven times are kept by repeating frames, as far as there is room.

interface Timing {
  /** Milliseconds. */
  readonly tick: number;
  /** How often each frame is stored. */
  readonly repeats: readonly number[];
  /** Milliseconds by which the frames are off, in all. */
  readonly error: number;
}

/** Finer ticks would fill the file with frames that no screen could show. */
const LEAST_TICK = 10;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

function withTick(times: readonly number[], tick: number): Timing {
  const repeats = times.map((time) => Math.max(1, Math.round(time / tick)));
  return { tick, repeats, error: sum(times.map((time, index) => Math.abs(time - repeats[index] * tick))) };
}

/** The tick that keeps the times best in `room` entries. Of equally good ones, the longest. */
export function chooseTick(times: readonly number[], room: number): Timing {
  if (times.every((time) => time === times[0])) return { tick: Math.round(times[0] ?? 0), repeats: [], error: 0 };
  // The longest time in one tick always fits.
  const ticks = [Math.min(...times), Math.max(...times)].flatMap((time) =>
    Array.from({ length: room }, (_, parts) => Math.max(LEAST_TICK, Math.round(time / (parts + 1)))),
  );
  const fitting = ticks.map((tick) => withTick(times, tick)).filter(({ repeats }) => sum(repeats) <= room);
  return fitting.sort((a, b) => a.error - b.error || b.tick - a.tick)[0];
}
