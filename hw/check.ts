// Checks on arguments. Each returns the value, or throws a RangeError that names the argument.

/** Coordinates and sizes stay within this, so that sums of a few of them fit in 32 bits. */
const MAX_COORDINATE = 2 ** 28;

export function checkInteger(name: string, value: number, min = -MAX_COORDINATE, max = MAX_COORDINATE): number {
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${value}`);
  }
  return value;
}

export function checkSize(name: string, value: number): number {
  return checkInteger(name, value, 0);
}

export function checkChoice<T>(name: string, value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) {
    throw new RangeError(`${name} must be one of ${choices.join(', ')}; not "${value}"`);
  }
  return value as T;
}
