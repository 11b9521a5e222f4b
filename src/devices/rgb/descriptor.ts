import { RgbDevice, type RgbOptions } from '../../firmware/rgb/device.js';
import { DIRECTIONS } from '../../firmware/rgb/options.js';
import type { Descriptor } from '../descriptor.js';
import { forShadows, setting } from '../setting.js';

export interface RgbDevices {
  rgb: [RgbDevice, RgbOptions];
}

/** The device on which charts and captions are drawn. */
export const PLAIN_SCREEN = 'rgb';

/** @internal */
export const rgb: Descriptor = {
  name: 'rgb',
  title: 'RGB',
  models: [
    {
      name: PLAIN_SCREEN,
      label: '24-bit colour',
      description: 'A plain 24-bit screen of any size',
      dumpBytes: 921_600,
      create: (setup, options) => new RgbDevice(setup, options),
    },
  ],
  defaultFont: 'rgb',
  options: ['width', 'height'],
  settings: [
    setting('text', 'shadow <direction>', 'Shadow', "Homeworld's one-pixel shadow", {
      type: 'choice',
      choices: DIRECTIONS,
      usual: 'none',
    }),
    forShadows(
      setting('text', 'shadowColor <color>', 'Shadow colour', 'of that shadow (default: black)', { type: 'color' }),
    ),
    setting('text', 'escapes', 'Escapes', '&x brightens x, as in Homeworld', { type: 'switch' }),
    {
      ...setting('device', 'screenSize WxH', 'Screen', 'the screen (640x480)', { type: 'size', usual: [640, 480] }),
      flag: 'size',
      shapesMemory: true,
    },
  ],
  deriveOptions: ({ screenSize }) => ({ ...(screenSize as RgbOptions) }),
};
