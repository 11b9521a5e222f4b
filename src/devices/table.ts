// What follows from the machines' descriptors.

import { checkChoice, checkOptions } from '../../hw/check.js';
import type { DeviceSetup, OwnOptions } from '../firmware/device.js';
import type { Descriptor, Model } from './descriptor.js';
import { type Devices, MACHINES } from './machines.js';
import { ROMS } from './roms.js';
import { inScope, type Setting, type Values } from './setting.js';

export type DeviceName = keyof Devices;
/** Any of the devices. `machine` tells them apart. */
export type AnyDevice = Devices[DeviceName][0];

/** @internal */
export interface DeviceRow extends Model {
  readonly name: DeviceName;
  readonly machine: Descriptor;
}

/** @internal */
export const DEVICES = MACHINES.flatMap((machine) =>
  machine.models.map((model) => ({ ...model, machine }) as DeviceRow),
);
/** @internal */
export const DEVICE_NAMES = DEVICES.map(({ name }) => name);
/** @internal */
export const [DEFAULT_DEVICE] = DEVICE_NAMES;
/** @internal One model of each retro machine. */
export const FEATURED_DEVICES = MACHINES.flatMap(({ featured }) => featured ?? []) as DeviceName[];
/** @internal Each once, though several machines offer it. */
export const MACHINE_SETTINGS = [...new Set(MACHINES.flatMap(({ settings = [] }) => settings))];

/** @internal `argument` is what an error calls the name. */
export function findDevice(name: string, argument = 'device'): DeviceRow {
  return DEVICES[DEVICE_NAMES.indexOf(checkChoice(argument, name, DEVICE_NAMES))];
}

/** @internal */
export function machineOf(device: AnyDevice): Descriptor {
  return MACHINES.find(({ name }) => name === device.machine) as Descriptor;
}

/** @internal */
export function machinesWith(setting: Setting): Descriptor[] {
  return MACHINES.filter(({ settings }) => settings?.includes(setting));
}

function ownOptions({ settings = [], textOptions = [] }: Descriptor): OwnOptions {
  const namesIn = (scope: Setting['scope']): string[] => inScope(settings, scope).map(({ name }) => name);
  return { text: [...namesIn('text'), ...textOptions], picture: namesIn('picture') };
}

const OWN_OPTIONS = Object.fromEntries(MACHINES.map((machine) => [machine.name, ownOptions(machine)]));

/** A new device with a clear screen. The name picks the type. */
export function createDevice<Name extends DeviceName>(name: Name, options?: Devices[Name][1]): Devices[Name][0] {
  const { machine, create } = findDevice(name, 'the device');
  const setup: DeviceSetup = {
    roms: ROMS,
    defaultFont: machine.defaultFont,
    oneBitText: machine.oneBitText ?? false,
    glass: machine.glass,
    options: OWN_OPTIONS,
  };
  return create(setup, checkOptions(name, (options ?? {}) as Values, machine.options ?? [])) as Devices[Name][0];
}
