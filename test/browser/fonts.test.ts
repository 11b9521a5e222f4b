// Desktop fonts on the page: the same pixels as in Node, fallbacks, sizes, and fonts of several files.

import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { createDevice, decodeFont, decodePicture, encodeFont, type Font, toFrame } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { sfnt, TRUETYPE, tablesOf } from '../formats/samples/truetype.js';
import { fontOf } from '../formats/support.js';
import { download, expectScreen, folder, pick, runShownCommand, set, settled, visit, write } from './playground.js';

const DEJAVU = '/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf';

function drawn(name: 'psion3a' | 'gp32', font: Font, text: string) {
  const device = createDevice(name);
  device.drawText(text, { font });
  return device.scanOut();
}

async function plainPage(text: string) {
  const page = await visit();
  await set(page, 'settings', { Wrap: false, Zoom: '1' });
  await page.fill('#text', text);
  return page;
}

it('fetches FreeType only for a font that needs it, and draws the pixels that Node does', async () => {
  const page = await plainPage('AVATAR quick');
  const fetched = () =>
    page.evaluate(() => performance.getEntriesByType('resource').some(({ name }) => name.endsWith('.wasm')));
  expect(await fetched()).toBe(false);
  await pick(page, DEJAVU);
  await set(page, 'reading', { 'TrueType size': '10', 'TrueType hinting': 'auto' });
  expect(await fetched()).toBe(true);
  await expectScreen(
    page,
    'psion',
    drawn('psion3a', loadFont(DEJAVU, { size: 10, hinting: 'auto', smooth: false }), 'AVATAR quick'),
  );
  await expectScreen(page, 'gp32', toFrame(decodePicture(await commandWith(page, 'gp32'))));
});

/** What the shown command draws, given DejaVu Sans in its folder. */
function commandWith(page, machine) {
  write('DejaVuSans.ttf', readFileSync(DEJAVU));
  return runShownCommand(page, machine);
}

it('refuses a damaged font, and then opens a web font', async () => {
  const page = await plainPage('F|');
  await pick(page, write('bad.ttf', sfnt(tablesOf({ head: undefined }))));
  expect(await page.textContent('#source-notes .error')).toContain('the font cannot be read');
  await pick(page, write('good.woff2', TRUETYPE.woff2));
  await expectScreen(page, 'psion', drawn('psion3a', decodeFont(TRUETYPE.woff2), 'F|'));
});

it('takes several fallbacks and a list of sizes, and shows the command for them', async () => {
  const page = await plainPage('Fé中');
  await pick(page, write('boxes.ttf', TRUETYPE.plain));
  await set(page, 'settings', { Fallback: 'casio', 'Fallback 2': 'oc-full', Sizes: '8, 16' });
  await expect.poll(() => page.textContent('#psion .notes')).toBe('');
  expect(await page.textContent('#psion code')).toContain("--fallback casio --fallback oc-full --sizes '8, 16'");
  await expectScreen(page, 'psion', toFrame(decodePicture(await runShownCommand(page, 'psion'))));
});

it('downloads chosen characters for gint as an archive, and opens its sheet with its metadata', async () => {
  const page = await plainPage('F');
  await pick(page, write('boxes.ttf', TRUETYPE.plain));
  await page.selectOption('#font-format', 'gint');
  await page.fill('#font-chars', 'F');
  const { name, bytes } = await download(page, 'font', 'Download font');
  const files = unzipSync(bytes);
  expect([name, ...Object.keys(files)]).toEqual(['boxes.zip', 'boxes.png', 'fxconv-metadata.txt']);
  await pick(
    page,
    ...Object.entries(files)
      .reverse()
      .map(([file, contents]) => write(file, contents)),
  );
  expect(await page.textContent('#fields')).toContain('upper');
  await expectScreen(page, 'psion', drawn('psion3a', decodeFont(TRUETYPE.plain), 'F'));
});

it('takes a dropped folder of gint sheets', async () => {
  const font = fontOf({ é: ['#.#', '.#.'] });
  mkdirSync(join(folder, 'wide'));
  for (const { name, bytes } of encodeFont(font, 'gint', { fileName: 'wide' }).files ?? []) write(name, bytes);
  const page = await plainPage('é');
  const browser = await page.context().newCDPSession(page);
  const data = {
    items: [],
    files: ['wide', 'fxconv-metadata.txt'].map((name) => join(folder, name)),
    dragOperationsMask: 1,
  };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, x: 700, y: 300, data });
  await settled(page);
  await expectScreen(page, 'psion', drawn('psion3a', font, 'é'));
});
