import { describe, expect, it } from 'vitest';
import { compareFrames, createDevice } from '../../src/index.js';
import { resizeFrame } from '../../src/model/frame-tools.js';
import { pixelPicture, tintPicture } from '../../src/model/picture.js';
import '../../src/vitest.js';
import { colorAt, countColor, paintFrame } from '../support/pixels.js';

describe('dithering', () => {
  const quarterLit = paintFrame(64, 64, () => 0x404040);

  it('takes the nearest shade without it', () => {
    const casio = createDevice('casio');
    casio.drawPicture(quarterLit);
    expect(countColor(casio.scanOut(), 0)).toBe(4096);
  });

  it.each(['ordered', 'floyd-steinberg'] as const)('%s keeps the mean brightness', (dither) => {
    const casio = createDevice('casio');
    casio.drawPicture(quarterLit, { dither });
    expect(countColor(casio.scanOut(), 0) / 4096).toBeCloseTo(0.75, 1);
  });

  it("uses the GP32's palette as it is now", () => {
    const gp32 = createDevice('gp32-8');
    gp32.lcd.palette.fill(0)[200] = 0xffff;
    gp32.drawPicture(quarterLit, { dither: 'floyd-steinberg' });
    expect(countColor(gp32.scanOut(), 0xffffff) / 4096).toBeCloseTo(0.25, 1);
  });

  it('brings black, grey and white to the three shades of a Psion', () => {
    const psion = createDevice('psion');
    psion.drawPicture(paintFrame(3, 1, (x) => [0, 0xa0a0a0, 0xffffff][x]));
    expect(psion).toShow('#+.');
  });
});

describe.each(['gp32', 'gp32-8', 'psion', 'casio', 'oc-t2', 'rgb'] as const)('on %s', (name) => {
  it('shows its own screen again unchanged', () => {
    const [first, second] = [createDevice(name), createDevice(name)];
    first.drawText('Again', { x: 8, y: 16 });
    second.drawPicture(first.capture());
    expect(compareFrames(second.scanOut(), first.scanOut()).differentPixels).toBe(0);
  });

  it('leaves the screen alone under clear pixels', () => {
    const device = createDevice(name);
    device.drawText('Kept');
    const before = device.scanOut();
    device.drawPicture(paintFrame(40, 20, () => 0xff0000, 0));
    expect(compareFrames(device.scanOut(), before).differentPixels).toBe(0);
  });

  it('fits a picture to the screen, keeping its shape', () => {
    const device = createDevice(name);
    const area = device.drawPicture(
      paintFrame(1000, 1000, () => 0),
      { fit: true },
    );
    expect(area).toMatchObject({ width: device.height, height: device.height });
  });
});

it('truncates to five bits on the GP32', () => {
  const gp32 = createDevice('gp32');
  gp32.drawPicture(paintFrame(1, 1, () => 0x8b430b));
  expect(gp32.addressOf(0, 0).value).toBe((17 << 11) | (8 << 6) | (1 << 1));
});

describe('braille cells', () => {
  const twoColors = paintFrame(16, 16, (x, y) => ((x * y) % 3 ? 0x123456 : 0xc08040));

  it('hold two odd colours exactly, by editing the palette', () => {
    const oc = createDevice('oc');
    oc.drawPicture(twoColors);
    const frame = oc.scanOut();
    const dots = paintFrame(16, 16, (x, y) => colorAt(frame, 4 * x, 4 * y));
    expect(compareFrames(dots, twoColors).differentPixels).toBe(0);
  });

  it('keep the palette on request', () => {
    const oc = createDevice('oc');
    oc.drawPicture(twoColors, { keepPalette: true });
    expect([...oc.cells.palette.colors]).toEqual([...createDevice('oc').cells.palette.colors]);
  });
});

it('shrinks a picture by the mean of each channel, in which a clear pixel has no say', () => {
  const picture = paintFrame(4, 2, (x) => [0xc86400, 0x643228, 0x102030, 0xffffff][x]);
  for (const at of [3, 7]) picture.data[4 * at + 3] = 0;
  expect([...resizeFrame(picture, { width: 2, height: 1 }).data]).toEqual([150, 75, 20, 255, 16, 32, 48, 128]);
});

it('tints a picture most where it is darkest', () => {
  const greys = pixelPicture(
    'frame',
    paintFrame(3, 1, (x) => [0x202020, 0x484848, 0xe8e8e8][x]),
  );
  expect([...tintPicture(greys, 0x0000ff).data].filter((_, at) => at % 4 === 3)).toEqual([255, 204, 0]);
});
