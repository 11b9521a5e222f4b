import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, decodePicture, renderScreen, toFrame } from '../../src/index.js';
import { cropFrame } from '../../src/model/frame-tools.js';
import { chooseBundled, expectScreen, MACHINES, pick, same, screenOf, set, visit, write } from './playground.js';

const MODELS = { gp32: 'gp32', psion: 'psion3a', casio: 'casio', oc: 'oc-t2', rgb: 'rgb' } as const;

describe('the screens', () => {
  it("equal the library's frames in Node after every keystroke", async () => {
    const page = await visit();
    const font = decodeFont(readFileSync('roms/gold.okf'));
    await pick(page, 'roms/gold.okf');
    await set(page, 'settings', { Zoom: '1' });
    await set(page, 'gp32', { Background: '' });
    await page.fill('#text', '');
    let typed = '';
    for (const key of 'Hé!') {
      typed += key;
      await page.locator('#text').pressSequentially(key);
      for (const machine of MACHINES) {
        const device = createDevice(MODELS[machine]);
        device.drawText(typed, { font });
        await expectScreen(page, machine, device.scanOut());
      }
    }
  });

  it('take a model, a zoom and the LCD look', async () => {
    const page = await visit();
    await page.fill('#text', 'Siena');
    await set(page, 'psion', { Model: 'psion-siena', bold: true });
    await set(page, 'settings', { Zoom: '2', Look: 'lcd', 'Position x': '9' });
    const siena = createDevice('psion-siena');
    siena.drawText('Siena', { x: 9, style: ['bold'] });
    await expectScreen(page, 'psion', renderScreen(siena, { scale: 2, look: 'lcd' }));
  });

  it.each([1, 2])('reach the monitor unblurred at %d device pixels to the CSS pixel', async (deviceScaleFactor) => {
    const page = await visit({ deviceScaleFactor });
    const photo = toFrame(decodePicture(await page.locator('#casio canvas').screenshot()));
    const canvas = await screenOf(page, 'casio');
    // The photograph's edges are rounded outwards, so it may hold a little of the bezel.
    const offsets = [0, 1, 2].flatMap((x) => [0, 1, 2].map((y) => ({ x, y })));
    expect(canvas.width).toBe(128 * 3 * deviceScaleFactor);
    expect(offsets.some((offset) => same(cropFrame(photo, { ...canvas, ...offset }), canvas))).toBe(true);
  });

  it('name the characters that the font lacks', async () => {
    const page = await visit();
    await chooseBundled(page, 'psion');
    await page.fill('#text', 'aЖ');
    expect(await page.textContent('#psion .notes')).toBe('the font lacks Ж (U+0416)');
    await page.fill('#text', 'a');
    expect(await page.textContent('#psion .notes')).toBe('');
  });

  it('stay as they were when a file or a setting is bad', async () => {
    const page = await visit();
    await chooseBundled(page, 'gp32-shadow');
    const before = await screenOf(page, 'gp32');
    await pick(page, write('cut.okf', readFileSync('roms/gold.okf').subarray(0, 500)));
    expect(await page.textContent('#source-notes .error')).toMatch(/^cut\.okf: okf, at byte \d+: expected/);
    await set(page, 'gp32', { Colour: 'blurple' });
    expect(await page.textContent('#gp32 .error')).toContain('"blurple"');
    expect(same(await screenOf(page, 'gp32'), before)).toBe(true);
    expect(await page.textContent('#gp32 code')).toContain('-f gp32-shadow');
  });
});

describe('the layout', () => {
  it.each([320, 390, 800, 1140, 1420])('needs no sideways scrolling at %d pixels', async (width) => {
    const page = await visit({ viewport: { width, height: 800 } });
    await chooseBundled(page, 'gp32-gold');
    for (const id of ['reading', ...MACHINES]) await set(page, id, {});
    await page.locator('#psion canvas').focus();
    expect(await page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth)).toBe(
      0,
    );
  });

  it('lets Tab reach every control and every screen', async () => {
    const page = await visit();
    await chooseBundled(page, 'gp32-gold');
    for (const id of ['reading', ...MACHINES]) await set(page, id, {});
    const controls = page.locator(
      ':is(input, select, textarea, button, summary, .pixels canvas):not(:disabled):visible',
    );
    await controls.evaluateAll((nodes) => {
      for (const node of nodes) node.addEventListener('focus', () => node.classList.add('reached'));
    });
    await page.locator('h1').click();
    for (let left = (await controls.count()) + 10; left > 0; left--) await page.keyboard.press('Tab');
    expect(await controls.and(page.locator(':not(.reached)')).count()).toBe(0);
  });

  it("credits the OKF format's author", async () => {
    expect(await (await visit()).textContent('footer')).toContain('Guillem Reinoso (Oankali)');
  });
});
