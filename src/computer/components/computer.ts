// The `computer` component: the case, as other parts see it.
//
// Facts: the Machine class of OpenComputers 1.8.3.
// Not simulated: sound. A beep only takes its time.

import { luaInteger } from '../../../hw/opencomputers/lua-arguments.js';
import type { Bus, Component, Method } from './component.js';

const FREQUENCY = { least: 20, usual: 440, most: 2000 } as const;
const SECONDS = { least: 0.05, usual: 0.1, most: 5 } as const;

const DEVICE_CLASSES: Readonly<Record<string, string>> = {
  computer: 'system',
  eeprom: 'memory',
  filesystem: 'volume',
  gpu: 'display',
  keyboard: 'input',
  screen: 'display',
};

export function createCase(address: string, bus: Bus, components: () => readonly Component[]): Component {
  const describe = ({ type }: Component): Record<string, string> => ({
    class: DEVICE_CLASSES[type] ?? 'generic',
    description: type,
    product: type,
    vendor: 'fbsim',
  });
  const methods: Record<string, Method> = {
    beep(tone, seconds) {
      // A string is a pattern of dots and dashes, which plays while the program goes on.
      if (typeof tone === 'string') return [];
      const frequency = luaInteger(1, tone, FREQUENCY.usual);
      if (frequency < FREQUENCY.least || frequency > FREQUENCY.most) {
        throw new RangeError(`invalid frequency, must be in [${FREQUENCY.least}, ${FREQUENCY.most}]`);
      }
      const wanted = typeof seconds === 'number' ? seconds || 0 : SECONDS.usual;
      bus.wait(Math.min(SECONDS.most, Math.max(SECONDS.least, wanted)));
      return [];
    },
    getDeviceInfo() {
      bus.wait(1);
      return [Object.fromEntries(components().map((component) => [component.address, describe(component)]))];
    },
    getProgramLocations: () => [[]],
    isRunning: () => [true],
  };
  return { type: 'computer', address, methods };
}
