// The flags that choose and prepare a device.

import { type Command, Option } from 'commander';
import { checkChoice } from '../../hw/check.js';
import { COLOR_MODELS } from '../../hw/gp32/color.js';
import { loadDump } from '../devices/dump.js';
import {
  type AnyDevice,
  type AnyDeviceOptions,
  createDevice,
  DEVICE_NAMES,
  DEVICES,
  type DeviceName,
} from '../devices/table.js';
import type { Machine, Point } from '../firmware/text/options.js';
import { toRgb } from '../model/color.js';
import type { Font } from '../model/font.js';
import { readLimited } from '../node/files.js';
import { type InputFlags, openSet } from './input.js';
import { naming } from './messages.js';
import * as parse from './parse.js';

export interface DeviceFlags extends InputFlags, Pick<AnyDeviceOptions, 'colorModel'> {
  readonly at?: Point;
  readonly background?: string;
  readonly vramIn?: string;
  readonly busy?: boolean;
  readonly charRom?: string;
}

export function addDeviceFlags(command: Command, deviceHelp: string): Command {
  return command
    .optionsGroup('Device:')
    .option('-d, --device <name>', deviceHelp)
    .option('--at <x,y>', 'position in pixels, from 0', parse.point)
    .option('--background <color>', 'a CSS colour (default: black, or clear on an LCD)')
    .option('--vram-in <file>', 'start from this video memory')
    .option('--depth <bits>', 'GP32: 1, 2, 4, 8 or 16 bits a pixel', parse.integer)
    .addOption(new Option('--color-model <model>', 'GP32: how colour words become RGB').choices(COLOR_MODELS))
    .option('--grey', "CASIO: gint's two planes, for four shades")
    .option('--busy', 'CASIO: show the block of a running Basic program')
    .option('--char-rom <font>', 'OpenComputers: an 8x16 font for the cells');
}

export function checkDeviceName(name: string): DeviceName {
  return checkChoice('--device', name, DEVICE_NAMES);
}

/** Throws if a flag was given that none of the devices can honour, and says which can. */
export function requireMachine(
  flag: string,
  value: unknown,
  machines: readonly Machine[],
  devices: readonly DeviceName[],
): void {
  if (value === undefined || devices.some((name) => machines.includes(DEVICES[name].machine))) return;
  const able = DEVICE_NAMES.filter((name) => name !== 'psion' && machines.includes(DEVICES[name].machine));
  throw new Error(`${flag} does not work on ${devices.join(', ')}; it does on ${able.join(', ')}`);
}

export function checkDeviceFlags(flags: DeviceFlags, devices: readonly DeviceName[]): void {
  const owners: [string, unknown, Machine][] = [
    ['--depth', flags.depth, 'gp32'],
    ['--color-model', flags.colorModel, 'gp32'],
    ['--grey', flags.grey, 'casio'],
    ['--busy', flags.busy, 'casio'],
    ['--set', flags.set, 'casio'],
    ['--char-rom', flags.charRom, 'oc'],
    ['--size WxH', flags.size?.screen, 'rgb'],
  ];
  for (const [flag, value, machine] of owners) requireMachine(flag, value, [machine], devices);
  requireMachine('--vram-in', flags.vramIn, ['gp32', 'psion', 'casio', 'rgb'], devices);
  if (flags.vramIn !== undefined && devices.length > 1)
    throw new Error('--vram-in is the memory of one device, so it does not go with -d all');
  if (flags.vramIn !== undefined && flags.background !== undefined)
    throw new Error('give either --vram-in or --background, not both');
}

/** A device as the flags ask for it, before anything is drawn. */
export function prepareDevice(name: DeviceName, flags: DeviceFlags, charRom?: Font): AnyDevice {
  const { depth, colorModel, grey, vramIn, background } = flags;
  const options: Record<Machine, () => AnyDeviceOptions> = {
    gp32: () => ({ depth, colorModel }),
    psion: () => ({}),
    casio: () => ({ grey, set: openSet(flags.set) }),
    oc: () => ({ charRom }),
    rgb: () => ({ ...flags.size?.screen }),
  };
  const device = createDevice(name, options[DEVICES[name].machine]());
  if (vramIn !== undefined) naming(vramIn, () => loadDump(device, readLimited(vramIn)));
  if (background !== undefined) device.clear(toRgb('--background', background));
  return device;
}

/** What the system puts over the drawing. */
export function finishDevice(device: AnyDevice, { busy }: DeviceFlags): void {
  if (busy && device.machine === 'casio') device.drawBusyBlock();
}
