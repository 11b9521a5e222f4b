import { checkChoice, checkOptions } from '../../hw/check.js';
import { PSION_MODELS } from '../../hw/psion/models.js';
import { CasioDevice, type CasioOptions } from '../firmware/casio/device.js';
import { Gp32Device, type Gp32Options } from '../firmware/gp32/device.js';
import { OcDevice, type OcOptions } from '../firmware/opencomputers/device.js';
import { PsionDevice } from '../firmware/psion/device.js';
import { RgbDevice, type RgbOptions } from '../firmware/rgb/device.js';
import type { Machine } from '../firmware/text/options.js';
import { ROMS } from './roms.js';

type NoOptions = Record<string, never>;

/** For each device's name: its type, and its options. */
export interface Devices {
  gp32: [Gp32Device, Gp32Options];
  'gp32-8': [Gp32Device, Gp32Options];
  psion3: [PsionDevice, NoOptions];
  psion3a: [PsionDevice, NoOptions];
  psion: [PsionDevice, NoOptions];
  'psion-siena': [PsionDevice, NoOptions];
  'psion-workabout': [PsionDevice, NoOptions];
  casio: [CasioDevice, CasioOptions];
  oc: [OcDevice, OcOptions];
  'oc-t2': [OcDevice, OcOptions];
  'oc-t1': [OcDevice, OcOptions];
  rgb: [RgbDevice, RgbOptions];
}

export type DeviceName = keyof Devices;
/** Any of the devices. `machine` tells them apart. */
export type AnyDevice = Devices[DeviceName][0];
/** @internal */
export type AnyDeviceOptions = Gp32Options & CasioOptions & OcOptions & RgbOptions;

interface DeviceRow {
  readonly machine: Machine;
  readonly description: string;
  create(options: AnyDeviceOptions): AnyDevice;
}

const psion = (model: keyof typeof PSION_MODELS, description: string): DeviceRow => ({
  machine: 'psion',
  description,
  create: () => new PsionDevice(ROMS, PSION_MODELS[model]),
});

/** @internal */
export const DEVICES: Readonly<Record<DeviceName, DeviceRow>> = {
  gp32: {
    machine: 'gp32',
    description: 'GamePark GP32, 16-bit colour',
    create: (options) => new Gp32Device(ROMS, options),
  },
  'gp32-8': {
    machine: 'gp32',
    description: 'GamePark GP32, 8-bit palette',
    create: (options) => new Gp32Device(ROMS, { ...options, depth: options.depth ?? 8 }),
  },
  psion3: psion('series3', 'Psion Series 3, black only'),
  psion3a: psion('series3a', 'Psion Series 3a, 3c and 3mx, black and grey'),
  psion: psion('series3a', 'The same as psion3a'),
  'psion-siena': psion('siena', 'Psion Siena, black and grey'),
  'psion-workabout': psion('workabout', 'Psion Workabout, black and grey'),
  casio: { machine: 'casio', description: 'CASIO fx-9860G', create: (options) => new CasioDevice(ROMS, options) },
  oc: {
    machine: 'oc',
    description: 'OpenComputers tier 3: 160x50 cells, 256 colours',
    create: (options) => new OcDevice(ROMS, 3, options),
  },
  'oc-t2': {
    machine: 'oc',
    description: 'OpenComputers tier 2: 80x25 cells, 16 colours',
    create: (options) => new OcDevice(ROMS, 2, options),
  },
  'oc-t1': {
    machine: 'oc',
    description: 'OpenComputers tier 1: 50x16 cells, black and white',
    create: (options) => new OcDevice(ROMS, 1, options),
  },
  rgb: {
    machine: 'rgb',
    description: 'A plain 24-bit screen of any size',
    create: (options) => new RgbDevice(ROMS, options),
  },
};

/** @internal */
export const DEVICE_NAMES = Object.keys(DEVICES) as DeviceName[];
/** @internal One model of each retro machine. */
export const FOUR_MACHINES: readonly DeviceName[] = ['gp32', 'psion3a', 'casio', 'oc'];

const MACHINE_OPTIONS: Readonly<Record<Machine, readonly (keyof AnyDeviceOptions)[]>> = {
  gp32: ['depth', 'colorModel', 'fullRam'],
  psion: [],
  casio: ['controller', 'grey', 'set', 'font', 'miniFont'],
  oc: ['charRom', 'gpuTier'],
  rgb: ['width', 'height'],
};

/** A new device with a clear screen. The name picks the type. */
export function createDevice<Name extends DeviceName>(name: Name, options?: Devices[Name][1]): Devices[Name][0] {
  const { machine, create } = DEVICES[checkChoice('the device', name, DEVICE_NAMES)];
  return create(checkOptions<AnyDeviceOptions>(name, options ?? {}, MACHINE_OPTIONS[machine])) as Devices[Name][0];
}
