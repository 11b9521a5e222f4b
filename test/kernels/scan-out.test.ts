import fc from 'fast-check';
import { it } from 'vitest';
import { PlaneDisplay } from '../../hw/raster/plane-display.js';
import { createDevice, type Frame, type Glyph } from '../../src/index.js';
import { createFont } from '../../src/model/font.js';
import { between, expectSame, forAll, onBothPaths } from './paths.js';

const GUARD = 0xa5;

/** Scans into the middle of a larger array, and expects each pixel's red, green and blue, and nothing around them. */
function expectScan(
  device: { width: number; height: number; scanOut(frame: Frame): Frame },
  before: number,
  colorAt: (x: number, y: number) => number,
): void {
  const { width, height } = device;
  const memory = new Uint8ClampedArray(before + width * height * 4 + 256).fill(GUARD);
  const expected = memory.slice();
  for (let at = 0; at < width * height; at++) {
    const color = colorAt(at % width, Math.floor(at / width));
    expected.set([color >> 16, (color >> 8) & 255, color & 255, 255], before + at * 4);
  }
  device.scanOut({ width, height, data: memory.subarray(before, before + width * height * 4) });
  expectSame(memory, expected);
}

/** Five bits, then the intensity bit, then the top two again. */
function sixBitColor(word: number): number {
  const expand = (level: number): number => (level << 3) | ((word & 1) << 2) | (level >> 3);
  return (expand(word >> 11) << 16) | (expand((word >> 6) & 31) << 8) | expand((word >> 1) & 31);
}

onBothPaths('scan-out', () => {
  it('rotates and expands every GP32 colour word', () => {
    forAll(between(0, 9), 3, (words, random) => {
      const gp32 = createDevice('gp32');
      const vram = new Uint16Array(gp32.vram.buffer, gp32.vram.byteOffset, 320 * 240);
      // An odd step visits all 65,536 words.
      const step = random(0x8000) * 2 + 1;
      vram.set(vram.map((_, at) => at * step));
      expectScan(gp32, words * 4, (x, y) => sixBitColor(vram[x * 240 + 239 - y]));
    });
  });

  it("looks up the GP32's palette", () => {
    forAll(between(0, 9), 3, (words, random) => {
      const gp32 = createDevice('gp32-8');
      const { vram, lcd } = gp32;
      vram.set(vram.map(() => random(256)));
      lcd.palette.set(lcd.palette.map(() => random(0x10000)));
      expectScan(gp32, words * 4, (x, y) => sixBitColor(lcd.palette[vram[x * 240 + 239 - y]]));
    });
  });

  it.each(['lsb-first', 'msb-first'] as const)('expands one or two bit planes of any size, %s', (order) => {
    const layouts = fc.record({ width: between(1, 500), height: between(1, 60), planes: between(1, 2) });
    forAll(layouts, 25, ({ width, height, planes }, random) => {
      const shades = Array.from({ length: 2 ** planes }, () => random(2 ** 24));
      const display = new PlaneDisplay({ width, height, order, shades, planeNames: ['a', 'b'].slice(0, planes) });
      const { vram } = display;
      vram.set(vram.map(() => random(256)));
      const stride = Math.ceil(width / 32) * 4;
      const bit = (x: number, y: number): number =>
        (vram[y * stride + (x >> 3)] >> (order === 'lsb-first' ? x % 8 : 7 - (x % 8))) & 1;
      expectScan(display, 4, (x, y) => shades[bit(x, y) + (planes > 1 ? 2 * bit(x, height + y) : 0)]);
    });
  });

  it('expands OpenComputers cells at any resolution, with wide glyphs under their neighbours', () => {
    const screens = fc.record({ columns: between(1, 160), rows: between(1, 5), words: between(0, 9) });
    forAll(screens, 25, ({ columns, rows, words }, random) => {
      const glyph = (width: number): Glyph => {
        const coverage = new Uint8Array(width * 16).map(() => random(2) * 255);
        return { left: 0, top: 0, width, height: 16, coverage, advance: width };
      };
      // Enough glyphs for the ROM's table to grow in the middle of a frame.
      const codes = [0x41, 0x416, 0x1f600].flatMap((first) => Array.from({ length: 200 }, (_, index) => first + index));
      const glyphs = new Map(codes.map((code) => [code, glyph(code % 5 === 0 ? 16 : 8)]));
      const oc = createDevice('oc', { charRom: createFont({ format: 'hex', glyphs, height: 16, ascent: 14 }) });
      oc.gpu.setResolution(columns, rows);
      const { chars, foreground, background, palette, width: stride } = oc.cells;
      chars.set(chars.map(() => codes[random(codes.length)]));
      for (const colors of [foreground, background]) colors.set(colors.map(() => random(256)));
      const inked = (cell: number, x: number, y: number): boolean => {
        const { width, coverage } = glyphs.get(chars[cell]) as Glyph;
        return x < width && coverage[y * width + x] > 0;
      };
      expectScan(oc, words * 4, (x, y) => {
        const cell = (y >> 4) * stride + (x >> 3);
        if (inked(cell, x & 7, y & 15)) return palette.colors[foreground[cell]];
        return palette.colors[x >= 8 && inked(cell - 1, 8 + (x & 7), y & 15) ? foreground[cell - 1] : background[cell]];
      });
    });
  });
});
