import { describe, expect, it } from 'vitest';
import { BUNDLED_FONTS } from '../../src/devices/bundled-fonts.js';
import { createDevice } from '../../src/index.js';
import { loadFont } from '../../src/node.js';

describe.each(BUNDLED_FONTS.map(({ name }) => name))('the font %s', (name) => {
  it('draws the same after structuredClone, as it must to go to a worker', () => {
    const font = loadFont(name);
    const copy = structuredClone(font);
    const [first, second] = [font, copy].map((each) => {
      const device = createDevice('gp32');
      expect(device.drawText('Hamburg', { font: each }).missing).toEqual([]);
      return device.vram;
    });
    expect(Buffer.compare(first, second)).toBe(0);
    expect(copy.glyphs.size).toBe(font.glyphs.size);
  });
});
