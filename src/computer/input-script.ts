// Scripts of input: a step a line, such as `key enter` or `touch 5,3`.

import { printable } from '../support/wording.js';
import { keySignals } from './keys.js';

export type Step =
  | { readonly kind: 'type' | 'paste'; readonly text: string }
  | { readonly kind: 'key'; readonly chord: string }
  | PointerStep
  | { readonly kind: 'wait'; readonly seconds: number }
  | { readonly kind: 'snapshot'; readonly name: string };

export interface PointerStep {
  readonly kind: 'touch' | 'drag' | 'drop' | 'scroll';
  readonly column: number;
  readonly row: number;
  /** The button, or for `scroll` the way: 1 is up and -1 down. */
  readonly detail: number;
}

export type ScriptStep = Step & { readonly line: number };

/** A day. */
export const MAX_SECONDS = 86_400;
/** No screen has a longer side. */
export const MAX_CELL = 160;
const MAX_STEPS = 100_000;
const MAX_SNAPSHOTS = 1000;

export function checkSeconds(name: string, seconds: number): number {
  if (typeof seconds === 'number' && seconds >= 0 && seconds <= MAX_SECONDS) return seconds;
  throw new RangeError(`${name} must be a number from 0 to ${MAX_SECONDS}`);
}

function pointerStep(kind: PointerStep['kind'], rest: string): PointerStep {
  const match = /^(\d+)[\s,]+(\d+)(?:[\s,]+([-+]?\d+))?$/.exec(rest);
  const isScroll = kind === 'scroll';
  const detail = Number(match?.[3] ?? 0);
  if (!match || !(isScroll ? [1, -1] : [0, 1]).includes(detail)) {
    throw new RangeError(isScroll ? 'expected X,Y,1 or X,Y,-1' : 'expected X,Y, or X,Y,1 for the right button');
  }
  const [column, row] = match.slice(1, 3).map(Number);
  if (Math.min(column, row) < 1 || Math.max(column, row) > MAX_CELL) {
    throw new RangeError(`columns and rows count from 1, up to ${MAX_CELL}`);
  }
  return { kind, column, row, detail };
}

/** `text` is all after the one space that follows the step's name. */
function parseStep(kind: string, text: string): Step {
  const rest = text.trim();
  switch (kind) {
    case 'type':
    case 'paste':
      if (text === '') throw new RangeError('expected some text');
      // A keyboard types an accented letter as one character, however an editor saved it.
      return { kind, text: kind === 'type' ? text.normalize('NFC') : text };
    case 'key':
      keySignals(rest);
      return { kind, chord: rest };
    case 'touch':
    case 'drag':
    case 'drop':
    case 'scroll':
      return pointerStep(kind, rest);
    case 'wait':
      return { kind, seconds: checkSeconds('the seconds', /^[\d.]+$/.test(rest) ? Number(rest) : Number.NaN) };
    case 'snapshot':
      // It becomes part of a file's name.
      if (!/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.-]{0,63}$/u.test(rest)) {
        throw new RangeError('expected a name of up to 64 letters, digits, dots, dashes and underscores');
      }
      return { kind, name: rest };
    default:
      throw new RangeError('expected type, key, paste, touch, drag, drop, scroll, wait or snapshot');
  }
}

/** Blank lines and those that start with `#` are skipped. */
export function parseInputScript(script: string): ScriptStep[] {
  const steps: ScriptStep[] = [];
  const snapshots = new Set<string>();
  for (const [at, line] of script.split(/\r\n?|\n/).entries()) {
    const [, kind, text] = /^\s*(\S*)\s?(.*)$/s.exec(line) as RegExpExecArray;
    if (kind === '' || kind.startsWith('#')) continue;
    try {
      const step = parseStep(kind.toLowerCase(), text);
      if (step.kind === 'snapshot') {
        // Some file systems ignore case.
        if (snapshots.has(step.name.toLowerCase())) throw new RangeError('an earlier snapshot has that name');
        snapshots.add(step.name.toLowerCase());
        if (snapshots.size > MAX_SNAPSHOTS) throw new RangeError(`the limit is ${MAX_SNAPSHOTS} snapshots`);
      }
      if (steps.push({ ...step, line: at + 1 }) > MAX_STEPS) throw new RangeError(`the limit is ${MAX_STEPS} steps`);
    } catch (error) {
      throw new RangeError(`line ${at + 1}, "${printable(line.trim().slice(0, 60))}": ${(error as Error).message}`);
    }
  }
  return steps;
}
