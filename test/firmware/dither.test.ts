import { describe, expect, it } from 'vitest';
import { DEVICE_NAMES } from '../../src/devices/table.js';
import { createDevice } from '../../src/index.js';
import { frameOf, rgba, rowsOf } from '../formats/support.js';

const SIDE = 8;
const DEVICES = [
  ...DEVICE_NAMES.map((name) => [name, {}]),
  ['casio', { grey: true }],
  ...[1, 2, 4].map((depth) => ['gp32', { depth }]),
];

/** The right half of a picture whose left half leaves error to spread. */
function rightHalf(name, options, color, dither) {
  const device = createDevice(name, options);
  const pixels = Array.from(
    { length: 2 * SIDE * SIDE },
    (_, at) => (at % (2 * SIDE) < SIDE ? 0x6d7b51 : color) * 256 + 255,
  );
  const { width, height } = device.drawPicture(frameOf(2 * SIDE, pixels), {
    dither,
    keepPalette: device.machine === 'oc' || undefined,
  });
  const { data } = device.scanOut();
  const rows = rowsOf(rgba({ data: data.subarray(0, device.width * height * 4) }), device.width);
  return new Set(rows.flatMap((row) => row.slice(width / 2, width)));
}

describe.each(['ordered', 'floyd-steinberg'])('under %s dither', (dither) => {
  it.each(DEVICES)('%s %o leaves its own colours plain', (name, options) => {
    for (const wanted of [0x000000, 0xffffff, 0x555555, 0x3366cc]) {
      const plain = rightHalf(name, options, wanted, 'none');
      const [shown] = plain;
      expect(rightHalf(name, options, shown >>> 8, dither)).toEqual(plain);
    }
  });

  it.each([
    ['gp32', 0xff0000],
    ['gp32', 0x00ffff],
    ['gp32-8', 0xffffff],
    ['gp32-8', 0x3366a8],
    ['psion3a', 0xffffff],
  ])('%s takes %i for the colour of its own that stands for it', (name, color) => {
    expect(rightHalf(name, {}, color, dither).size).toBe(1);
  });

  it.each(['gp32', 'gp32-8', 'casio', 'psion3a', 'oc'])('%s still dithers a colour that it lacks', (name) => {
    expect(rightHalf(name, {}, 0x5a5b46, dither).size).toBeGreaterThan(1);
  });
});
