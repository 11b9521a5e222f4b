// The mod's checks on strings and numbers from Lua. Those for the GPU's integers are in hw/.

import { luaCodePoints } from '../../hw/opencomputers/lua-arguments.js';
import { type LuaValue, toBytes, toText } from './engine/values.js';

function luaString(position: number, value: LuaValue | undefined, fallback?: string): string | Uint8Array {
  const text = value ?? fallback ?? value;
  // That check has the mod's wording for anything else.
  if (typeof text !== 'string' && !(text instanceof Uint8Array)) luaCodePoints(position, text);
  return text as string | Uint8Array;
}

export function luaText(position: number, value: LuaValue | undefined, fallback?: string): string {
  return toText(luaString(position, value, fallback));
}

export function luaBytes(position: number, value: LuaValue | undefined, fallback?: string): Uint8Array {
  return toBytes(luaString(position, value, fallback));
}
