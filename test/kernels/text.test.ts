import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, encodeFont, type Font, type Glyph, type Rect } from '../../src/index.js';
import { blankGlyph, createFont } from '../../src/model/font.js';
import { between, expectSame, forAll, onBothPaths, type Random } from './paths.js';

type Place = { x: number; y: number; clip?: Rect };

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

function randomFont(widest: number, smooth: boolean, random: Random, colored = false): Font {
  const glyph = (width: number, height: number): Glyph => ({
    left: random(5) - 2,
    top: random(5) - 2,
    width,
    height,
    coverage: new Uint8Array(width * height).map(() => (smooth && random(2) ? random(256) : random(2) * 255)),
    advance: random(widest),
    colors: colored ? new Uint32Array(width * height).map(() => random(2 ** 24)) : undefined,
  });
  const glyphs = new Map(
    Array.from(LETTERS, (letter) => [letter.charCodeAt(0), glyph(random(widest), random(widest))]),
  );
  return createFont({ format: 'bdf', glyphs, height: 9, ascent: 7, smooth, colored });
}

const randomText = (random: Random): string =>
  Array.from({ length: 60 }, () => `${LETTERS}\n`[random(random(4) ? 6 : 7)]).join('');

/** Visits each pixel of each glyph that lies in all of `bounds`, in drawing order. */
function eachPixel(
  font: Font,
  text: string,
  start: { x: number; y: number },
  bounds: (Rect | undefined)[],
  visit: (x: number, y: number, coverage: number, color?: number) => void,
): void {
  text.split('\n').forEach((line, row) => {
    let pen = start.x;
    for (const letter of line) {
      const { left, top, width, coverage, advance, colors } = font.glyphs.get(letter.charCodeAt(0)) as Glyph;
      coverage.forEach((value, at) => {
        const [x, y] = [pen + left + (at % width), start.y + row * font.height + top + Math.floor(at / width)];
        if (
          bounds.every((box) => !box || (x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height))
        )
          visit(x, y, value, colors?.[at]);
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
});

const GP32 = { x: 0, y: 0, width: 320, height: 240 };
const KINDS = [false, true].flatMap((smooth) => [false, true].map((colored) => ({ smooth, colored })));

/** Five bits a channel, and the majority of their sixth bits. */
function toWord(color: number): number {
  const [red, green, blue] = [16, 8, 0].map((shift) => (color >> shift) & 255);
  const intensity = Number((red & 4) + (green & 4) + (blue & 4) >= 8);
  return ((red >> 3) << 11) | ((green >> 3) << 6) | ((blue >> 3) << 1) | intensity;
}

/** Draws on a GP32 full of noise, and expects what the OKF engine's rules give. */
function expectGp32Text(font: Font, text: string, options: Place & { opacity?: number }, random: Random): void {
  const { opacity = 31 } = options;
  const gp32 = createDevice('gp32');
  const vram = new Uint16Array(gp32.vram.buffer, gp32.vram.byteOffset - 64, 320 * 240 + 64);
  vram.set(vram.map(() => random(0x10000)));
  const expected = vram.slice();
  eachPixel(font, text, options, [GP32, options.clip], (x, y, coverage, color = 0xffffff) => {
    const at = 32 + x * 240 + 239 - y;
    const word = toWord(color);
    const alpha = Math.floor(((coverage >> 3) * opacity) / 31);
    const term = (value: number, shift: number, part: number) => Math.floor((((value >> shift) & 31) * part) / 31);
    const mixed = (shift: number) => (term(word, shift, alpha) + term(expected[at], shift, 31 - alpha)) << shift;
    if (alpha > 0) expected[at] = font.smooth || opacity < 31 ? mixed(11) | mixed(6) | mixed(1) : word;
  });
  gp32.drawText(text, { font, ...options });
  expectSame(vram, expected);
}

function expectRgbText(font: Font, text: string, place: Place, ink: number | undefined, random: Random): void {
  const screen = { x: 0, y: 0, width: 161, height: 140 };
  const rgb = createDevice('rgb', { width: screen.width, height: screen.height });
  rgb.vram.set(rgb.vram.map(() => random(256)));
  const expected = rgb.vram.slice();
  eachPixel(font, text, place, [screen, place.clip], (x, y, coverage, color = ink) => {
    for (let channel = 0, at = (y * screen.width + x) * 3; channel < 3; channel++, at++) {
      const top = ((color as number) >> (16 - 8 * channel)) & 255;
      expected[at] = Math.round((top * coverage + expected[at] * (255 - coverage)) / 255);
    }
  });
  rgb.drawText(text, { font, color: ink, ...place });
  expectSame(rgb.vram, expected);
}

/** Letters from `a` on, all drawn at the pen, with the given sides. */
function squaresFont(sides: readonly number[], random: Random): Font {
  const square = (side: number): Glyph => ({
    ...{ left: 0, top: 0, width: side, height: side, advance: 1 },
    coverage: new Uint8Array(side * side).map(() => (random(9) ? 0 : random(256))),
    colors: new Uint32Array(side * side).fill(random(2 ** 24)),
  });
  const glyphs = new Map(sides.map((side, index) => [0x61 + index, square(side)]));
  return createFont({ format: 'bdf', glyphs, height: 9, ascent: 7, smooth: true, colored: true });
}

onBothPaths('drawing glyphs in colour', () => {
  it.each(KINDS)('copies or blends their ink on the GP32: %j', ({ smooth, colored }) => {
    forAll(cases, 30, ({ widest, clip, x, y }, random) => {
      const options = { x: x * 2, y: y * 3, clip, opacity: random(2) ? 31 : random(32) };
      expectGp32Text(randomFont(widest, smooth, random, colored), randomText(random), options, random);
    });
  });

  it.each(KINDS)('blends their ink on rgb: %j', ({ smooth, colored }) => {
    forAll(cases, 30, ({ widest, ...place }, random) => {
      const font = randomFont(widest, smooth, random, colored);
      expectRgbText(font, randomText(random), place, colored ? undefined : random(2 ** 24), random);
    });
  });

  it.each([false, true])(
    'draws and measures an OKF font as it does the same glyphs one by one (smooth: %s)',
    (smooth) => {
      forAll(cases, 30, ({ widest, clip, x, y }, random) => {
        const source = squaresFont([widest, 1, 7, 8, 9, 17], random);
        const font = decodeFont(encodeFont(source, 'okf', { smooth }).bytes);
        const options = { x: x * 3 - 40, y: y * 4, clip };
        const text = randomText(random);
        const [strip, copied] = [font, { ...font }].map((each) => {
          const gp32 = createDevice('gp32');
          return { metrics: gp32.drawText(text, { font: each, ...options }), vram: gp32.vram };
        });
        expect(strip.metrics).toEqual(copied.metrics);
        expectSame(strip.vram, copied.vram);
      });
    },
  );

  it.each(KINDS)('draws and measures a plain line as it does one with an option: %j', ({ smooth, colored }) => {
    const [plain, general] = [createDevice('gp32'), createDevice('gp32')];
    forAll(cases, 60, ({ widest, x, y }, random) => {
      const made = randomFont(widest, smooth, random, colored);
      const font = { ...made, spacing: random(5) - 3, trimsLines: random(2) > 0, fallback: blankGlyph(3) };
      for (const length of [0, 1, 2, random(60), 512, 513]) {
        const odd = random(3) ? ' ' : ['?', '\t', '\u0301', '\u00ad'][random(4)];
        const text = Array.from({ length }, () => (LETTERS + odd)[random(7)]).join('');
        const options = { font, x: x * 2, y: y * 4 };
        const page = random(2);
        for (const gp32 of [plain, general]) gp32.drawOnPage(page);
        expect(plain.drawText(text, options)).toEqual(general.drawText(text, { ...options, align: 'left' }));
        expectSame(plain.vram, general.vram);
      }
    });
  });

  it('keeps the order of glyphs that are too many or too large for the memory that holds them', () => {
    forAll(between(0, 1), 1, (_, random) => {
      const font = squaresFont([...Array(24).fill(130), 700, 3], random);
      const text = `${'z'.repeat(1200)}\nabcdefghijklmnopqrstuvwxzyzabcxyz`;
      expectGp32Text(font, text, { x: -2, y: -3 }, random);
      expectRgbText(font, text, { x: -2, y: -3 }, undefined, random);
    });
  });

  it('draws nothing of a line whose pen has gone round 32 bits', () => {
    const ink = { left: 0, top: 0, width: 1, height: 1, coverage: Uint8Array.of(255), advance: 4096 };
    const font = createFont({ format: 'bdf', glyphs: new Map([[0x61, ink]]), height: 1, ascent: 1 });
    const gp32 = createDevice('gp32');
    const { width } = gp32.drawText('a'.repeat(2 ** 19 + 3), { font, x: 8192, charSpacing: 4096 });
    expect(width).toBe(2 ** 32 + 3 * 8192);
    expect(gp32.vram.some(Boolean)).toBe(false);
  });
});
