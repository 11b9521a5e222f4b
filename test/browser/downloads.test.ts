import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { createDevice, decodePicture, encodeFont, toFrame } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { hexColor } from '../../src/support/wording.js';
import {
  chooseBundled,
  download,
  expectScreen,
  pick,
  runShownCommand,
  screenOf,
  set,
  visit,
  write,
} from './playground.js';
import { ANIMATION_COLORS, animationOgf } from './samples.js';

const colorOf = ([red, green, blue]: Iterable<number>): string => hexColor((red << 16) | (green << 8) | blue);
const shownColor = async (page: Page): Promise<string> => colorOf((await screenOf(page, 'oc')).data);

/** What Chromium's own decoder makes of a GIF: each frame's size, time and first pixel. */
function openInChromium(
  page: Page,
  gif: Uint8Array,
): Promise<{ width: number; milliseconds: number; pixel: number[] }[]> {
  return page.evaluate(
    async (bytes) => {
      const decoder = new ImageDecoder({ data: Uint8Array.from(bytes), type: 'image/gif' });
      await Promise.all([decoder.tracks.ready, decoder.completed]);
      const frames = [];
      for (let frameIndex = 0; frameIndex < (decoder.tracks.selectedTrack?.frameCount ?? 0); frameIndex++) {
        const { image } = await decoder.decode({ frameIndex });
        const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
        context.drawImage(image, 0, 0);
        frames.push({
          width: image.displayWidth,
          milliseconds: (image.duration ?? 0) / 1000,
          pixel: [...context.getImageData(0, 0, 1, 1).data],
        });
        image.close();
      }
      return frames;
    },
    [...gif],
  );
}

describe('downloads', () => {
  it('give the screen as it is shown, and its memory', async () => {
    const page = await visit();
    await page.fill('#text', 'Saved');
    await set(page, 'settings', { Look: 'lcd' });
    await expectScreen(page, 'casio', toFrame(decodePicture((await download(page, 'casio', 'PNG')).bytes)));
    const [casio, oc] = [createDevice('casio'), createDevice('oc-t2')];
    for (const device of [casio, oc]) device.drawText('Saved');
    expect(await download(page, 'casio', 'Memory')).toEqual({ name: 'text-casio.bin', bytes: Buffer.from(casio.vram) });
    expect(decodePicture((await download(page, 'oc', 'Memory')).bytes)).toMatchObject({ chars: oc.cells.chars });
  });

  it('give the font in each format that fbsim writes, and say what was lost', async () => {
    const page = await visit();
    await chooseBundled(page, 'casio');
    for (const format of ['okf', 'hff64', 'hff', 'psion-font', 'psion-fast-font', 'bdf', 'hex']) {
      await page.selectOption('#font-format', format);
      const { bytes, warnings } = encodeFont(loadFont('casio'), format);
      expect((await download(page, 'font', 'Download font')).bytes.equals(bytes), format).toBe(true);
      expect(await page.locator('#font-notes p').allTextContents()).toEqual(warnings);
    }
  });

  it('copy the command', async () => {
    const page = await visit({ permissions: ['clipboard-read', 'clipboard-write'] });
    await page.fill('#text', 'Hi');
    await page.locator('#psion').getByRole('button', { name: 'Copy' }).click();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
      'fbsim text Hi -d psion3a --wrap -o text-psion3a.png',
    );
  });
});

describe('an OGF animation', () => {
  it('plays round at its own pace, and pauses', async () => {
    const page = await visit();
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await set(page, 'oc', { Model: 'oc' });
    await pick(page, write('blink.ogf', animationOgf(200)));
    for (const color of [...ANIMATION_COLORS, ANIMATION_COLORS[0]]) {
      await page.clock.runFor(199);
      expect(await shownColor(page)).toBe(color);
      await page.clock.runFor(1);
    }
    await page.uncheck('#playing');
    await page.clock.runFor(200);
    expect(await shownColor(page)).toBe(ANIMATION_COLORS[1]);
  });

  it('is exported, by the page and its command alike, as a GIF that Chromium opens', async () => {
    const page = await visit({ reducedMotion: 'reduce' });
    await set(page, 'oc', { Model: 'oc' });
    await set(page, 'settings', { Zoom: '2' });
    await pick(page, write('blink.ogf', animationOgf(200)));
    const { bytes } = await download(page, 'oc', 'GIF');
    expect(bytes.equals(await runShownCommand(page, 'oc'))).toBe(true);
    const frames = await openInChromium(page, bytes);
    expect(frames.map(({ width, milliseconds, pixel }) => [width, milliseconds, colorOf(pixel)])).toEqual(
      ANIMATION_COLORS.map((color) => [96, 200, color]),
    );
  });
});
