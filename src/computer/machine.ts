// An OpenComputers computer: it runs Lua, and lets simulated time pass while the program waits.
//
// Facts: the Machine class of OpenComputers 1.8.3.
// Not simulated: power, persistence, networks, and components that come and go.

import { checkInteger } from '../../hw/check.js';
import type { OcDevice } from '../firmware/opencomputers/device.js';
import { messageOf } from '../support/wording.js';
import { Clock, inMicroseconds, inTicks, SECOND, TICK, TOO_LONG } from './clock.js';
import type { Bus } from './components/component.js';
import type { FakeComponents } from './components/fake.js';
import type { SourceFolder } from './disk.js';
import { Halt, type HostFunction, Interpreter, STEP } from './engine/interpreter.js';
import type { LuaValue } from './engine/values.js';
import { inUsersTerms, type LuaError, luaError } from './failure.js';
import { assemble, type Hardware } from './hardware.js';
import { kernelCalls, type LuaFile } from './kernel-calls.js';
import { LUA_FILES } from './lua.generated.js';
import { Profile } from './profile.js';
import { SignalQueue } from './signals.js';
import { type System, withHome } from './system.js';

/** Far more than the game's, so that endless recursion meets Lua's own "stack overflow" first. */
const MEMORY_LIMIT = 96 * 2 ** 20;
const TIME_WITHOUT_YIELDING = 5 * SECOND;
/** The mod's delay before it runs a computer that is ready again. */
const EXECUTION_DELAY = 12_000;
/** Our choices, in microseconds: 50 million instructions a second, and 500,000 calls of the host. */
const STEP_TIME = STEP / 50;
const CALL_TIME = 2;
/** Every system starts the program at this uptime, unless it needs longer. */
const START_TIME = 5 * SECOND;
const MAX_SEED = 2 ** 32 - 1;
const MAX_BOOT_TIME = 60 * SECOND;
const MAX_HANDLER_ERRORS = 10;
/** Real milliseconds after which no new turn is begun under one watchdog. */
const WATCH = 250;

/** Runs `work`, and gives false if it had to stop it. No hook interrupts Lua's C code, such as a pattern match. */
export type Watchdog = (work: () => void) => boolean;

const unwatched: Watchdog = (work) => {
  work();
  return true;
};

export interface MachineOptions {
  readonly engine: WebAssembly.Module;
  readonly system: System;
  /** The program's folder, and what messages call it: empty, or with a separator at its end. */
  readonly home: SourceFolder;
  readonly homeName: string;
  /** With none, the system runs as it would in the game. */
  readonly program?: LuaFile;
  readonly args?: readonly string[];
  readonly fakes?: FakeComponents;
  readonly fakesFile?: LuaFile;
  readonly seed?: number;
  readonly profile?: boolean;
  readonly watchdog?: Watchdog;
}

/** How a run ended. */
export interface Ending {
  /** What the program gave `os.exit`, as a number. */
  readonly exitCode: number;
  readonly error?: LuaError;
}

export class Machine {
  readonly clock: Clock;
  readonly signals = new SignalQueue();
  readonly hardware: Hardware;
  readonly profile: Profile | undefined;
  /** The errors of listeners and timers, which do not end a program. */
  readonly handlerErrors = new Set<string>();
  ending: Ending | undefined;
  /** Called whenever the program yields or ends, which is when a player would see the screen. */
  onShown: (() => void) | undefined;
  /** Whether the program has ever waited for a signal. */
  hasIdled = false;
  /** Lua is running, so whoever asks has been called by it. */
  isInTurn = false;
  /** How often Lua has been resumed, and the microseconds for which it has waited for signals. */
  turns = 0;
  idleTime = 0;
  private readonly interpreter: Interpreter;
  private startedAt: number | undefined;
  /** When the program's wait for a signal times out, if it is in one. */
  private wakeAt: number | undefined;
  private busyAtYield = 0;
  private hasWaited = false;

  constructor(
    readonly screen: OcDevice,
    private readonly options: MachineOptions,
  ) {
    const { gpu } = screen;
    const { engine, system, home, fakes = {}, seed = 0 } = options;
    checkInteger('seed', seed, 0, MAX_SEED);
    this.clock = new Clock(() => gpu.meter.refill());
    this.profile = options.profile ? new Profile(gpu.meter.budgetPerTick) : undefined;
    const bus: Bus = {
      signal: (...signal) => this.signals.push(signal),
      wait: (seconds) => this.waitInCall(seconds),
    };
    this.hardware = assemble(bus, {
      gpu,
      files: withHome(system, home),
      fakes,
      seed,
      onGpuCall: (method, cost) => {
        if (this.startedAt !== undefined) this.profile?.add(this.interpreter.frames(), method, cost);
      },
    });
    this.interpreter = new Interpreter({
      engine,
      maxBytes: MEMORY_LIMIT,
      chunk: LUA_FILES['kernel/main.lua'],
      chunkName: 'machine',
      functions: this.hostFunctions(bus),
      onStep: () => this.work(STEP_TIME),
      onCall: () => this.work(CALL_TIME),
    });
  }

  /** Microseconds since the program started. */
  get elapsed(): number {
    return this.clock.now - (this.startedAt ?? this.clock.now);
  }

  /** The program waits for a signal, and none is queued. */
  get isIdle(): boolean {
    return this.wakeAt !== undefined && this.signals.isEmpty;
  }

  /** Runs up to the program's first line. */
  boot(): void {
    if (!this.launched) this.startedAt = 0;
    this.run(MAX_BOOT_TIME, () => this.startedAt !== undefined);
    if (this.startedAt === undefined) this.end('OpenOS did not start the program; it must be version 1.7 or later');
  }

  /** Runs for `duration` microseconds, or until the run ends or `isEnough`. */
  run(duration: number, isEnough: () => boolean = () => false): void {
    if (this.isInTurn) throw new Error('a fake component can send a signal, but cannot let time pass');
    const { clock } = this;
    const limit = clock.now + duration;
    const nextTurn = (): number => (this.isIdle ? (this.wakeAt as number) : clock.now);
    const isStopped = (): boolean => this.ending !== undefined || isEnough();
    const hasTurn = (): boolean => !isStopped() && nextTurn() <= limit;
    while (hasTurn()) {
      this.watched(() => {
        const since = performance.now();
        do {
          this.idleUntil(nextTurn());
          this.turn();
        } while (hasTurn() && performance.now() - since < WATCH);
      });
    }
    if (!isStopped()) this.idleUntil(limit);
  }

  private get launched(): LuaFile | undefined {
    return this.options.system.launches ? this.options.program : undefined;
  }

  private idleUntil(time: number): void {
    this.idleTime += Math.max(0, time - this.clock.now);
    this.clock.moveTo(time);
  }

  private watched(work: () => void): void {
    const { watchdog = unwatched } = this.options;
    this.isInTurn = true;
    const hasFinished = watchdog(work);
    this.isInTurn = false;
    if (hasFinished) return;
    this.end(TOO_LONG);
    this.onShown?.();
  }

  /** Runs Lua until it yields. */
  private turn(): void {
    const { clock } = this;
    this.turns++;
    this.wakeAt = undefined;
    this.busyAtYield = clock.busy;
    try {
      const [seconds] = this.interpreter.resume();
      if (typeof seconds === 'number') this.waitForSignal(seconds);
    } catch (error) {
      if (!(error instanceof Halt)) this.end(messageOf(error));
    }
    if (this.startedAt !== undefined) this.onShown?.();
  }

  private waitForSignal(seconds: number): void {
    const { clock } = this;
    const ticks = inTicks(seconds);
    this.wakeAt = ticks > 0 ? clock.tickAfter(ticks) : clock.now + EXECUTION_DELAY;
    if (this.signals.isEmpty) this.hasIdled = true;
    else clock.moveTo(clock.now + EXECUTION_DELAY);
  }

  private waitInCall(seconds: number): void {
    const { clock } = this;
    const { ticks } = clock;
    const duration = inMicroseconds(seconds);
    clock.moveTo(duration < TICK ? clock.now + duration : clock.tickAfter(inTicks(seconds)));
    this.hasWaited ||= clock.ticks > ticks;
  }

  private work(duration: number): void {
    this.clock.work(duration);
    if (this.clock.busy - this.busyAtYield > TIME_WITHOUT_YIELDING) this.fail(TOO_LONG);
  }

  private start(): void {
    const { clock } = this;
    clock.moveTo(Math.max(START_TIME, clock.tickAfter(1)));
    clock.busy = 0;
    this.busyAtYield = 0;
    this.startedAt = clock.now;
    this.hasIdled = false;
    this.screen.gpu.meter.reset();
  }

  private end(message: string): void {
    this.ending ??= { exitCode: 1, error: luaError(message, this.interpreter.frames(), this.options.homeName) };
  }

  private fail(message: string): never {
    this.end(message);
    throw new Halt();
  }

  private finish(code: LuaValue): never {
    this.ending = { exitCode: typeof code === 'number' ? code : Number(code === false) };
    throw new Halt();
  }

  private hostFunctions(bus: Bus): Record<string, HostFunction> {
    const { clock, hardware, signals } = this;
    const { seed = 0, args = [], fakesFile, homeName } = this.options;
    return kernelCalls({
      bus,
      clock,
      hardware,
      rom: this.screen.rom,
      signals,
      seed,
      memoryLimit: MEMORY_LIMIT,
      program: this.launched,
      args,
      fakesFile,
      hasWaited: () => {
        const { hasWaited } = this;
        this.hasWaited = false;
        return hasWaited;
      },
      onStart: () => this.start(),
      onFinish: (code) => this.finish(code),
      onFail: (message) => this.fail(message),
      onHandlerError: (message) => {
        if (this.handlerErrors.size < MAX_HANDLER_ERRORS) this.handlerErrors.add(inUsersTerms(message, homeName));
      },
    });
  }
}
