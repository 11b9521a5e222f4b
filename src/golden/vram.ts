// Goldens of raw video memory. They catch what the eye cannot, such as Psion grey under black.

import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { vramOf } from '../devices/dump.js';
import type { AnyDevice } from '../devices/table.js';
import { hex, plural } from '../support/wording.js';
import { type CompareOptions, comparePixels } from './compare.js';
import { placeIn } from './explain.js';

/** Looks at a device as if its memory held other bytes. */
export function withVram<T>(device: AnyDevice, bytes: Uint8Array, inspect: () => T): T {
  const vram = vramOf(device);
  const saved = vram.slice();
  vram.set(bytes);
  try {
    return inspect();
  } finally {
    vram.set(saved);
  }
}

/** Each pixel's stored value, as a frame that can be compared. */
function storedValues(device: AnyDevice): Frame {
  const frame = createFrame(device.width, device.height);
  const values = pixelWords(frame);
  for (let at = 0; at < values.length; at++)
    values[at] = device.addressOf(at % frame.width, Math.floor(at / frame.width)).value;
  return frame;
}

/** What is wrong, or nothing if the device's memory equals `expected`. */
export function explainVram(device: AnyDevice, expected: Uint8Array, options: CompareOptions): string | undefined {
  if (options.maxChannelStep) throw new RangeError('video memory has no channels, so maxChannelStep does not apply');
  const vram = vramOf(device);
  if (vram.length !== expected.length)
    return `The sizes differ: expected ${expected.length} bytes of video memory, got ${vram.length}.`;
  const offset = vram.findIndex((byte, at) => byte !== expected[at]);
  if (offset < 0) return undefined;
  const got = storedValues(device);
  const wanted = withVram(device, expected, () => storedValues(device));
  const { equal, differentPixels, bounds, first } = comparePixels(got, wanted, options);
  if (!equal && bounds && first) {
    const valueIn = (frame: Frame): string => `0x${hex(pixelWords(frame)[first.y * frame.width + first.x])}`;
    return (
      `Video memory differs in ${plural(differentPixels, 'pixel')}, in a box of ${bounds.width}x${bounds.height} at ${bounds.x},${bounds.y}.\n` +
      `The first is at ${placeIn(device, first.x, first.y)}: expected the value ${valueIn(wanted)}, got ${valueIn(got)}.`
    );
  }
  if (options.region || options.ignore || options.maxDifferentPixels) return undefined;
  return `Video memory differs outside the visible pixels, first at byte ${offset}: expected 0x${hex(expected[offset])}, got 0x${hex(vram[offset])}.`;
}
