// A running computer, as a test drives it.

import type { OcDevice } from '../firmware/opencomputers/device.js';
import { namesIn } from './components/filesystem.js';
import { DiskFile } from './disk.js';
import { toText } from './engine/values.js';
import { checkSeconds } from './input-script.js';
import { Machine, type MachineOptions } from './machine.js';
import { type Action, Player, signalsOf } from './player.js';
import type { ProfileLine } from './profile.js';
import { secondsOf } from './report.js';
import { screenText } from './screen-text.js';
import type { Signal } from './signals.js';
import { HOME } from './system.js';

function checkText(name: string, text: string): string {
  if (typeof text !== 'string') throw new TypeError(`${name} must be a string`);
  return text;
}

/**
 * A computer with a Lua program running on it. Each input returns when the program has dealt with it and waits
 * again. A Lua error is thrown from the call that led to it. Columns and rows count from 1.
 */
export class LuaComputer {
  private readonly machine: Machine;
  private readonly player: Player;

  /** @internal */
  constructor(
    /** Its pixels, its cells and its GPU. */
    readonly screen: OcDevice,
    options: MachineOptions,
  ) {
    this.machine = new Machine(screen, options);
    this.player = new Player(this.machine);
    this.machine.boot();
    this.settle();
  }

  /** Simulated, since the program started. */
  get seconds(): number {
    return secondsOf(this.machine);
  }

  /** Undefined while the program runs. Then what it gave `os.exit`, or 0 if it returned, or 1 after an error. */
  get exitCode(): number | undefined {
    return this.machine.ending?.exitCode;
  }

  /** The errors of listeners and timers. They do not end a program, and OpenOS only logs them. */
  get handlerErrors(): string[] {
    return [...this.machine.handlerErrors];
  }

  /** The GPU's costs so far by line, dearest first. */
  profile(): ProfileLine[] {
    if (!this.machine.profile) throw new TypeError('give runLua the option profile: true');
    return this.machine.profile.lines;
  }

  /** The screen's rows, without the spaces at their ends or the blank ones after the last. */
  text(): string {
    return screenText(this.screen);
  }

  /** A file on the computer's disk, as UTF-8. A relative path starts at the program's folder. */
  readFile(path: string): string | undefined {
    const entry = this.machine.hardware.disk.find(
      namesIn(checkText('the path', path).startsWith('/') ? path : HOME + path),
    );
    return entry instanceof DiskFile ? toText(entry.bytes) : undefined;
  }

  /** Presses a key for each character, and Enter for a newline. */
  type(text: string): void {
    this.act({ kind: 'type', text: checkText('the text', text) });
  }

  /** Presses a key named as in `keyboard.keys`, such as `enter`, or several at once, such as `ctrl+s`. */
  key(name: string): void {
    this.act({ kind: 'key', chord: checkText('the key', name) });
  }

  paste(text: string): void {
    this.act({ kind: 'paste', text: checkText('the text', text) });
  }

  touch(column: number, row: number, button: 0 | 1 = 0): void {
    this.act({ kind: 'touch', column, row, detail: button });
  }

  drag(column: number, row: number, button: 0 | 1 = 0): void {
    this.act({ kind: 'drag', column, row, detail: button });
  }

  drop(column: number, row: number, button: 0 | 1 = 0): void {
    this.act({ kind: 'drop', column, row, detail: button });
  }

  /** 1 is up. */
  scroll(column: number, row: number, way: 1 | -1): void {
    this.act({ kind: 'scroll', column, row, detail: way });
  }

  /** Sends any signal, such as a fake component's `redstone_changed`. */
  signal(name: string, ...values: unknown[]): void {
    this.send([[checkText("the signal's name", name), ...values]]);
  }

  /** Lets simulated time pass. A redraw that is under way at its end is finished. */
  advance(seconds: number): void {
    checkSeconds('the seconds', seconds);
    this.player.wait(seconds);
    this.throwError();
  }

  private act(action: Action): void {
    this.send(signalsOf(this.machine, action));
  }

  private send(signals: readonly Signal[]): void {
    this.throwError();
    if (this.machine.ending) throw new Error('the program has ended, so it takes no more input');
    if (this.machine.isInTurn) {
      // A fake component is answering a call, so the program will find these when it next waits.
      for (const signal of signals) this.machine.signals.push(signal);
      return;
    }
    for (const signal of signals) this.player.send(signal);
    this.settle();
  }

  private settle(): void {
    this.player.settle();
    this.throwError();
  }

  private throwError(): void {
    const error = this.machine.ending?.error;
    if (error) throw error;
  }
}
