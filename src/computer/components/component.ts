import type { LuaValue } from '../engine/values.js';

/** Gives a list of results. */
export type Method = (...values: LuaValue[]) => readonly unknown[];

export interface Component {
  readonly type: string;
  readonly address: string;
  readonly methods: Readonly<Record<string, Method>>;
}

/** What a component can do to the computer that it is part of. */
export interface Bus {
  signal(name: string, ...values: LuaValue[]): void;
  /** The call that is being made takes this long. Whole ticks are counted from the start of this one. */
  wait(seconds: number): void;
}

/** As in the mod: a bad argument is raised, and any other fault comes back as nil and a message. */
export function returningFaults(methods: Readonly<Record<string, Method>>): Record<string, Method> {
  const guard =
    (method: Method): Method =>
    (...values) => {
      try {
        return method(...values);
      } catch (error) {
        if (error instanceof TypeError || error instanceof RangeError) throw error;
        return [null, (error as Error).message];
      }
    };
  return Object.fromEntries(Object.entries(methods).map(([name, method]) => [name, guard(method)]));
}
