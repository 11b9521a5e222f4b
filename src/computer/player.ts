// Someone at the keyboard and the screen, who does one thing at a time and lets the program deal with it.

import { checkChoice, checkInteger } from '../../hw/check.js';
import { CELL_HEIGHT, CELL_WIDTH } from '../../hw/opencomputers/character-rom.js';
import type { Size } from '../../hw/raster/clip.js';
import { inMicroseconds, SECOND } from './clock.js';
import { MAX_CELL, type PointerStep, type Step } from './input-script.js';
import { type KeySignal, keySignals, typingSignals } from './keys.js';
import type { Machine } from './machine.js';
import type { Signal } from './signals.js';

/** A step of a script, or half of a key's stroke, from a keyboard that tells when its keys are let go. */
export type Action = Exclude<Step, { kind: 'wait' | 'snapshot' }> | { readonly kind: 'half'; readonly key: KeySignal };

const NAME = 'player';
const PATIENCE = 60 * SECOND;
/** For a redraw that is under way when a wait ends. */
const REDRAW_TIME = 5 * SECOND;

function pointerSignal({ hardware: { screen } }: Machine, { kind, column, row, detail }: PointerStep): Signal {
  const x = screen.coordinateOf(checkInteger('the column', column, 1, MAX_CELL));
  const y = screen.coordinateOf(checkInteger('the row', row, 1, MAX_CELL));
  const third = kind === 'scroll' ? checkChoice('the way', detail, [1, -1]) : checkChoice('the button', detail, [0, 1]);
  return [kind, screen.address, x, y, third, NAME];
}

export function isOffScreen(action: Action, { width, height }: Size): boolean {
  if (!('column' in action)) return false;
  const { column, row } = action;
  return column < 1 || row < 1 || column > width / CELL_WIDTH || row > height / CELL_HEIGHT;
}

export function signalsOf(machine: Machine, action: Action): Signal[] {
  const { keyboardAddress } = machine.hardware;
  const fromKeyboard = ([name, character, code]: KeySignal): Signal => [name, keyboardAddress, character, code, NAME];
  switch (action.kind) {
    case 'paste':
      return [['clipboard', keyboardAddress, action.text, NAME]];
    case 'type':
      return typingSignals(action.text).map(fromKeyboard);
    case 'key':
      return keySignals(action.chord).map(fromKeyboard);
    case 'half':
      return [fromKeyboard(action.key)];
    default:
      return [pointerSignal(machine, action)];
  }
}

export class Player {
  /** The program did not wait within a minute, so signals now queue up for it, as they would in the game. */
  private hasLostPatience = false;

  constructor(private readonly machine: Machine) {}

  /** Runs the program until it waits for a signal. */
  settle(): void {
    const { machine } = this;
    if (!this.hasLostPatience) machine.run(PATIENCE, () => machine.isIdle);
    this.hasLostPatience = !machine.isIdle && !machine.ending;
  }

  /** Gives false if the run ended before the signal could be sent. */
  send(signal: Signal): boolean {
    this.settle();
    if (this.machine.ending) return false;
    this.machine.signals.push(signal);
    return true;
  }

  /** A program that draws between waits is not left with half a picture. */
  wait(seconds: number): void {
    const { machine } = this;
    machine.run(inMicroseconds(seconds));
    if (machine.hasIdled) machine.run(REDRAW_TIME, () => machine.isIdle);
  }
}
