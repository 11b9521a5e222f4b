import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { createDevice, decodePicture, encodePicture, encodePng, toFrame } from '../../src/index.js';
import {
  chooseBundled,
  expectScreen,
  MACHINES,
  type Machine,
  pick,
  runShownCommand,
  same,
  screenOf,
  set,
  visit,
  write,
} from './playground.js';
import { gradient } from './samples.js';

async function expectCommandsToAgree(page: Page, machines: readonly Machine[] = MACHINES): Promise<void> {
  for (const machine of machines) {
    // After an error, the screen and its command are both old, and would agree whatever was set.
    expect(await page.locator(`#source-notes .error, #${machine} .error`).allTextContents()).toEqual([]);
    await expectScreen(page, machine, toFrame(decodePicture(await runShownCommand(page, machine))));
  }
}

describe('the command that the page shows', () => {
  it('draws the first screens', async () => {
    await expectCommandsToAgree(await visit());
  });

  it.each([`it's "$HOME" \`id\` \\n *;&|!#~\n\ttwo lines\n`, '--help', '-V', '-', '', '=ls', '漢字 and é'])(
    'draws the text %j',
    async (text) => {
      const page = await visit();
      await page.fill('#text', text);
      await expectCommandsToAgree(page, ['psion', 'oc']);
    },
  );

  it('carries every setting for text', async () => {
    const page = await visit();
    await chooseBundled(page, 'gp32-shadow');
    await set(page, 'reading', { Encoding: 'cp437' });
    await page.fill('#text', 'Ab é cd ef gh');
    await set(page, 'settings', {
      'Position x': '70',
      'Position y': '15',
      Align: 'center',
      Anchor: 'baseline',
      'Wrap width': '100',
      'Letter gap': '-1',
      'Line gap': '2',
      Look: 'lcd',
      Zoom: '2',
    });
    await set(page, 'gp32', {
      Background: 'rgb(200, 180, 90)',
      Opacity: '24',
      Effect: 'overlay',
      'Effect intensity': '16',
      'Shadow offset x': '-3',
      'Shadow opacity': '20',
      'Shadow effect': 'add',
      'Shadow effect colour': '#00f',
      'Colour model': 'mame',
    });
    await set(page, 'psion', { Model: 'psion-workabout', bold: true, underline: true, Plane: 'grey', Mode: 'invert' });
    await set(page, 'casio', { 'Four shades': true, Colour: '#555' });
    await set(page, 'oc', { Model: 'oc-t1', Colour: 'white', italic: true });
    await expectCommandsToAgree(page);

    await set(page, 'settings', {
      'Position x': '',
      'Position y': '',
      Wrap: false,
      Zoom: '1',
      Align: 'left',
      Anchor: 'top',
    });
    await set(page, 'gp32', { Mask: false, 'Bits a pixel': '8' });
    await set(page, 'casio', { 'Cell column': '3', Tokens: 'cat' });
    await set(page, 'oc', { 'Cell row': '2', Background: 'black' });
    await expectCommandsToAgree(page);
  });

  it("carries the rgb screen's own settings", async () => {
    const page = await visit();
    await page.fill('#text', 'A&bc');
    await set(page, 'rgb', {
      'Screen width': '60',
      'Screen height': '30',
      Shadow: 'se',
      'Shadow colour': 'red',
      Escapes: true,
    });
    await set(page, 'settings', { 'Clip x': '2', 'Clip width': '20' });
    expect(await page.textContent('#rgb code')).toContain('--size 60x30');
    await expectCommandsToAgree(page, ['rgb']);
  });

  it('carries a character set, a character ROM and video memory to start from', async () => {
    const page = await visit();
    const swapped = { version: 1, leads: [], characters: [{ code: '0041', unicode: 'B' }] };
    const bar = `0042:${'18'.repeat(16)}\n`;
    await page.fill('#text', 'B');
    const before = await Promise.all(['casio', 'oc', 'psion'].map((machine) => screenOf(page, machine)));
    for (const [machine, label, name, contents] of [
      ['casio', 'Character set', 'swapped.json', JSON.stringify(swapped)],
      ['oc', 'Character ROM', 'bar.hex', bar],
      ['psion', 'Start from', 'stripes.bin', new Uint8Array(19_200).fill(0x11)],
    ]) {
      await page
        .locator(`#${machine} .field`, { hasText: label })
        .locator('[type=file]')
        .setInputFiles(write(name, contents));
      await expect.poll(() => page.textContent(`#${machine} code`)).toContain(name);
    }
    await expectCommandsToAgree(page, ['casio', 'oc', 'psion']);
    for (const [index, machine] of ['casio', 'oc', 'psion'].entries())
      expect(same(await screenOf(page, machine), before[index]), machine).toBe(false);
  });

  it.each(["o'dd name.okf", '-dash.okf', 'casio'])('finds a font file named %j', async (name) => {
    const page = await visit();
    await pick(page, write(name, readFileSync('roms/gold.okf')));
    await expectCommandsToAgree(page, ['gp32']);
  });

  it('draws a picture, and the same file as a font sheet', async () => {
    const page = await visit();
    await pick(page, write('gradient.png', encodePng(gradient(96, 64))));
    await set(page, 'settings', { 'Fit to screen': true, Dither: 'floyd-steinberg', 'Position x': '-8' });
    await set(page, 'oc', { 'Keep palette': true });
    await set(page, 'reading', { Encoding: 'cp437', 'Sheet first code': '64' });
    await expectCommandsToAgree(page);
    await set(page, 'reading', { 'Sheet grid width': '6', 'Sheet proportional': true });
    expect(await page.textContent('#gp32 code')).toContain('--grid 6x8');
    await expectCommandsToAgree(page, ['gp32']);
  });

  it('draws cells, a raw sprite and a dump of video memory', async () => {
    const page = await visit();
    await pick(page, write('cells.ogf', encodePicture(gradient(40, 40), 'ogf').bytes));
    await expectCommandsToAgree(page);

    await pick(
      page,
      write(
        'sprite.dat',
        Uint8Array.from({ length: 16 * 8 * 2 }, (_, at) => at),
      ),
    );
    await set(page, 'reading', { 'Raw sprite width': '16' });
    await expectCommandsToAgree(page, ['gp32']);

    const series3 = createDevice('psion3');
    series3.drawText('Dumped');
    await pick(page, write('screen.bin', series3.vram));
    await expectCommandsToAgree(page, ['psion']);
    expect(await page.textContent('#casio .error')).toBe('this is the video memory of a psion3');
  });
});
