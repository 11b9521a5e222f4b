// The mod's checks on the arguments of a call from Lua, with its wording. `position` counts from 1.

function mismatch(position: number, expected: string, value: unknown): TypeError {
  if (value === undefined) return new TypeError(`bad arguments #${position} (${expected} expected, got no value)`);
  const numberKind = Number.isInteger(value) ? 'integer' : 'double';
  const kind =
    value === null
      ? 'nil'
      : typeof value === 'number'
        ? numberKind
        : typeof value === 'object'
          ? 'table'
          : typeof value;
  return new TypeError(`bad argument #${position} (${expected} expected, got ${kind})`);
}

/** Cuts a fraction toward zero and saturates at 32 bits, as Java's cast does. NaN is refused. */
export function luaInteger(position: number, value: unknown, fallback?: number): number {
  if (value == null && fallback !== undefined) return fallback;
  if (typeof value !== 'number' || Number.isNaN(value)) throw mismatch(position, 'integer', value);
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
}

/** The first arguments of a call, all of which are required integers. */
export function luaIntegers(...values: unknown[]): number[] {
  return values.map((value, index) => luaInteger(index + 1, value));
}

export function luaCodePoints(position: number, value: unknown): number[] {
  if (typeof value !== 'string') throw mismatch(position, 'string', value);
  return Array.from(value, (character) => character.codePointAt(0) as number);
}

export function luaFlag(position: number, value: unknown): boolean {
  if (value != null && typeof value !== 'boolean') throw mismatch(position, 'boolean', value);
  return value === true;
}
