import { fileURLToPath } from 'node:url';
import { checkOptions } from '../../hw/check.js';
import type { FakeComponents } from '../computer/components/fake.js';
import { LuaComputer } from '../computer/lua-computer.js';
import { createScreen, type ScreenName } from '../computer/screen-device.js';
import type { OcOptions } from '../firmware/opencomputers/device.js';
import { openMachine } from './lua-host.js';

export interface RunLuaOptions extends OcOptions {
  /** Default: `oc`, which is tier 3. */
  readonly device?: ScreenName;
  /** What the program gets as `...`. */
  readonly args?: readonly string[];
  /** Fakes by component type: objects whose functions are the methods, or a list for several of one type. */
  readonly components?: FakeComponents;
  /** The mod's jar, or a folder with an `init.lua`. Default: fbsim's stand-in for OpenOS. */
  readonly os?: string | URL;
  /** For `math.random` and the components' addresses. Default: 0. */
  readonly seed?: number;
  /** Notes what each line's GPU calls cost, for `profile()`. */
  readonly profile?: boolean;
}

const OPTIONS = ['device', 'args', 'components', 'os', 'seed', 'profile', 'charRom', 'gpuTier'] as const;

const pathOf = (place: string | URL): string => (typeof place === 'string' ? place : fileURLToPath(place));

/** Starts an OpenComputers program, and runs it until it first waits for a signal, or ends. */
export function runLua(program: string | URL, options: RunLuaOptions = {}): LuaComputer {
  const { device, args = [], components, os, seed, profile, ...screen } = checkOptions('runLua', options, OPTIONS);
  if (!Array.isArray(args)) throw new TypeError('args must be an array of strings');
  return new LuaComputer(createScreen(device, screen), {
    args: args.map(String),
    fakes: components,
    seed,
    profile,
    ...openMachine(pathOf(program), os && pathOf(os)),
  });
}
