import { describe, expect, it } from 'vitest';
import { createDevice, createSprite, type Gp32Device } from '../../src/index.js';

const valuesAt = (gp32: Gp32Device, left: number, top: number, width: number, height: number) =>
  Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => gp32.addressOf(left + x, top + y).value),
  );

describe('a sprite', () => {
  it('is stored by columns from the bottom, with the padding after the top pixel', () => {
    const { pixels } = createSprite({ width: 2, height: 3, depth: 8, padding: 4, rows: [1, 2, 3, 4, 5, 6] });
    expect([...pixels]).toEqual([5, 3, 1, 0, 6, 4, 2, 0]);
  });

  it('pads its columns to 8 bytes, or to 4 for the SDK', () => {
    expect(createSprite({ width: 10, height: 10, depth: 8 }).pixels.byteLength).toBe(160);
    expect(createSprite({ width: 10, height: 10, depth: 8, padding: 4 }).pixels.byteLength).toBe(120);
    expect(createSprite({ width: 22, height: 33, depth: 8, padding: 4 }).pixels.byteLength).toBe(792);
  });

  it('refuses too little data', () => {
    expect(() => createSprite({ width: 4, height: 4, bytes: new Uint8Array(31) })).toThrow('needs 32 bytes, not 31');
  });
});

describe.each([8, 16] as const)('the blitters at %i bits', (depth) => {
  const sprite = createSprite({ width: 3, height: 2, depth, rows: [1, 2, 3, 4, 5, 6] });

  it.each([
    [undefined, '123 456'],
    ['lr', '321 654'],
    ['ud', '456 123'],
    ['both', '654 321'],
  ] as const)('copy with the mirror %s', (mirror, expected) => {
    const gp32 = createDevice('gp32', { depth });
    gp32.bitBlt(sprite, 10, 20, { mirror });
    expect(
      valuesAt(gp32, 10, 20, 3, 2)
        .map((row) => row.join(''))
        .join(' '),
    ).toBe(expected);
  });

  it('skip the key colour', () => {
    const gp32 = createDevice('gp32', { depth });
    gp32.rectFill({ x: 0, y: 0, width: 3, height: 2 }, 9);
    gp32.transBlt(sprite, 0, 0, 5);
    expect(valuesAt(gp32, 0, 0, 4, 2)).toEqual([
      [1, 2, 3, 0],
      [4, 9, 6, 0],
    ]);
  });

  it('clip on every side, without wrapping into the next column', () => {
    const gp32 = createDevice('gp32', { depth });
    gp32.bitBlt(sprite, -2, -1);
    gp32.bitBlt(sprite, 319, 239);
    gp32.bitBlt(sprite, 2 ** 27, -(2 ** 27));
    expect([gp32.addressOf(0, 0).value, gp32.addressOf(319, 239).value]).toEqual([6, 1]);
    expect(gp32.vram.filter(Boolean)).toHaveLength(2);
  });

  it('refuse a place that is no whole number, and a sprite of the other depth', () => {
    const gp32 = createDevice('gp32', { depth });
    expect(() => gp32.bitBlt(sprite, Number.NaN, 0)).toThrow('x must be a whole number');
    expect(() => gp32.bitBlt(createSprite({ width: 1, height: 1, depth: depth === 8 ? 16 : 8 }), 0, 0)).toThrow(
      `needs a sprite of ${depth} bits`,
    );
  });
});

it('blends with two truncations, so 10 over 10 gives 9, and clears the intensity bit', () => {
  const ten = (10 << 11) | (10 << 6) | (10 << 1) | 1;
  const gp32 = createDevice('gp32');
  gp32.rectFill({ x: 0, y: 0, width: 2, height: 1 }, ten);
  gp32.alphaBlt(createSprite({ width: 2, height: 1, rows: [ten, ten] }), 0, 0, {
    mask: createSprite({ width: 2, height: 1, depth: 8, rows: [15, 0] }),
  });
  expect(valuesAt(gp32, 0, 0, 2, 1)).toEqual([[(9 << 11) | (9 << 6) | (9 << 1), ten]]);
});
