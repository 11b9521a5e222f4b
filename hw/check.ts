// Checks on arguments. Each returns the value, or throws a RangeError or a TypeError that names the argument.

/** Coordinates and sizes stay within this, so that sums of a few of them fit in 32 bits. */
const MAX_COORDINATE = 2 ** 28;

/** In quotes if it is a string, so that '8' does not pass for 8. */
function spell(value: unknown): string {
  return typeof value === 'string' ? `"${value}"` : String(value);
}

/** On its own, so that the check stays small enough for V8 to inline everywhere. */
function refuseInteger(name: string, value: number, min: number, max: number): never {
  throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${spell(value)}`);
}

export function checkInteger(name: string, value: number, min = -MAX_COORDINATE, max = MAX_COORDINATE): number {
  return Number.isInteger(value) && value >= min && value <= max ? value : refuseInteger(name, value, min, max);
}

/** A quick test for hot paths. What it passes, checkInteger would. */
export function isCoordinate(value: number): boolean {
  return (value << 3) >> 3 === value;
}

export function checkSize(name: string, value: number): number {
  return checkInteger(name, value, 0);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) {
    throw new RangeError(`${name} must be one of ${choices.join(', ')}; not ${spell(value)}`);
  }
  return value as T;
}

export function checkBytes(name: string, value: Uint8Array): Uint8Array {
  if (!ArrayBuffer.isView(value) || value.length !== value.byteLength) {
    throw new TypeError(`${name} must be a Uint8Array`);
  }
  return value;
}

export function checkObject<T extends object>(name: string, value: T): T {
  if (typeof value !== 'object' || value === null) {
    throw new TypeError(`${name} must be an object, not ${spell(value)}`);
  }
  return value;
}

/** A misspelt option would otherwise be ignored without a word. */
export function checkOptions<T extends object>(owner: string, options: T, names: readonly (keyof T & string)[]): T {
  for (const name in checkObject('the options', options)) {
    if (options[name] !== undefined && !names.includes(name)) {
      throw new TypeError(`"${name}" is not an option of ${owner}, which has ${names.join(', ') || 'none'}`);
    }
  }
  return options;
}
