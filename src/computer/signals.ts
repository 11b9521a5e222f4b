// The queue of signals that wait for the program.

import type { LuaValue } from './engine/values.js';

export type Signal = readonly [name: string, ...values: unknown[]];

const MAX_SIGNALS = 256;
/** Our limit, as the queue is outside Lua's capped memory. */
const MAX_SIGNAL_SIZE = 256 * 2 ** 10;
const VALUE_SIZE = 16;

function sizeOf(value: unknown): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return VALUE_SIZE + value.length;
  if (typeof value !== 'object' || value === null) return VALUE_SIZE;
  return Object.entries(value).reduce((sum, [key, field]) => sum + key.length + sizeOf(field), VALUE_SIZE);
}

export class SignalQueue {
  private readonly signals: Signal[] = [];

  get isEmpty(): boolean {
    return this.signals.length === 0;
  }

  /** A full queue drops the signal. */
  push(signal: Signal): boolean {
    if (this.signals.length >= MAX_SIGNALS) return false;
    this.signals.push(signal);
    return true;
  }

  pushFromLua(name: string, values: LuaValue[]): boolean {
    return sizeOf([name, values]) <= MAX_SIGNAL_SIZE && this.push([name, ...values]);
  }

  pull(): Signal | undefined {
    return this.signals.shift();
  }
}
