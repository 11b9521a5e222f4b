import { describe, expect, it } from 'vitest';
import { createDevice, renderScreen, toTextArt } from '../../src/index.js';
import { previewCells, previewFrame } from '../../src/view/terminal.js';
import { colorAt, paintFrame } from '../support/pixels.js';

describe('the terminal preview', () => {
  const flag = paintFrame(2, 2, (_, y) => (y ? 0x0000ff : 0xff0000));

  it('puts two pixels in a character, in the colours that the terminal has', () => {
    expect(previewFrame(flag, { columns: 80, depth: 24 })).toBe('\x1b[38;2;255;0;0;48;2;0;0;255m▀▀\x1b[0m\n');
    expect(previewFrame(flag, { columns: 80, depth: 8 })).toBe('\x1b[38;5;196;48;5;21m▀▀\x1b[0m\n');
  });

  it('uses plain blocks without colour', () => {
    const steps = paintFrame(8, 2, (x, y) => (x === 1 || x === 2 + y ? 0xffffff : 0));
    expect(previewFrame(steps, { columns: 80, depth: 1 })).toBe(' █▀▄\n');
  });

  it("shrinks a screen to the terminal's width", () => {
    const lines = previewFrame(createDevice('gp32').scanOut(), { columns: 80, depth: 24 }).trimEnd().split('\n');
    expect([lines.length, lines[0].match(/▀/g)?.length]).toEqual([30, 80]);
  });

  it('prints cells as their characters, but no control character', () => {
    const oc = createDevice('oc');
    oc.gpu.setResolution(5, 1);
    oc.gpu.set(1, 1, 'é\x1b漢!');
    expect(previewCells(oc.capture(), { columns: 80, depth: 1 })).toBe('é\ufffd漢!\n');
  });
});

it('zooms by whole numbers', () => {
  const zoomed = renderScreen(
    paintFrame(2, 1, (x) => x),
    { scale: 3 },
  );
  expect([zoomed.width, zoomed.height, colorAt(zoomed, 2, 2), colorAt(zoomed, 3, 0)]).toEqual([6, 3, 0, 1]);
  expect(() => renderScreen(zoomed, { scale: 1.5 })).toThrow('whole number');
});

it('leaves a gap between pixels in the LCD look', () => {
  const casio = createDevice('casio');
  casio.clear('black');
  const frame = renderScreen(casio, { look: 'lcd', scale: 4 });
  expect(colorAt(frame, 0, 0)).toBe(colorAt(frame, 4, 0));
  expect(colorAt(frame, 3, 0)).toBeGreaterThan(colorAt(frame, 0, 0));
});

it('marks paper, faint and strong pixels in text art', () => {
  const frame = paintFrame(6, 1, (x) => [0, 0x303030, 0xffffff, 0, 0, 0][x]);
  expect(toTextArt(frame, { x: 0, y: 0, width: 4, height: 1 })).toBe('.+#.');
});

it('zooms the LCD look three times, unless it is told otherwise', () => {
  expect(renderScreen(createDevice('casio'), { look: 'lcd' })).toMatchObject({ width: 384, height: 192 });
});
