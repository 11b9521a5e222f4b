// A picture of every device and mode. The docs show these files.

import { describe, expect, it } from 'vitest';
import { casioScene, gp32Scene, landscape, ocScene, psionScene, showcase } from '../../scripts/showcase.js';
import { drawChart } from '../../src/convert/chart.js';
import { type AnyDevice, createDevice, renderScreen } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import '../../src/vitest.js';

/** A dithered landscape under a line of text in the device's own font. */
function sampler(device: AnyDevice, title: string) {
  const dot = device.machine === 'oc' ? 4 : 1;
  const { ink } = device.drawText(title, { x: 2, y: 1 });
  const top = Math.max(16, ink.y + ink.height);
  device.drawPicture(landscape(device.width / dot, (device.height - top) / dot), { y: top, dither: 'ordered' });
  return device;
}

describe('each machine, drawn through its own calls', () => {
  it.each(Object.entries({ gp32: gp32Scene, psion3a: psionScene, casio: casioScene, oc: ocScene }))(
    '%s',
    async (name, scene) => {
      await expect(scene()).toMatchGolden(name);
    },
  );

  it('all four', async () => {
    await expect(showcase()).toMatchGolden('showcase');
  });

  it('the Psion, down to the grey under its black', async () => {
    await expect(psionScene()).toMatchGolden('psion3a', { vram: true });
  });
});

describe('the other models and modes', () => {
  it.each([1, 2, 4, 8] as const)('a GP32 at %i bits', async (depth) => {
    await expect(sampler(createDevice('gp32', { depth }), `GP32, ${depth}-bit`)).toMatchGolden(`gp32-${depth}`);
  });

  it.each(['psion3', 'psion-siena', 'psion-workabout', 'oc-t1', 'oc-t2'] as const)('%s', async (name) => {
    await expect(sampler(createDevice(name), name)).toMatchGolden(name);
  });

  it('a CASIO with greys', async () => {
    await expect(sampler(createDevice('casio', { grey: true }), 'gint greys')).toMatchGolden('casio-grey');
  });

  it('rgb', async () => {
    await expect(sampler(createDevice('rgb', { width: 160, height: 96 }), 'rgb, 24-bit')).toMatchGolden('rgb');
  });
});

describe('views', () => {
  it('the LCD look', async () => {
    await expect(renderScreen(casioScene(), { look: 'lcd' })).toMatchGolden('casio-lcd');
  });

  it('a chart', async () => {
    await expect(drawChart(loadFont('psion'))).toMatchGolden('chart');
  });
});
