// The `screen` component: one block, with one keyboard.
//
// Facts: the TextBuffer and Screen classes of OpenComputers 1.8.3.
// Not simulated: a screen that is off still shows its cells.

import { luaFlag } from '../../../hw/opencomputers/lua-arguments.js';
import type { Bus, Component, Method } from './component.js';

const SECONDS_TO_FIND_KEYBOARDS = 0.25;

export class ScreenComponent implements Component {
  readonly type = 'screen';
  readonly methods: Readonly<Record<string, Method>>;
  private isOn = true;
  private isPrecise = false;
  private isTouchInverted = false;

  constructor(
    readonly address: string,
    bus: Bus,
    keyboard: string,
    canBePrecise: boolean,
  ) {
    this.methods = {
      isOn: () => [this.isOn],
      turnOn: () => [!this.change('isOn', true), true],
      turnOff: () => [this.change('isOn', false), false],
      getAspectRatio: () => [1, 1],
      getKeyboards() {
        bus.wait(SECONDS_TO_FIND_KEYBOARDS);
        return [[keyboard]];
      },
      isPrecise: () => [this.isPrecise],
      setPrecise: (on) => (canBePrecise ? [this.change('isPrecise', luaFlag(1, on))] : [null, 'unsupported operation']),
      isTouchModeInverted: () => [this.isTouchInverted],
      setTouchModeInverted: (on) => [this.change('isTouchInverted', luaFlag(1, on))],
    };
  }

  /** What a signal says for a column or a row. A precise screen counts from 0, and is touched in the cell's middle. */
  coordinateOf(cell: number): number {
    return this.isPrecise ? cell - 0.5 : cell;
  }

  /** Gives the old value. */
  private change(setting: 'isOn' | 'isPrecise' | 'isTouchInverted', value: boolean): boolean {
    const old = this[setting];
    this[setting] = value;
    return old;
  }
}
