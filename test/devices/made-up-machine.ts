// A machine that does not exist, whole in one file: a phone with an 84x48 one-bit screen and a signal bar.

import type { PlaneLayout } from '../../hw/raster/plane-display.js';
import type { Descriptor } from '../../src/devices/descriptor.js';
import { MODE, setting } from '../../src/devices/setting.js';
import { PlaneDevice } from '../../src/firmware/planes/device.js';

const LCD: PlaneLayout = { width: 84, height: 48, order: 'msb-first', planeNames: ['black'], shades: [0xffffff, 0] };

class PhoneDevice extends PlaneDevice {
  readonly machine = 'phone';

  drawSignal(bars: number) {
    this.screen.planes[0].fill({ x: 83, y: 0, width: 1, height: bars }, 'set');
  }
}

export const phone: Descriptor = {
  name: 'phone',
  title: 'Phone',
  models: [
    {
      name: 'phone',
      label: '84x48',
      description: 'A made-up phone',
      dumpBytes: 576,
      create: (setup) => new PhoneDevice(setup, LCD),
    },
  ],
  featured: 'phone',
  defaultFont: 'casio-mini',
  settings: [MODE, setting('device', 'signalBars <n>', 'Signal', 'pixels of signal', { type: 'integer' })],
  glass: { paper: 0xc7f0d8, ink: 0x43523d },
  finish: (device: PhoneDevice, { signalBars = 0 }) => device.drawSignal(signalBars as number),
};
