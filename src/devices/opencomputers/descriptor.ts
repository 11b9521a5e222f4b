import type { Tier } from '../../../hw/opencomputers/tiers.js';
import { OcDevice, type OcOptions } from '../../firmware/opencomputers/device.js';
import type { Descriptor, Model } from '../descriptor.js';
import { charRomFor } from '../roms.js';
import { CELL, setting } from '../setting.js';

export type OcDevices = Record<'oc' | 'oc-t2' | 'oc-t1', [OcDevice, OcOptions]>;

function model(name: string, tier: Tier, screen: string): Model {
  return {
    name,
    label: `Tier ${tier}`,
    description: `OpenComputers tier ${tier}: ${screen}`,
    create: (setup, options) => new OcDevice(setup, tier, options),
  };
}

/** @internal */
export const opencomputers: Descriptor = {
  name: 'oc',
  title: 'OpenComputers',
  models: [
    model('oc', 3, '160x50 cells, 256 colours'),
    model('oc-t2', 2, '80x25 cells, 16 colours'),
    model('oc-t1', 1, '50x16 cells, black and white'),
  ],
  featured: 'oc',
  defaultFont: 'oc',
  ownFonts: { format: 'hex', height: 16 },
  romSetting: 'charRom',
  oneBitText: true,
  options: ['charRom', 'gpuTier'],
  settings: [
    CELL,
    setting('picture', 'keepPalette', 'Keep palette', 'do not edit the 16 palette colours', { type: 'switch' }),
    setting('device', 'charRom <font>', 'Character ROM', 'an 8x16 font for the cells', { type: 'file', holds: 'font' }),
  ],
  textOptions: ['background'],
  needFont: ['fallback', 'fallbackSize', 'style', 'encoding'],
  memoryFormat: 'ogf',
  card: { model: 'oc-t2' },
  deriveOptions: ({ charRom }, content, loadBundled) => ({ charRom: charRom ?? charRomFor(content, loadBundled) }),
};
