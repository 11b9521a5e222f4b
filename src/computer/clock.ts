// Simulated time. Nothing here reads a real clock, so a run is the same on every host.
//
// Facts: the Machine class of OpenComputers 1.8.3. The speed of the CPU is our choice: the mod's is its server's.

export const TICKS_PER_SECOND = 20;
/** Times are whole microseconds, which add up exactly. */
export const SECOND = 1_000_000;
export const TICK = SECOND / TICKS_PER_SECOND;

export const TOO_LONG = 'too long without yielding';
/** Real milliseconds after which a host stops Lua from outside. A loop in Lua meets the simulated limit sooner. */
export const WATCHDOG_TIME = 8000;

/** So that 0.15 s is three ticks, though its double is a little more. */
const ROUNDING = 1e-6;

export const inMicroseconds = (seconds: number): number => Math.round(seconds * SECOND);
export const inTicks = (seconds: number): number => Math.ceil(seconds * TICKS_PER_SECOND - ROUNDING);

export class Clock {
  now = 0;
  /** The part of `now` in which Lua code was running. */
  busy = 0;

  /** `onTick` is called when one or more ticks have begun. */
  constructor(private readonly onTick: () => void) {}

  get ticks(): number {
    return Math.floor(this.now / TICK);
  }

  /** When the tick begins that is `count` after this one. */
  tickAfter(count: number): number {
    return (this.ticks + count) * TICK;
  }

  moveTo(time: number): void {
    const { ticks } = this;
    this.now = Math.max(this.now, time);
    if (this.ticks > ticks) this.onTick();
  }

  work(duration: number): void {
    this.busy += duration;
    this.moveTo(this.now + duration);
  }
}
