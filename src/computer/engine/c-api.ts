// Lua 5.4's own C code, as wasmoon compiles it to WebAssembly.
//
// The module is instantiated here, without wasmoon's JavaScript. That gives it no files, environment or clock to reach,
// and so also the same hash order in every run. The imports are those of wasmoon 1.16.0, so that version is required.

/** A place in the module's memory. */
export type Pointer = number;
/** A `lua_State`. */
export type Thread = Pointer;

/** The part of lua.h and lauxlib.h that is used, under the reference manual's names. */
export interface CApi {
  readonly memory: WebAssembly.Memory;
  malloc(size: number): Pointer;
  luaL_loadbufferx(thread: Thread, text: Pointer, size: number, name: Pointer, mode: Pointer): number;
  luaL_newstate(): Thread;
  luaL_openlibs(thread: Thread): void;
  luaL_checkstack(thread: Thread, slots: number, message: Pointer): void;
  lua_checkstack(thread: Thread, slots: number): number;
  lua_createtable(thread: Thread, items: number, fields: number): void;
  lua_error(thread: Thread): number;
  lua_getinfo(thread: Thread, what: Pointer, record: Pointer): number;
  lua_getstack(thread: Thread, level: number, record: Pointer): number;
  lua_gettop(thread: Thread): number;
  lua_newthread(thread: Thread): Thread;
  lua_newuserdatauv(thread: Thread, size: number, values: number): Pointer;
  lua_next(thread: Thread, index: number): number;
  lua_pushboolean(thread: Thread, value: number): void;
  lua_pushcclosure(thread: Thread, code: Pointer, upvalues: number): void;
  lua_pushinteger(thread: Thread, value: bigint): void;
  lua_pushlstring(thread: Thread, text: Pointer, size: number): Pointer;
  lua_pushnil(thread: Thread): void;
  lua_pushnumber(thread: Thread, value: number): void;
  lua_rawset(thread: Thread, index: number): void;
  lua_resume(thread: Thread, from: Thread, values: number, resultCount: Pointer): number;
  lua_rotate(thread: Thread, index: number, by: number): void;
  lua_sethook(thread: Thread, hook: Pointer, mask: number, count: number): void;
  lua_settop(thread: Thread, index: number): void;
  lua_toboolean(thread: Thread, index: number): number;
  lua_tolstring(thread: Thread, index: number, size: Pointer): Pointer;
  lua_tonumberx(thread: Thread, index: number, isNumber: Pointer): number;
  lua_tothread(thread: Thread, index: number): Thread;
  lua_type(thread: Thread, index: number): number;
}

/** What Emscripten adds, to start the module and to give C its `longjmp`. */
interface Runtime {
  readonly __indirect_function_table: WebAssembly.Table;
  __wasm_call_ctors(): void;
  emscripten_stack_init(): void;
  setThrew(threw: number, value: number): void;
  stackRestore(stack: Pointer): void;
  stackSave(): Pointer;
}

export const NULL = 0;
const PAGE_SIZE = 0x10000;
/** Thrown for every Lua error and yield. An Error would spend its time on a stack trace. */
const LONG_JUMP = Symbol('longjmp');

/** A module that exports its two imports: a `lua_CFunction` and a `lua_Hook`. C can only call what is WebAssembly. */
// biome-ignore format: a section a line
const ADAPTER = Uint8Array.of(
  0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0,
  // Types: (i32) -> i32, and (i32, i32) -> nothing.
  1, 11, 2, 0x60, 1, 0x7f, 1, 0x7f, 0x60, 2, 0x7f, 0x7f, 0,
  // Imports: j.f and j.h.
  2, 13, 2, 1, 0x6a, 1, 0x66, 0, 0, 1, 0x6a, 1, 0x68, 0, 1,
  // Exports: f and h.
  7, 9, 2, 1, 0x66, 0, 0, 1, 0x68, 0, 1,
);

export interface Callbacks {
  /** Gives the number of results that it pushed. */
  call(thread: Thread): number;
  hook(thread: Thread): void;
}

export interface Instance {
  readonly c: CApi;
  /** The callbacks, as C's function pointers. */
  readonly pointers: Readonly<Record<keyof Callbacks, Pointer>>;
}

/** An instance with memory of its own, which grows to `maxBytes`. Beyond that Lua raises "not enough memory". */
export function instantiate(engine: WebAssembly.Module, maxBytes: number, callbacks: Callbacks): Instance {
  const imports: Record<string, (...values: number[]) => unknown> = {
    // A protected call, which a longjmp may end.
    invoke_vii(code: number, first: number, second: number): void {
      const stack = c.stackSave();
      try {
        table.get(code)(first, second);
      } catch (thrown) {
        if (thrown !== LONG_JUMP) throw thrown;
        c.stackRestore(stack);
        c.setThrew(1, 0);
      }
    },
    _emscripten_throw_longjmp(): never {
      throw LONG_JUMP;
    },
    emscripten_resize_heap(bytes: number): boolean {
      if (bytes >>> 0 > maxBytes) return false;
      c.memory.grow((maxBytes - c.memory.buffer.byteLength) / PAGE_SIZE);
      return true;
    },
    emscripten_date_now: () => 0,
    _emscripten_get_now_is_monotonic: () => 1,
    // Memory starts as zeros, which these two leave to mean an empty environment.
    environ_sizes_get: () => 0,
    environ_get: () => 0,
  };
  const refuse = (name: string) => (): never => {
    throw new Error(`the Lua engine called ${name}, which it is not given`);
  };
  const all = Object.fromEntries(
    WebAssembly.Module.imports(engine).map(({ name }) => [name, imports[name] ?? refuse(name)]),
  );
  const { exports } = new WebAssembly.Instance(engine, { env: all, wasi_snapshot_preview1: all });
  const c = exports as unknown as CApi & Runtime;
  const table = c.__indirect_function_table;
  c.emscripten_stack_init();
  c.__wasm_call_ctors();

  const adapter = new WebAssembly.Instance(new WebAssembly.Module(ADAPTER), {
    j: { f: callbacks.call, h: callbacks.hook },
  });
  const pointers = { call: table.grow(1, adapter.exports.f), hook: table.grow(1, adapter.exports.h) };
  return { c, pointers };
}
