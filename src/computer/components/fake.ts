// Components that a test makes up, as plain objects. Those from a Lua file are lua/kernel/component.lua's.

import { checkObject } from '../../../hw/check.js';
import type { Bus, Component, Method } from './component.js';

/**
 * Objects by component type, or a list for several of a type. Their functions become the methods, and a string
 * `address` the address. An array or an object comes back to Lua as a table; a generator gives several results.
 */
export type FakeComponents = Readonly<Record<string, object | readonly object[]>>;

/** @internal Our choice. With none, a loop that polls a fake would be too long without yielding, which in the game it is not. */
export const FAKE_CALL_SECONDS = 0.001;

/** Also those of its class. */
function methodNames(fake: object): string[] {
  const names: string[] = [];
  for (let level = fake; level && level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    const fields = Object.entries(Object.getOwnPropertyDescriptors(level));
    names.push(...fields.filter(([, { value }]) => typeof value === 'function').map(([name]) => name));
  }
  return names.filter((name) => name !== 'constructor');
}

function resultsOf(result: unknown, name: string): unknown[] {
  if (result instanceof Promise) throw new TypeError(`${name} is async, but a fake component must answer at once`);
  if (result === undefined) return [];
  const isGenerator = Object.prototype.toString.call(result) === '[object Generator]';
  return isGenerator ? [...(result as Generator)] : [result];
}

function createFake(type: string, fake: object, address: string, bus: Bus): Component {
  const fields = checkObject(`the component ${type}`, fake) as Record<string, unknown>;
  const methodOf =
    (name: string): Method =>
    (...values) => {
      bus.wait(FAKE_CALL_SECONDS);
      // Nil becomes undefined, so that a parameter's default applies.
      const result = (fields[name] as (...values: unknown[]) => unknown)(...values.map((value) => value ?? undefined));
      return resultsOf(result, `${type}.${name}`);
    };
  return {
    type,
    address: typeof fields.address === 'string' ? fields.address : address,
    methods: Object.fromEntries(methodNames(fake).map((name) => [name, methodOf(name)])),
  };
}

/** @internal */
export function createFakes(
  fakes: FakeComponents,
  bus: Bus,
  addressFor: (type: string, number: number) => string,
): Component[] {
  return Object.entries(checkObject('components', fakes)).flatMap(([type, given]) =>
    [given].flat().map((fake, at) => createFake(type, fake, addressFor(type, at + 1), bus)),
  );
}
