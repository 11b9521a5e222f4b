import { PSION_MODELS } from '../../../hw/psion/models.js';
import type { PlaneLayout } from '../../../hw/raster/plane-display.js';
import { PLANES, PsionDevice } from '../../firmware/psion/device.js';
import type { Descriptor, Model } from '../descriptor.js';
import { MODE, setting } from '../setting.js';

export type PsionDevices = Record<
  'psion3' | 'psion3a' | 'psion' | 'psion-siena' | 'psion-workabout',
  [PsionDevice, Record<string, never>]
>;

function model(name: string, layout: PlaneLayout, dumpBytes: number, description: string, label?: string): Model {
  return { name, label, description, dumpBytes, create: (setup) => new PsionDevice(setup, layout) };
}

const { series3, series3a, siena, workabout } = PSION_MODELS;

/** @internal */
export const psion: Descriptor = {
  name: 'psion',
  title: 'Psion',
  models: [
    model('psion3', series3, 2560, 'Psion Series 3, black only', 'Series 3'),
    model('psion3a', series3a, 19_200, 'Psion Series 3a, 3c and 3mx, black and grey', 'Series 3a'),
    model('psion', series3a, 19_200, 'The same as psion3a'),
    model('psion-siena', siena, 10_240, 'Psion Siena, black and grey', 'Siena'),
    model('psion-workabout', workabout, 6400, 'Psion Workabout, black and grey', 'Workabout'),
  ],
  featured: 'psion3a',
  defaultFont: 'psion',
  oneBitText: true,
  settings: [
    MODE,
    {
      ...setting('text', 'plane <plane>', 'Plane', 'where to draw', { type: 'choice', choices: PLANES }),
      mayHideText: true,
    },
  ],
  card: { badge: 'SERIES 3', keys: ['System', 'Data', 'Word', 'Agenda', 'Time', 'World', 'Calc', 'Sheet'] },
};
