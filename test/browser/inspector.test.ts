import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { pick, set, visit, write } from './playground.js';
import { tinyBdf } from './samples.js';

async function reading(page: Page): Promise<Record<string, string>> {
  const [terms, values] = [
    await page.locator('#pixel dt').allTextContents(),
    await page.locator('#pixel dd').allTextContents(),
  ];
  return Object.fromEntries(terms.map((term, index) => [term, values[index]]));
}

const marked = (page: Page): Promise<string[]> => page.locator('#memory mark').allTextContents();

describe('the inspector', () => {
  it("shows that the GP32's memory runs up each column", async () => {
    const page = await visit();
    await set(page, 'gp32', { Background: '#f80000' });
    await page.locator('#gp32 canvas').hover({ position: { x: 2.5, y: 238.5 } });
    // Two columns of 240 pixels, and one more from the bottom, at two bytes each.
    expect(await reading(page)).toMatchObject({
      Pixel: '2,238 on the GP32',
      Place: 'bytes 962 and 963',
      Address: '0x003C2, 0x003C3',
      Bits: '0000000011111000',
    });
    expect(await marked(page)).toEqual(['00', 'F8']);
    expect(await page.textContent('#memory .row:has(mark) b')).toBe('003C0');
  });

  it("shows a bit in each of the Psion's planes, by keyboard, and follows what is typed", async () => {
    const page = await visit();
    await pick(page, write('tiny.bdf', tinyBdf('C0 00')));
    await page.fill('#text', 'A');
    await page.locator('#psion canvas').focus();
    for (const key of ['Shift+ArrowUp', 'Shift+ArrowLeft', 'ArrowRight']) await page.keyboard.press(key);
    expect(await reading(page)).toMatchObject({ Pixel: '1,0 on the Psion', Address: '0x00000, 0x02580' });
    // The leftmost pixel is the lowest bit.
    expect(await marked(page)).toEqual(['03', '00']);
    expect(await page.locator('#pixel mark').allTextContents()).toEqual(['1', '0']);
    await page.fill('#text', '');
    expect(await marked(page)).toEqual(['00', '00']);
  });

  it('allows for the zoom, and shows cells as code points', async () => {
    const page = await visit();
    await page.fill('#text', 'aЖ');
    await page.locator('#casio canvas').hover({ position: { x: 3 * 100 + 1, y: 3 * 20 + 1 } });
    expect(await reading(page)).toMatchObject({ Pixel: '100,20 on the CASIO', Address: '0x0014C' });
    await page.locator('#oc canvas').hover({ position: { x: 12, y: 5 } });
    expect(await reading(page)).toMatchObject({ Character: 'Ж (U+0416)' });
    expect(await marked(page)).toEqual(['0416']);
  });
});
