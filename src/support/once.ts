/** A constant that is costly to make, and so is made when it is first asked for. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return (): T => (made ??= make());
}
