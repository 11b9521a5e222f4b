import { COLOR_MODELS, FULL } from '../../../hw/gp32/color.js';
import { DEPTHS } from '../../../hw/gp32/lcd-controller.js';
import { Gp32Device, type Gp32Options } from '../../firmware/gp32/device.js';
import { EFFECTS } from '../../firmware/gp32/options.js';
import type { Descriptor } from '../descriptor.js';
import { forShadows, setting, type ValueType } from '../setting.js';

export interface Gp32Devices {
  gp32: [Gp32Device, Gp32Options];
  'gp32-8': [Gp32Device, Gp32Options];
}

const DEPTH: ValueType = { type: 'choice', choices: DEPTHS, usual: "the model's" };
const OPACITY: ValueType = { type: 'integer', usual: FULL, min: 0, max: FULL };
const EFFECT: ValueType = { type: 'effect', choices: EFFECTS, withIntensity: 'overlay' };

/** @internal */
export const gp32: Descriptor = {
  name: 'gp32',
  title: 'GP32',
  models: [
    {
      name: 'gp32',
      label: '16-bit colour',
      description: 'GamePark GP32, 16-bit colour',
      dumpBytes: 153_600,
      create: (setup, options) => new Gp32Device(setup, options),
    },
    {
      name: 'gp32-8',
      label: '8-bit palette',
      description: 'GamePark GP32, 8-bit palette',
      dumpBytes: 76_800,
      create: (setup, options: Gp32Options) => new Gp32Device(setup, { ...options, depth: options.depth ?? 8 }),
    },
  ],
  featured: 'gp32',
  defaultFont: 'gp32',
  options: ['depth', 'colorModel', 'fullRam'],
  settings: [
    { ...setting('text', 'opacity <0-31>', 'Opacity', 'of the text', OPACITY), mayHideText: true },
    setting('text', 'mask', 'Mask', "ignore the font's alpha or shadow mask", { type: 'switch', usual: true }),
    setting('text', 'effect <type:color[:0-31]>', 'Effect', 'overlay, add or subtract a colour', EFFECT),
    ...[
      setting('text', 'shadowOffset <x,y>', 'Shadow offset', "move the font's shadow", { type: 'point' }),
      setting('text', 'shadowOpacity <0-31>', 'Shadow opacity', 'of the shadow', OPACITY),
      setting('text', 'shadowEffect <type:color[:0-31]>', 'Shadow effect', 'an effect for the shadow', EFFECT),
    ].map(forShadows),
    {
      ...setting('device', 'depth <bits>', 'Bits a pixel', '1, 2, 4, 8 or 16 bits a pixel', DEPTH),
      shapesMemory: true,
    },
    setting('device', 'colorModel <model>', 'Colour model', 'how colour words become RGB', {
      type: 'choice',
      choices: COLOR_MODELS,
    }),
  ],
  card: { badge: 'GP32', keys: ['', 'A', 'B'], background: '#182858' },
};
