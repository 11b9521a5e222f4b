import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { createDevice } from '../../src/index.js';
import { frameOf, same, visit } from './playground.js';

async function run(page: Page, source: string) {
  await page.getByLabel('Lua program').fill(source);
  await page.locator('#lua').getByRole('button', { name: 'Run' }).click();
}

/** The screen has these rows of text, and nothing else. */
async function expectRows(page: Page, ...rows: string[]) {
  const screen = createDevice('oc-t2');
  for (const [at, row] of rows.entries()) screen.gpu.set(1, at + 1, row);
  const shows = async () => same(await frameOf(page.locator('#lua canvas')), screen.scanOut());
  await expect.poll(shows, { timeout: 20_000, message: rows.join('\n') }).toBe(true);
}

it('loads the engine only when a program is run', async () => {
  const page = await visit();
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  expect([page.workers(), fetched.filter((name) => name.includes('glue'))]).toEqual([[], []]);
  await run(page, 'print(1 << 40) os.sleep(math.huge)');
  await expectRows(page, '1099511627776');
  expect(page.workers()).toHaveLength(1);
});

it('sends the mouse and the keys to the program', async () => {
  const page = await visit();
  await run(
    page,
    `print("ready")
     while true do
       local name, _, a, b, c = require("event").pull()
       print(table.concat({ name, a, b, type(c) == "number" and c or nil }, " "))
     end`,
  );
  await expectRows(page, 'ready');
  const canvas = page.locator('#lua canvas');
  await canvas.click({ position: { x: 8 * 4 + 1, y: 16 * 2 + 1 }, button: 'right' });
  const { x, y } = (await canvas.boundingBox()) as { x: number; y: number };
  await page.mouse.move(x + 2, y + 2);
  await page.mouse.down();
  await page.mouse.move(x + 10, y + 2);
  await page.mouse.up();
  await page.keyboard.press('Control+s');
  await page.keyboard.press('ArrowUp');
  await page.mouse.wheel(0, 100);
  await expectRows(
    page,
    ...['ready', 'touch 5 3 1', 'touch 1 1 0', 'drag 2 1 0', 'drop 2 1 0'],
    ...['key_down 0 29', 'key_down 19 31', 'key_up 19 31', 'key_up 0 29'],
    ...['key_down 0 200', 'key_up 0 200', 'scroll 2 1 -1'],
  );
});

it('shows an error as text, with its line, and keeps the screen', async () => {
  const page = await visit();
  await run(page, 'print("so far")\nerror("<b>bold</b>")');
  await expectRows(page, 'so far');
  expect(await page.textContent('#lua .error')).toMatch(/^main\.lua:2: <b>bold<\/b>\nstack traceback:/);
});

it('stays alive while a program is stuck in a pattern match, and ends it', async () => {
  const page = await visit();
  await run(page, 'print("before") os.sleep(0.5) local found = ("a"):rep(40):match(("a*"):rep(40) .. "b")');
  await expectRows(page, 'before');
  await page.fill('#text', 'still here');
  await expect.poll(() => page.textContent('#gp32 code')).toContain('still here');
  expect(await page.textContent('#lua .error', { timeout: 30_000 })).toBe('too long without yielding');
  await run(page, 'print("again")');
  await expectRows(page, 'again');
});

it('stops a program when asked', async () => {
  const page = await visit();
  await run(page, 'print("spinning") os.sleep(0.5) while true do end');
  await expectRows(page, 'spinning');
  await page.locator('#lua').getByRole('button', { name: 'Stop' }).click();
  expect(await page.textContent('#lua [role=status]')).toBe('Stopped.');
  await expect.poll(() => page.workers().length, { timeout: 20_000 }).toBe(0);
});
