// The GP32's RAM, at the start of the device's memory. After it comes the simulator's own working room.

import { alignUp } from '../simd/core.js';
import { DeviceMemory } from '../simd/memory.js';
import { BLITTER_BYTES } from './blitter.js';
import { HEIGHT, PANEL_BYTES, WIDTH } from './panel.js';
import { STAMP_BYTES } from './stamps.js';

export class Ram {
  readonly memory: DeviceMemory;
  /** A screen of words: for a page that is unpacked to be drawn on, or a frame that is gathered to be shown. */
  readonly spareAt: number;
  /** The blitter and the panel take turns with it. */
  readonly workAt: number;
  readonly stampsAt: number;

  constructor(size: number) {
    this.spareAt = size;
    this.workAt = this.spareAt + alignUp(WIDTH * HEIGHT * 2);
    this.stampsAt = this.workAt + Math.max(BLITTER_BYTES, PANEL_BYTES);
    this.memory = new DeviceMemory(this.stampsAt, this.stampsAt + alignUp(STAMP_BYTES));
  }

  spare(): Uint16Array {
    return new Uint16Array(this.memory.bytes.buffer, this.spareAt, WIDTH * HEIGHT);
  }
}
