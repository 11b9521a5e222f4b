// All that Lua can ask of the host. Only the kernel, in lua/kernel/, holds these functions.

import type { CharacterRom } from '../../hw/opencomputers/character-rom.js';
import { luaText } from './arguments.js';
import { calendarFunctions } from './calendar.js';
import { type Clock, SECOND, TICKS_PER_SECOND } from './clock.js';
import type { Bus } from './components/component.js';
import { FAKE_CALL_SECONDS } from './components/fake.js';
import type { HostFunction } from './engine/interpreter.js';
import type { LuaValue } from './engine/values.js';
import type { Hardware } from './hardware.js';
import { LUA_FILES } from './lua.generated.js';
import type { SignalQueue } from './signals.js';
import { HOME } from './system.js';
import { unicodeFunctions } from './unicode.js';

export interface LuaFile {
  readonly name: string;
  readonly source: Uint8Array;
}

export interface KernelHost {
  readonly bus: Bus;
  readonly clock: Clock;
  readonly hardware: Hardware;
  readonly rom: CharacterRom;
  readonly signals: SignalQueue;
  readonly seed: number;
  readonly memoryLimit: number;
  /** Absent unless the system starts it. */
  readonly program: LuaFile | undefined;
  readonly args: readonly string[];
  readonly fakesFile: LuaFile | undefined;
  /** Whether a call has waited into another tick since this was last asked. */
  hasWaited(): boolean;
  onStart(): void;
  onFinish(code: LuaValue): never;
  onFail(message: string): never;
  onHandlerError(message: string): void;
}

export function kernelCalls(host: KernelHost): Record<string, HostFunction> {
  const { bus, clock, hardware, signals, program, fakesFile } = host;
  const { components } = hardware;
  return {
    ...unicodeFunctions(host.rom),
    ...calendarFunctions(clock),
    hyperbolic: ([name, x]) => [Math[name as 'cosh' | 'sinh' | 'tanh'](x as number)],

    kernelSource: ([part]) => [LUA_FILES[`kernel/${part}.lua`]],
    program: () => (program ? [HOME + program.name, program.source, host.args] : []),
    fakesSource: () => (fakesFile ? [fakesFile.name, fakesFile.source] : []),
    seed: () => [host.seed],
    memoryLimit: () => [host.memoryLimit],
    tmpAddress: () => [hardware.tmpAddress],
    fakeAddress: ([type, number]) => [hardware.fakeAddress(luaText(1, type), number as number)],

    uptime: () => [clock.ticks / TICKS_PER_SECOND],
    clock: () => [clock.busy / SECOND],
    pushSignal: ([name, ...values]) => [signals.pushFromLua(luaText(1, name), values)],
    nextSignal: () => signals.pull() ?? [],

    components: () => [
      components.map(({ address, type, methods }) => ({ address, type, methods: Object.keys(methods) })),
    ],
    invoke([number, name, ...values]): unknown[] {
      const results = components[(number as number) - 1].methods[name as string](...values);
      return [host.hasWaited(), ...results];
    },
    chargeFakeCall(): [boolean] {
      bus.wait(FAKE_CALL_SECONDS);
      return [host.hasWaited()];
    },

    start(): [] {
      host.onStart();
      return [];
    },
    finish: ([code]) => host.onFinish(code ?? null),
    fail: ([message]) => host.onFail(luaText(1, message)),
    warn([message]): [] {
      host.onHandlerError(luaText(1, message));
      return [];
    },
  };
}
