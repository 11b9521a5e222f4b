import { once } from 'node:events';
import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { drawChart } from '../../src/convert/chart.js';
import { createDevice, decodeFont, encodePng, type Font, type Frame, renderScreen } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { WRAPPERS } from '../support/wrappers.js';
import { chooseBundled, expectScreen, frameOf, pick, same, screenOf, serve, set, visit, write } from './playground.js';
import { gradient, tinyBdf } from './samples.js';

function psionWith(font: Font | string, text = 'A'): Frame {
  const psion = createDevice('psion3a');
  psion.drawText(text, { font: typeof font === 'string' ? decodeFont(Buffer.from(font)) : font });
  return psion.scanOut();
}

describe('opening files', () => {
  it('takes a dropped font', async () => {
    const page = await visit();
    await page.fill('#text', 'A');
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'dropped.bdf'));
      return transfer;
    }, tinyBdf('AA 55'));
    await page.dispatchEvent('#casio', 'drop', { dataTransfer });
    await expectScreen(page, 'psion', psionWith(tinyBdf('AA 55')));
  });

  it('reaches the glyphs of a font in a double-byte character set', async () => {
    const page = await visit();
    const font = tinyBdf('AA 55', '-a-b-c-r-d--2-20-75-75-c-80-GB2312.1980-0').replace('ENCODING 65', 'ENCODING 22096');
    await page.fill('#text', '中');
    await pick(page, write('chinese.bdf', font));
    await expectScreen(page, 'psion', psionWith(tinyBdf('AA 55')));
  });

  it('shows a dump that is gzipped inside a C array', async () => {
    const page = await visit();
    const psion = createDevice('psion3a');
    psion.drawText('Title');
    await pick(page, write('title.h', WRAPPERS['gzip in an array'](psion.vram)));
    await expectScreen(page, 'psion', psion.scanOut());
  });

  it("finds a BMFont's page among the files that came with it", async () => {
    const page = await visit();
    const font = write(
      'bm.fnt',
      'common lineHeight=8 base=8\npage id=0 file="bm.png"\nchar id=65 x=0 y=0 width=8 height=8 xoffset=0 yoffset=0 xadvance=8\n',
    );
    await page.fill('#text', 'A');
    await pick(page, font);
    expect(await page.textContent('#source-notes')).toContain('open it together with the font');
    await pick(page, write('bm.png', encodePng(gradient(8, 8))), font);
    await expectScreen(page, 'psion', psionWith(loadFont(font)));
  });

  it('draws an SVG that has only a viewBox at the size to which it is fitted', async () => {
    const page = await visit();
    const svg = '<svg viewBox="0 0 1 1" style="width:1em;height:1em"><rect width=".25" height=".5"/></svg>';
    await pick(page, write('icon.svg', `<!-- ${'x'.repeat(2000)} -->${svg}`));
    await set(page, 'settings', { 'Fit to screen': true });
    const psion = createDevice('psion3a');
    psion.drawPicture(createDevice('rgb', { width: 40, height: 80 }).scanOut());
    await expectScreen(page, 'psion', psion.scanOut());
  });

  it('has the browser decode an SVG, and refuses a broken one', async () => {
    const page = await visit();
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10"/>';
    await pick(page, write('box.svg', `${svg}</svg>`));
    const psion = createDevice('psion3a');
    psion.drawPicture(createDevice('rgb', { width: 20, height: 10 }).scanOut());
    await expectScreen(page, 'psion', psion.scanOut());
    await pick(page, write('broken.svg', svg));
    expect(await page.textContent('#source-notes .error')).toContain('the browser refused the picture');
  });

  it('shows the chart and the header, a page at a time for a large font', async () => {
    const page = await visit();
    await chooseBundled(page, 'gp32-gold');
    expect(same(await frameOf(page.locator('#chart')), drawChart(loadFont('gp32-gold')))).toBe(true);
    expect(await page.textContent('#fields dt:text-is("fileSize") + dd')).toBe(
      String(readFileSync('roms/gold.okf').length),
    );
    await chooseBundled(page, 'oc-full');
    const [label] = await page.selectOption('#chart-page', { index: 40 });
    const [first, last] = label.split(' to ').map((code) => Number.parseInt(code, 16));
    const [shown, chart] = [await frameOf(page.locator('#chart')), drawChart(loadFont('oc-full'), [[first, last]])];
    expect(same(shown, renderScreen(chart, { scale: shown.width / chart.width }))).toBe(true);
  });

  it('keeps names and metadata as text', async () => {
    const page = await visit();
    const markup = '<u id=made>bold';
    await pick(page, write(`${markup}.bdf`, tinyBdf('FF FF', markup)));
    expect(await page.textContent('#file-name')).toBe(`${markup}.bdf`);
    expect(await page.textContent('#fields')).toContain(markup);
    await pick(page, write(`${markup}.okf`, 'not a font'));
    expect(await page.textContent('#source-notes')).toContain(markup);
    expect(await page.locator('u').count()).toBe(0);
  });
});

describe('a file named to fbsim serve', () => {
  it('is shown again at each save, and survives a bad one', async () => {
    const path = write('live.bdf', tinyBdf('F0 0F'));
    const page = await visit({}, await serve('live.bdf'));
    await page.fill('#text', 'A');
    await expectScreen(page, 'psion', psionWith(tinyBdf('F0 0F')));
    expect(await page.textContent('#psion code')).toContain('-f live.bdf');

    write('live.bdf', tinyBdf('81 18'));
    await expectScreen(page, 'psion', psionWith(tinyBdf('81 18')));

    rmSync(path);
    await page.waitForSelector('#source-notes .error');
    expect(same(await screenOf(page, 'psion'), psionWith(tinyBdf('81 18')))).toBe(true);

    renameSync(write('live.bdf~', tinyBdf('3C C3')), path);
    await expectScreen(page, 'psion', psionWith(tinyBdf('3C C3')));
    expect(await page.locator('#source-notes .error').count()).toBe(0);
  });
});

describe('the built folder', () => {
  it('works from a subfolder of a static host, with its fonts', async () => {
    const host = createServer(({ url = '' }, response) => {
      const path = join('dist/web', url.replace(/^\/demo\//, ''));
      if (url.startsWith('/demo/') && existsSync(path)) response.end(readFileSync(path));
      else response.writeHead(404).end();
    });
    onTestFinished(() => host.close().closeAllConnections());
    await once(host.listen(0, '127.0.0.1'), 'listening');
    const page = await visit({}, `http://127.0.0.1:${(host.address() as AddressInfo).port}/demo/index.html`);
    await page.fill('#text', 'Static');
    await chooseBundled(page, 'gp32-gold');
    await expectScreen(page, 'psion', psionWith(loadFont('gp32-gold'), 'Static'));
    await page.click('footer a');
    for (const work of ['Bitstream', 'Unifont', 'fflate']) expect(await page.textContent('body')).toContain(work);
  });
});
