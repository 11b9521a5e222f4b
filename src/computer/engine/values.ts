// Values on their way between Lua and JavaScript. All are copied, so neither side ever holds an object of the other.

import { strictUtf8 } from '../../codec/text.js';
import { type CApi, NULL, type Pointer, type Thread } from './c-api.js';

/** Nil is null. A string that is not UTF-8 is its bytes, and a table that counts from 1 is an array. */
export type LuaValue = null | boolean | number | string | Uint8Array | LuaValue[] | { [key: string]: LuaValue };

const LUA_TBOOLEAN = 1;
const LUA_TNUMBER = 3;
const LUA_TSTRING = 4;
const LUA_TTABLE = 5;

const SCRATCH_SIZE = 4096;
const SHORT_STRING = 32;
const MAX_DEPTH = 32;
/** Of one call's arguments. A small table can hold itself, or one long string a million times. */
const MAX_WEIGHT = 32 * 2 ** 20;
const VALUE_WEIGHT = 64;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function toBytes(text: string | Uint8Array): Uint8Array {
  return typeof text === 'string' ? encoder.encode(text) : text;
}

/** As Java reads a Lua string: each fault becomes U+FFFD. */
export function toText(text: string | Uint8Array): string {
  return typeof text === 'string' ? text : decoder.decode(text);
}

/** Reads and pushes the values on a thread's stack. */
export class ValueStack {
  private readonly scratch: Pointer;
  private view = new Uint8Array(0);
  private weight = 0;

  constructor(private readonly c: CApi) {
    this.scratch = c.malloc(SCRATCH_SIZE);
  }

  /** Memory that grows leaves its old views empty. */
  get bytes(): Uint8Array {
    if (this.view.length === 0) this.view = new Uint8Array(this.c.memory.buffer);
    return this.view;
  }

  wordAt(at: Pointer): number {
    const { bytes } = this;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  /** A C string that is never freed. */
  keep(text: string): Pointer {
    const bytes = toBytes(`${text}\0`);
    const at = this.c.malloc(bytes.length);
    this.bytes.set(bytes, at);
    return at;
  }

  cStringAt(at: Pointer): string {
    return toText(this.stringAt(at, this.bytes.indexOf(0, at) - at));
  }

  /** Functions and coroutines read as nil. */
  readAll(thread: Thread, first = 1): LuaValue[] {
    const values: LuaValue[] = [];
    this.weight = 0;
    for (let index = first, top = this.c.lua_gettop(thread); index <= top; index++) {
      values.push(this.read(thread, index, 0));
    }
    return values;
  }

  /** Whole numbers become integers, as the mod's do. What Lua has no type for becomes nil. */
  pushAll(thread: Thread, values: readonly unknown[]): void {
    for (const value of values) this.push(thread, value, 0);
  }

  private read(thread: Thread, index: number, depth: number): LuaValue {
    const { c } = this;
    this.weight += VALUE_WEIGHT;
    if (this.weight > MAX_WEIGHT) throw new RangeError('the arguments are too large');
    switch (c.lua_type(thread, index)) {
      case LUA_TBOOLEAN:
        return c.lua_toboolean(thread, index) !== 0;
      case LUA_TNUMBER:
        return c.lua_tonumberx(thread, index, NULL);
      case LUA_TSTRING: {
        const at = c.lua_tolstring(thread, index, this.scratch);
        const size = this.wordAt(this.scratch);
        this.weight += size;
        return this.stringAt(at, size);
      }
      case LUA_TTABLE:
        return this.readTable(thread, index, depth + 1);
      default:
        return null;
    }
  }

  private readTable(thread: Thread, index: number, depth: number): LuaValue {
    const { c } = this;
    if (depth > MAX_DEPTH || !c.lua_checkstack(thread, 2)) throw new RangeError('a table is nested too deeply');
    const entries = new Map<LuaValue, LuaValue>();
    const keyIndex = c.lua_gettop(thread) + 1;
    c.lua_pushnil(thread);
    while (c.lua_next(thread, index)) {
      const key = this.read(thread, keyIndex, depth);
      if (typeof key !== 'object') entries.set(key, this.read(thread, keyIndex + 1, depth));
      c.lua_settop(thread, keyIndex);
    }
    const items = Array.from({ length: entries.size }, (_, at) => entries.get(at + 1));
    return items.includes(undefined) ? Object.fromEntries(entries) : (items as LuaValue[]);
  }

  private stringAt(at: Pointer, size: number): string | Uint8Array {
    const { bytes } = this;
    // Most strings are short and ASCII, and a TextDecoder is slow to start.
    if (size <= SHORT_STRING) {
      let text = '';
      while (text.length < size && bytes[at + text.length] < 0x80) text += String.fromCharCode(bytes[at + text.length]);
      if (text.length === size) return text;
    }
    const part = bytes.subarray(at, at + size);
    const text = decoder.decode(part);
    return text.includes('\ufffd') ? (strictUtf8(part) ?? part.slice()) : text;
  }

  private push(thread: Thread, value: unknown, depth: number): void {
    const { c } = this;
    c.luaL_checkstack(thread, 2, NULL);
    if (typeof value === 'number') {
      if (Number.isSafeInteger(value)) c.lua_pushinteger(thread, BigInt(value));
      else c.lua_pushnumber(thread, value);
    } else if (typeof value === 'string' || value instanceof Uint8Array) this.pushString(thread, value);
    else if (typeof value === 'boolean') c.lua_pushboolean(thread, Number(value));
    else if (typeof value === 'bigint') c.lua_pushinteger(thread, value);
    else if (typeof value === 'object' && value !== null && depth < MAX_DEPTH) this.pushTable(thread, value, depth + 1);
    else c.lua_pushnil(thread);
  }

  private pushTable(thread: Thread, table: object, depth: number): void {
    this.c.lua_createtable(thread, 0, 0);
    for (const [key, value] of entriesOf(table)) {
      this.push(thread, key, depth);
      this.push(thread, value, depth);
      this.c.lua_rawset(thread, -3);
    }
  }

  private pushString(thread: Thread, text: string | Uint8Array): void {
    const { c, scratch } = this;
    // A UTF-16 unit takes at most three bytes.
    if (typeof text === 'string' && text.length * 3 <= SCRATCH_SIZE) {
      const { written } = encoder.encodeInto(text, this.bytes.subarray(scratch, scratch + SCRATCH_SIZE));
      c.lua_pushlstring(thread, scratch, written);
      return;
    }
    // Lua's own memory, so that a lack of it is an ordinary Lua error.
    const bytes = toBytes(text);
    const at = c.lua_newuserdatauv(thread, bytes.length, 0);
    this.bytes.set(bytes, at);
    c.lua_pushlstring(thread, at, bytes.length);
    c.lua_rotate(thread, -2, 1);
    c.lua_settop(thread, -2);
  }
}

/** An object's keys are all strings, so those that spell an integer become one. */
function entriesOf(table: object): [key: unknown, value: unknown][] {
  if (Array.isArray(table)) return Array.from(table, (value, at) => [at + 1, value]);
  return Object.entries(table).map(([key, value]) => [/^(0|-?[1-9]\d{0,14})$/.test(key) ? Number(key) : key, value]);
}
