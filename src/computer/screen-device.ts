import { checkChoice } from '../../hw/check.js';
import { type OcDevices, opencomputers } from '../devices/opencomputers/descriptor.js';
import { createDevice } from '../devices/table.js';
import type { OcDevice, OcOptions } from '../firmware/opencomputers/device.js';

export type ScreenName = keyof OcDevices;

/** One of the devices that a computer can have. Default: tier 3. */
export function createScreen(name: string | undefined, options: OcOptions = {}): OcDevice {
  const names = opencomputers.models.map((model) => model.name as ScreenName);
  return createDevice(checkChoice('device', name ?? names[0], names), options);
}
