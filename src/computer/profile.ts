// What a program's GPU calls cost in the game, by the line that made them.

import type { GpuCost } from './components/gpu.js';
import type { StackFrame } from './engine/interpreter.js';
import { isUsers } from './failure.js';
import { HOME } from './system.js';

/** The GPU calls that one line made, itself or through a library, as `print` does. */
export interface ProfileLine {
  /** From the program's folder. Calls that no line of it led to are under `(system)`, at line 0. */
  readonly file: string;
  readonly line: number;
  readonly calls: number;
  /** A computer gets 1.5 in each tick. */
  readonly budget: number;
  /** The 50 ms ticks for which these calls made the program wait. */
  readonly ticks: number;
  readonly energy: number;
  /** The number of calls, by method. */
  readonly methods: Readonly<Record<string, number>>;
}

type Tally = { -readonly [Field in keyof ProfileLine]: ProfileLine[Field] } & {
  methods: Record<string, number>;
  /** In ticks. Which call finds the budget spent is chance, so each is given its share of that wait. */
  dearness: number;
};

function placeOf(stack: Iterable<StackFrame>): Pick<ProfileLine, 'file' | 'line'> {
  for (const frame of stack) {
    if (isUsers(frame)) return { file: frame.source.slice(HOME.length).replace(/^\.\//, ''), line: frame.line };
  }
  return { file: '(system)', line: 0 };
}

/** A program can name its chunks as it likes, and so make lines without end. */
const MAX_LINES = 10_000;

/** @internal */
export class Profile {
  private readonly tallies = new Map<string, Tally>();

  constructor(private readonly budgetPerTick: number) {}

  /** Dearest first. */
  get lines(): ProfileLine[] {
    return [...this.tallies.values()]
      .sort((a, b) => b.dearness - a.dearness || b.calls - a.calls)
      .map(({ dearness: _, ...line }) => ({ ...line, methods: { ...line.methods } }));
  }

  add(stack: Iterable<StackFrame>, method: string, cost: GpuCost): void {
    const tally = this.tallyAt(stack);
    tally.calls++;
    tally.methods[method] = (tally.methods[method] ?? 0) + 1;
    tally.budget += cost.budget;
    tally.ticks += cost.ticks;
    tally.energy += cost.energy;
    tally.dearness += cost.budget / this.budgetPerTick + (cost.alwaysWaits ? cost.ticks : 0);
  }

  private tallyAt(stack: Iterable<StackFrame>): Tally {
    const place = placeOf(this.tallies.size < MAX_LINES ? stack : []);
    const key = `${place.file}:${place.line}`;
    const tally = this.tallies.get(key) ?? {
      ...place,
      calls: 0,
      budget: 0,
      ticks: 0,
      energy: 0,
      methods: {},
      dearness: 0,
    };
    this.tallies.set(key, tally);
    return tally;
  }
}
