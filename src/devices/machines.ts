import { type CasioDevices, casio } from './casio/descriptor.js';
import type { Descriptor } from './descriptor.js';
import { type Gp32Devices, gp32 } from './gp32/descriptor.js';
import { type OcDevices, opencomputers } from './opencomputers/descriptor.js';
import { type PsionDevices, psion } from './psion/descriptor.js';
import { type RgbDevices, rgb } from './rgb/descriptor.js';

/** @internal Every machine. The first model of the first is the default device. */
export const MACHINES: readonly Descriptor[] = [gp32, psion, casio, opencomputers, rgb];

/** For each device's name: its type, and its options. */
export type Devices = Gp32Devices & PsionDevices & CasioDevices & OcDevices & RgbDevices;
