import fc from 'fast-check';
import { expect, it } from 'vitest';
import { type BlitOptions, createDevice, createSprite, type Gp32Device, type Sprite } from '../../src/index.js';
import { between, expectSame, forAll, onBothPaths, type Random } from './paths.js';

const [WIDTH, HEIGHT] = [320, 240];
/** The first page, and some RAM on both sides of it. */
const [PAGE, AROUND] = [0x0c7b4000, 1024];

const side = (most: number) => fc.oneof(between(1, 20), between(1, most + 30), fc.constant(most));
const place = (most: number) => fc.oneof(between(-40, 40), between(-40, most), fc.constant(0));
const rects = fc.record({ x: place(WIDTH), y: place(HEIGHT), width: side(WIDTH), height: side(HEIGHT) });
const sometimes = <T>(values: fc.Arbitrary<T>) => fc.oneof(fc.constant(undefined), fc.constant(undefined), values);
const blits = fc.record({
  area: rects,
  padding: fc.constantFrom(4, 8),
  clip: sometimes(rects),
  from: sometimes(rects),
  mirror: sometimes(fc.constantFrom('lr', 'ud', 'both')),
});

function screenOf({ vram }: Gp32Device, depth: 8 | 16): Sprite {
  const pixels = depth === 8 ? vram : new Uint16Array(vram.buffer, vram.byteOffset, WIDTH * HEIGHT);
  return { width: WIDTH, height: HEIGHT, stride: HEIGHT, pixels };
}

function noisyDevice(depth: 8 | 16, random: Random): Gp32Device {
  const gp32 = createDevice('gp32', { depth });
  const memory = gp32.memory(PAGE - AROUND, gp32.vram.length + 2 * AROUND);
  for (let at = 0; at < memory.length; at++) memory[at] = random(256);
  return gp32;
}

/** The padding is filled too, so that drawing it would show. */
function filled(sprite: Sprite, value: () => number): Sprite {
  for (let at = 0; at < sprite.pixels.length; at++) sprite.pixels[at] = value();
  return sprite;
}

const pixelOf = ({ pixels, stride, height }: Sprite, x: number, y: number): number =>
  pixels[x * stride + height - 1 - y];

/** Runs a blit, and expects `combine` of each pixel under it and of its place in the sprite, and no other change. */
function expectBlit(
  gp32: Gp32Device,
  sprite: Sprite,
  { x: left, y: top, clip, from, mirror }: BlitOptions & { x: number; y: number },
  blit: () => void,
  combine: (under: number, x: number, y: number) => number,
): void {
  const memory = gp32.memory(PAGE - AROUND, gp32.vram.length + 2 * AROUND);
  const expected = memory.slice();
  const page =
    sprite.pixels instanceof Uint8Array ? expected.subarray(AROUND) : new Uint16Array(expected.buffer, AROUND);
  const part = from ?? { x: 0, y: 0, width: sprite.width, height: sprite.height };
  const [x0, x1] = [Math.max(0, part.x), Math.min(sprite.width, part.x + part.width)];
  const [y0, y1] = [Math.max(0, part.y), Math.min(sprite.height, part.y + part.height)];
  for (let column = x0; column < x1; column++) {
    for (let row = y0; row < y1; row++) {
      const [x, y] = [left + column - part.x, top + row - part.y];
      if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) continue;
      if (clip && (x < clip.x || x >= clip.x + clip.width || y < clip.y || y >= clip.y + clip.height)) continue;
      const at = x * HEIGHT + HEIGHT - 1 - y;
      page[at] = combine(
        page[at],
        mirror === 'lr' || mirror === 'both' ? x0 + x1 - 1 - column : column,
        mirror === 'ud' || mirror === 'both' ? y0 + y1 - 1 - row : row,
      );
    }
  }
  blit();
  expectSame(memory, expected);
}

function blend(top: number, under: number, alpha: number): number {
  const channel = (shift: number): number =>
    (Math.floor((((top >> shift) & 31) * alpha) / 31) + Math.floor((((under >> shift) & 31) * (31 - alpha)) / 31)) <<
    shift;
  return alpha === 0 ? under : channel(11) | channel(6) | channel(1);
}

onBothPaths('GP32 blits', () => {
  it.each([8, 16] as const)('skip the key and copy the rest, at %i bits', (depth) => {
    forAll(blits, 120, ({ area: { x, y, width, height }, padding, ...options }, random) => {
      const gp32 = noisyDevice(depth, random);
      const key = random(2 ** depth);
      // Some pixels differ from the key in one bit only.
      const sprite = filled(createSprite({ width, height, depth, padding }), () =>
        random(2) ? key : random(2) ? key ^ (1 << random(depth)) : random(2 ** depth),
      );
      const blit = () => gp32.transBlt(sprite, x, y, key, options);
      expectBlit(gp32, sprite, { x, y, ...options }, blit, (under, ...at) =>
        pixelOf(sprite, ...at) === key ? under : pixelOf(sprite, ...at),
      );
    });
  });

  it.each([8, 16] as const)('copy every pixel without a key, at %i bits', (depth) => {
    forAll(blits, 60, ({ area: { x, y, width, height }, padding, ...options }, random) => {
      const gp32 = noisyDevice(depth, random);
      const sprite = filled(createSprite({ width, height, depth, padding }), () => random(3) - 1);
      const blit = () => gp32.bitBlt(sprite, x, y, options);
      expectBlit(gp32, sprite, { x, y, ...options }, blit, (_, ...at) => pixelOf(sprite, ...at));
    });
  });

  it.each([8, 16] as const)('draw small sprites of every height, and fill, across every edge, at %i bits', (depth) => {
    forAll(between(0, 1), 1, (_, random) => {
      const gp32 = noisyDevice(depth, random);
      for (let height = 1; height <= 100; height++) {
        const sprite = filled(createSprite({ width: 1 + random(20), height, depth }), () => random(3) - 1);
        const { width } = sprite;
        const x = [-random(width + 1), random(WIDTH), WIDTH - random(width + 1)][random(3)];
        const y = [-random(height + 1), random(HEIGHT), HEIGHT - random(height + 1)][random(3)];
        const check = (blit: () => void, combine: (under: number, pixel: number) => number) =>
          expectBlit(gp32, sprite, { x, y }, blit, (under, ...at) => combine(under, pixelOf(sprite, ...at)));
        const value = random(2 ** depth);
        check(
          () => gp32.transBlt(sprite, x, y, 0),
          (under, pixel) => pixel || under,
        );
        check(
          () => gp32.rectFill({ x, y, width, height }, value),
          () => value,
        );
        check(
          () => gp32.bitBlt(sprite, x, y),
          (_, pixel) => pixel,
        );
      }
    });
  });

  it.each([undefined, 'lr', 'ud', 'both'] as const)(
    'take a part of a very tall sprite, with the mirror %s',
    (mirror) => {
      forAll(between(0, 1), 1, (_, random) => {
        const gp32 = noisyDevice(16, random);
        const sprite = filled(createSprite({ width: 40, height: 6000 }), () => random(0x10000));
        const options = { mirror, from: { x: 3, y: 2900, width: 30, height: 300 } };
        const blit = () => gp32.bitBlt(sprite, -4, -9, options);
        expectBlit(gp32, sprite, { x: -4, y: -9, ...options }, blit, (_, ...at) => pixelOf(sprite, ...at));
      });
    },
  );

  it('read a source that overlaps the target before writing to it', () => {
    forAll(blits, 40, ({ area: { x, y }, padding: _, ...options }, random) => {
      const gp32 = noisyDevice(16, random);
      const screen = screenOf(gp32, 16);
      const key = screen.pixels[0];
      const blit = () => gp32.transBlt(screen, x, y, key, options);
      expectBlit(gp32, screen, { x, y, ...options }, blit, (under, ...at) =>
        pixelOf(screen, ...at) === key ? under : pixelOf(screen, ...at),
      );
    });
  });

  it('blend through a mask at any opacity, truncating each term', () => {
    const opacities = fc.oneof(between(0, 31), fc.constant(31));
    forAll(fc.tuple(blits, opacities), 120, ([{ area, padding, ...options }, opacity], random) => {
      const { x, y, width, height } = area;
      const gp32 = noisyDevice(16, random);
      const sprite = filled(createSprite({ width, height, padding }), () => random(0x10000));
      const levels = () => [0, 31, random(32), random(256)][random(4)];
      const mask = random(4) ? filled(createSprite({ width, height, depth: 8 }), levels) : undefined;
      const blit = () => gp32.alphaBlt(sprite, x, y, { ...options, mask, opacity });
      expectBlit(gp32, sprite, { x, y, ...options }, blit, (under, ...at) => {
        const level = mask ? Math.min(31, pixelOf(mask, ...at)) : 31;
        return blend(pixelOf(sprite, ...at), under, Math.floor((level * opacity) / 31));
      });
    });
  });

  it('divide by 31 exactly, for every pair of channel values at every alpha', () => {
    const gp32 = createDevice('gp32');
    const size = { width: 256, height: 128 };
    const grey = (level: number): number => (level & 31) * 0x0842;
    const rows = (value: (at: number) => number) => Array.from({ length: 32 ** 3 }, (_, at) => value(at));
    const sprite = createSprite({ ...size, rows: rows((at) => grey(at >> 5)) });
    const mask = createSprite({ ...size, depth: 8, rows: rows((at) => at >> 10) });
    gp32.bitBlt(createSprite({ ...size, rows: rows(grey) }), 0, 0);
    const blit = () => gp32.alphaBlt(sprite, 0, 0, { mask });
    expectBlit(gp32, sprite, { x: 0, y: 0 }, blit, (under, ...at) =>
      blend(pixelOf(sprite, ...at), under, pixelOf(mask, ...at)),
    );
    expect(pixelOf(screenOf(gp32, 16), 255, 127)).toBe(0xfffe);
  });
});
