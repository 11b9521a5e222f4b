import fc from 'fast-check';
import { describe, it } from 'vitest';
import { createDevice, type Font, type Glyph, type Rect } from '../../src/index.js';
import { createFont } from '../../src/model/font.js';
import { between, expectSame, forAll, type Random } from './paths.js';

const LETTERS = 'abcdef';

const cases = fc.record({
  x: between(-40, 130),
  y: between(-20, 70),
  widest: fc.constantFrom(6, 20, 40),
  clip: fc.option(fc.record({ x: between(0, 60), y: between(0, 30), width: between(0, 90), height: between(0, 40) }), {
    nil: undefined,
    freq: 2,
  }),
});

function randomFont(widest: number, smooth: boolean, random: Random): Font {
  const glyph = (width: number, height: number): Glyph => ({
    left: random(5) - 2,
    top: random(5) - 2,
    width,
    height,
    coverage: new Uint8Array(width * height).map(() => (smooth && random(2) ? random(256) : random(2) * 255)),
    advance: random(widest),
  });
  const glyphs = new Map(Array.from(LETTERS, (letter) => [letter.charCodeAt(0), glyph(random(widest), random(12))]));
  return createFont({ format: 'bdf', glyphs, height: 9, ascent: 7, smooth });
}

const randomText = (random: Random): string =>
  Array.from({ length: 60 }, () => `${LETTERS}\n`[random(random(4) ? 6 : 7)]).join('');

/** Visits each pixel of each glyph that lies in all of `bounds`, in drawing order. */
function eachPixel(
  font: Font,
  text: string,
  start: { x: number; y: number },
  bounds: (Rect | undefined)[],
  visit: (x: number, y: number, coverage: number) => void,
): void {
  text.split('\n').forEach((line, row) => {
    let pen = start.x;
    for (const letter of line) {
      const { left, top, width, coverage, advance } = font.glyphs.get(letter.charCodeAt(0)) as Glyph;
      coverage.forEach((value, at) => {
        const [x, y] = [pen + left + (at % width), start.y + row * font.height + top + Math.floor(at / width)];
        if (
          bounds.every((box) => !box || (x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height))
        )
          visit(x, y, value);
      });
      pen += advance;
    }
  });
}

describe('drawing glyphs', () => {
  it.each([
    { name: 'psion3', width: 240, height: 80, stride: 32, bitOf: (x: number) => 1 << (x & 7) },
    { name: 'casio', width: 128, height: 64, stride: 16, bitOf: (x: number) => 0x80 >> (x & 7) },
  ] as const)('sets, clears and inverts just their ink on $name', ({ name, width, height, stride, bitOf }) => {
    forAll(fc.tuple(cases, fc.constantFrom('set', 'clear', 'invert')), 200, ([{ widest, ...place }, mode], random) => {
      const [device, font, text] = [createDevice(name), randomFont(widest, false, random), randomText(random)];
      device.vram.set(device.vram.map(() => random(256)));
      const expected = device.vram.slice();
      eachPixel(font, text, place, [{ x: 0, y: 0, width, height }, place.clip], (x, y, coverage) => {
        const [at, bit] = [y * stride + (x >> 3), coverage ? bitOf(x) : 0];
        expected[at] = { set: expected[at] | bit, clear: expected[at] & ~bit, invert: expected[at] ^ bit }[mode];
      });
      device.drawText(text, { font, mode, ...place });
      expectSame(device.vram, expected);
    });
  });

  it.each([false, true])('copies or blends their ink on the GP32 (smooth: %s)', (smooth) => {
    forAll(cases, 80, ({ widest, clip, ...near }, random) => {
      const place = { x: near.x * 2, y: near.y * 3, clip };
      const [gp32, font, text] = [createDevice('gp32'), randomFont(widest, smooth, random), randomText(random)];
      const vram = new Uint16Array(gp32.vram.buffer, gp32.vram.byteOffset, 320 * 240);
      vram.set(vram.map(() => random(0x10000)));
      const expected = vram.slice();
      eachPixel(font, text, place, [{ x: 0, y: 0, width: 320, height: 240 }, clip], (x, y, coverage) => {
        const [at, alpha] = [x * 240 + 239 - y, coverage >> 3];
        const mixed = (shift: number): number =>
          (alpha + Math.floor((((expected[at] >> shift) & 31) * (31 - alpha)) / 31)) << shift;
        if (alpha > 0) expected[at] = smooth ? mixed(11) | mixed(6) | mixed(1) : 0xffff;
      });
      gp32.drawText(text, { font, ...place });
      expectSame(vram, expected);
    });
  });
});
