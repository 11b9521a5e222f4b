// A run that someone watches: simulated time keeps step with theirs, and their input comes when it comes.

import type { Machine } from './machine.js';
import { type Action, isOffScreen, signalsOf } from './player.js';
import type { Signal } from './signals.js';

/** Real milliseconds between looks at the screen: half a tick, so that none is missed. */
export const REFRESH = 25;
/** Real milliseconds. A host that cannot keep up slows the computer down, and does not make up for it later. */
const MOST_AT_ONCE = 100;

export class LiveRun {
  /** The machine's own queue would drop most of a burst of typing. */
  private readonly backlog: Signal[] = [];
  /** The simulated time to be reached, and the real time at which that was settled. */
  private target: number;
  private settledAt = performance.now();

  constructor(private readonly machine: Machine) {
    this.target = machine.clock.now;
  }

  /** As in the game, a touch beside the screen is nothing. */
  act(action: Action): void {
    if (isOffScreen(action, this.machine.screen)) return;
    for (const signal of signalsOf(this.machine, action)) this.backlog.push(signal);
  }

  /** Runs the program for as long as has really passed since the last call. */
  catchUp(now = performance.now()): void {
    const { machine, backlog } = this;
    const { clock } = machine;
    const isReadyForMore = (): boolean => backlog.length > 0 && machine.isIdle;
    this.target += Math.round(Math.min(now - this.settledAt, MOST_AT_ONCE) * 1000);
    this.settledAt = now;
    while (!machine.ending && clock.now < this.target) {
      const signal = backlog.shift();
      if (signal) machine.signals.push(signal);
      machine.run(this.target - clock.now, isReadyForMore);
    }
  }
}
