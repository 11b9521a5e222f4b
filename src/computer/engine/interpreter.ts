// One Lua state, which runs one trusted chunk as a coroutine and lends it functions of the host.

import { messageOf } from '../../support/wording.js';
import { type CApi, instantiate, NULL, type Pointer, type Thread } from './c-api.js';
import { type LuaValue, ValueStack } from './values.js';

/** Gives a list of results. What it throws is raised in Lua, by its message. */
export type HostFunction = (values: LuaValue[]) => readonly unknown[];

/** Thrown by the host to leave Lua for good. No `pcall` sees it. */
export class Halt extends Error {}

export interface StackFrame {
  /** The chunk's name, `[C]`, or `[string]` for a chunk that was given none. */
  readonly source: string;
  /** -1 in a C function. */
  readonly line: number;
  /** What the caller knows the function as, if anything. */
  readonly name: string | undefined;
  readonly isMainChunk: boolean;
}

export interface InterpreterOptions {
  readonly engine: WebAssembly.Module;
  readonly maxBytes: number;
  /** Its arguments are `enter`, to be told of each coroutine that gets control, and the table of `functions`. */
  readonly chunk: string;
  readonly chunkName: string;
  readonly functions: Readonly<Record<string, HostFunction>>;
  /** Called after every `STEP` instructions of a coroutine. */
  onStep(): void;
  /** Called before each of the `functions`. */
  onCall(): void;
}

export const STEP = 1000;

const LUA_OK = 0;
const LUA_YIELD = 1;
const LUA_MASKCOUNT = 1 << 3;
const FIRST_UPVALUE = -1_001_001;
/** `lua_Debug` where a pointer has 32 bits. */
const DEBUG = { size: 128, name: 4, what: 12, source: 16, currentline: 24 } as const;
/** `=` and `@`. Any other source is the chunk's whole text. */
const NAME_MARKS = [0x3d, 0x40];
/** In the place of a function's number. */
const ENTER = -1;

export class Interpreter {
  private readonly c: CApi;
  private readonly stack: ValueStack;
  private readonly functions: readonly HostFunction[];
  private readonly onCall: () => void;
  private readonly root: Thread;
  private readonly record: Pointer;
  private readonly wantedInfo: Pointer;
  /** The coroutines that have control, from the outermost in. */
  private readonly threads: Thread[];
  private firstArguments = 2;

  constructor({ engine, maxBytes, chunk, chunkName, functions, onStep, onCall }: InterpreterOptions) {
    const { c, pointers } = instantiate(engine, maxBytes, { call: (thread) => this.call(thread), hook: onStep });
    this.c = c;
    this.onCall = onCall;
    this.stack = new ValueStack(c);
    this.functions = Object.values(functions);
    this.record = c.malloc(DEBUG.size);
    this.wantedInfo = this.stack.keep('Sln');

    const state = c.luaL_newstate();
    c.luaL_openlibs(state);
    const root = c.lua_newthread(state);
    this.root = root;
    this.threads = [root];
    // Each new coroutine inherits the hook.
    c.lua_sethook(root, pointers.hook, LUA_MASKCOUNT, STEP);
    const text = this.stack.keep(chunk);
    const size = this.stack.bytes.indexOf(0, text) - text;
    if (c.luaL_loadbufferx(root, text, size, this.stack.keep(`=${chunkName}`), NULL) !== LUA_OK) throw this.fault();

    const pushFunction = (number: number): void => {
      c.lua_pushnumber(root, number);
      c.lua_pushcclosure(root, pointers.call, 1);
    };
    pushFunction(ENTER);
    c.lua_createtable(root, 0, this.functions.length);
    for (const [number, name] of Object.keys(functions).entries()) {
      this.stack.pushAll(root, [name]);
      pushFunction(number);
      c.lua_rawset(root, -3);
    }
  }

  /** Runs the chunk to its next yield, and gives what it yields. */
  resume(): LuaValue[] {
    const { c, root } = this;
    const status = c.lua_resume(root, NULL, this.firstArguments, this.record);
    if (status !== LUA_YIELD) throw this.fault();
    this.firstArguments = 0;
    const first = c.lua_gettop(root) - this.stack.wordAt(this.record) + 1;
    const values = this.stack.readAll(root, first);
    c.lua_settop(root, first - 1);
    return values;
  }

  /** The calls in progress, from the innermost out. It needs no memory, so it works when Lua has none left. */
  *frames(): Generator<StackFrame> {
    const { c, stack, record } = this;
    for (const thread of this.threads.toReversed()) {
      for (let level = 0; c.lua_getstack(thread, level, record); level++) {
        c.lua_getinfo(thread, this.wantedInfo, record);
        const source = stack.wordAt(record + DEBUG.source);
        const name = stack.wordAt(record + DEBUG.name);
        yield {
          source: NAME_MARKS.includes(stack.bytes[source]) ? stack.cStringAt(source + 1) : '[string]',
          line: stack.wordAt(record + DEBUG.currentline),
          name: name === NULL ? undefined : stack.cStringAt(name),
          isMainChunk: stack.cStringAt(stack.wordAt(record + DEBUG.what)) === 'main',
        };
      }
    }
  }

  private call(thread: Thread): number {
    const { c, stack } = this;
    const number = c.lua_tonumberx(thread, FIRST_UPVALUE, NULL);
    if (number === ENTER) return this.enter(c.lua_tothread(thread, 1), thread);
    this.onCall();
    let results: readonly unknown[];
    try {
      results = this.functions[number](stack.readAll(thread));
    } catch (error) {
      if (error instanceof Halt) throw error;
      stack.pushAll(thread, [messageOf(error)]);
      return c.lua_error(thread);
    }
    stack.pushAll(thread, results);
    return results.length;
  }

  /** `caller` is about to resume `next`, or has control back if that is null. */
  private enter(next: Thread, caller: Thread): number {
    this.threads.length = this.threads.lastIndexOf(caller) + 1;
    if (next !== NULL) this.threads.push(next);
    return 0;
  }

  /** The chunk catches what its guests raise, so this is a fault of its own. */
  private fault(): Error {
    return new Error(String(this.stack.readAll(this.root, this.c.lua_gettop(this.root))[0]));
  }
}
