// A whole run with nobody watching: the steps of a script, some more time, and then the results.

import type { CellPicture } from '../model/picture.js';
import type { Warning } from '../support/warnings.js';
import { listSome } from '../support/wording.js';
import { inMicroseconds, SECOND } from './clock.js';
import { Film, type FilmFrame, MAX_FRAMES } from './film.js';
import { MAX_SECONDS, type ScriptStep } from './input-script.js';
import type { Machine } from './machine.js';
import { isOffScreen, Player, signalsOf } from './player.js';
import { type RunReport, reportOn } from './report.js';

export const DEFAULT_SECONDS = 10;
/** How far a program is followed beyond that, to see whether it ends by itself. Its sleeps do not count. */
const GRACE = { turns: 2000, activeTime: SECOND } as const;

export interface PlayOptions {
  readonly steps: readonly ScriptStep[];
  /** After the last step. Default: to the program's end if it only sleeps on the way there, and otherwise 10. */
  readonly seconds: number | undefined;
  readonly records: boolean;
}

export interface Played extends RunReport {
  readonly last: CellPicture;
  readonly snapshots: ReadonlyMap<string, CellPicture>;
  /** Empty unless the run was recorded. */
  readonly frames: readonly FilmFrame[];
}

function endsByItself(machine: Machine): boolean {
  const activeTime = (): number => machine.clock.now - machine.idleTime;
  const lastTurn = machine.turns + GRACE.turns;
  const mostActive = activeTime() + GRACE.activeTime;
  machine.run(inMicroseconds(MAX_SECONDS), () => machine.turns >= lastTurn || activeTime() >= mostActive);
  return machine.ending !== undefined;
}

/** The machine has booted. */
export function playScript(machine: Machine, { steps, seconds, records }: PlayOptions): Played {
  const { screen } = machine;
  const player = new Player(machine);
  const film = records ? new Film(machine) : undefined;
  const snapshots = new Map<string, CellPicture>();
  const unsent: string[] = [];
  const offScreen: string[] = [];

  for (const [at, step] of steps.entries()) {
    if (step.kind === 'wait') {
      player.wait(step.seconds);
      continue;
    }
    // After a wait, a snapshot is of that moment, even if the program never pauses.
    if (step.kind !== 'snapshot' || steps[at - 1]?.kind !== 'wait') player.settle();
    if (step.kind === 'snapshot') snapshots.set(step.name, screen.capture());
    else if (machine.ending) unsent.push(String(step.line));
    else {
      if (isOffScreen(step, screen)) offScreen.push(String(step.line));
      for (const signal of signalsOf(machine, step)) if (player.send(signal)) film?.hold();
    }
  }
  player.wait(seconds ?? DEFAULT_SECONDS);

  const results = (): Played => {
    const report = reportOn(machine);
    const warnings: Warning[] = [...report.warnings];
    const warn = (code: Warning['code'], message: string): number => warnings.push({ code, message });
    const lines = (numbers: string[]): string => `${numbers.length > 1 ? 'lines' : 'line'} ${listSome(numbers)}`;
    if (unsent.length > 0 && !report.error) warn('skipped', `the program ended before the input's ${lines(unsent)}`);
    if (offScreen.length > 0) warn('off-screen', `the input points outside the screen on ${lines(offScreen)}`);
    if (film?.isFull) warn('frames-lost', `a recording holds ${MAX_FRAMES} frames, so it stops early`);
    if (seconds === undefined && !machine.ending && !machine.hasIdled) {
      warn('incomplete', `the program was still drawing after ${DEFAULT_SECONDS} s; \`seconds\` gives it longer`);
    }
    return { ...report, warnings, last: screen.capture(), snapshots, frames: film?.frames ?? [] };
  };
  const onTime = results();
  return seconds === undefined && !machine.ending && endsByItself(machine) ? results() : onTime;
}
