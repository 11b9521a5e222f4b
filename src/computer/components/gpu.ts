// The `gpu` component: hw's GPU, with what its calls cost turned into time.

import type { Gpu } from '../../../hw/opencomputers/gpu.js';
import { luaText } from '../arguments.js';
import { TICKS_PER_SECOND } from '../clock.js';
import { type LuaValue, toText } from '../engine/values.js';
import type { Bus, Component, Method } from './component.js';

/** What one call added to the GPU's meter. */
export interface GpuCost {
  readonly budget: number;
  readonly energy: number;
  readonly ticks: number;
  /** It waited because such a call always does, and not because the tick's budget ran out. */
  readonly alwaysWaits: boolean;
}

const METHODS = [
  'allocateBuffer',
  'bind',
  'bitblt',
  'buffers',
  'copy',
  'fill',
  'freeAllBuffers',
  'freeBuffer',
  'freeMemory',
  'get',
  'getActiveBuffer',
  'getBackground',
  'getBufferSize',
  'getDepth',
  'getForeground',
  'getPaletteColor',
  'getResolution',
  'getViewport',
  'maxDepth',
  'maxResolution',
  'set',
  'setActiveBuffer',
  'setBackground',
  'setDepth',
  'setForeground',
  'setPaletteColor',
  'setResolution',
  'setViewport',
  'totalMemory',
] as const satisfies readonly (keyof Gpu)[];

const asText = (value: LuaValue): LuaValue => (value instanceof Uint8Array ? toText(value) : value);

export function createGpu(
  address: string,
  bus: Bus,
  gpu: Gpu,
  screen: string,
  onCall: (method: string, cost: GpuCost) => void,
): Component {
  const { meter } = gpu;
  const metered =
    (name: (typeof METHODS)[number]): Method =>
    (...values) => {
      const { budget, energy, ticks, pause } = meter;
      try {
        // The GPU checks its own arguments.
        return (gpu[name] as Method)(...values.map(asText));
      } finally {
        const waited = meter.ticks - ticks;
        if (waited > 0) bus.wait(waited / TICKS_PER_SECOND);
        onCall(name, {
          budget: meter.budget - budget,
          energy: meter.energy - energy,
          ticks: waited,
          alwaysWaits: waited > 0 && (meter.budget === budget || meter.pause > pause),
        });
      }
    };

  gpu.onScreenResized = (width, height) => bus.signal('screen_resized', screen, width, height);
  const bind = metered('bind');
  const methods: Record<string, Method> = {
    ...Object.fromEntries(METHODS.map((name) => [name, metered(name)])),
    bind: (target, reset) => (luaText(1, target) === screen ? bind(target, reset ?? true) : [null, 'invalid address']),
    getScreen: () => [screen],
  };
  return { type: 'gpu', address, methods };
}
