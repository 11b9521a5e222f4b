import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, type OcDevice } from '../../src/index.js';
import '../../src/vitest.js';
import { colorAt, countColor } from '../support/pixels.js';

const rowOf = ({ gpu }: OcDevice, y: number, length: number) =>
  Array.from({ length }, (_, x) => gpu.get(x + 1, y)[0]).join('');

describe('the screen', () => {
  it.each([
    ['oc-t1', 50, 16, 1],
    ['oc-t2', 80, 25, 4],
    ['oc', 160, 50, 8],
  ] as const)('%s has %ix%i cells of 8x16 pixels', (name, columns, rows, depth) => {
    const oc = createDevice(name);
    expect([...oc.gpu.getResolution(), ...oc.gpu.getDepth()]).toEqual([columns, rows, depth]);
    expect(oc.scanOut()).toMatchObject({ width: 8 * columns, height: 16 * rows });
  });

  it.each([
    ['oc-t1', 0x000001, 0xffffff],
    ['oc-t2', 0x808080, 0x6699ff],
    ['oc', 0x808080, 0x878787],
    ['oc', 0x0000c0, 0x0000bf],
  ] as const)("%s picks the mod's nearest colour for %i", (name, asked, shown) => {
    const oc = createDevice(name);
    oc.gpu.setBackground(asked);
    oc.gpu.set(1, 1, ' ');
    expect(colorAt(oc.scanOut(), 7, 15)).toBe(shown);
    expect(oc.gpu.getBackground()).toEqual([asked, false]);
  });

  it('shows a poked cell, with braille as solid blocks of 4x4', () => {
    const oc = createDevice('oc-t1');
    oc.cells.chars[1] = 0x2800 | 0x01 | 0x80;
    expect(oc).toShow('.####....\n'.repeat(4) + '.........\n'.repeat(8) + '.....####\n'.repeat(4), { x: 7 });
  });

  it('recolours cells at once when their palette entry changes', () => {
    const oc = createDevice('oc');
    oc.gpu.setBackground(3, true);
    oc.gpu.fill(1, 1, 2, 1, ' ');
    expect(oc.gpu.setPaletteColor(3, 0x123456)).toEqual([0x3c3c3c]);
    expect(countColor(oc.scanOut(), 0x123456)).toBe(2 * 8 * 16);
  });

  it('has a size in cells that only the GPU can change', () => {
    const oc = createDevice('oc');
    expect(() => Object.assign(oc.cells, { width: 3 })).toThrow(TypeError);
    expect(() => Object.assign(oc.cells, { height: 3 })).toThrow(TypeError);
    oc.gpu.setResolution(40, 10);
    expect([oc.cells.width, oc.cells.height]).toEqual([40, 10]);
  });

  it('shows the right half of a wide character that stands in the first column', () => {
    const charRom = decodeFont(Buffer.from(`0020:${'00'.repeat(16)}\n4E00:${'FF'.repeat(32)}\n`));
    const oc = createDevice('oc', { charRom });
    oc.gpu.set(1, 1, '一');
    expect(countColor(oc.scanOut(), 0xffffff)).toBe(16 * 16);
  });

  it('shows only the viewport', () => {
    const oc = createDevice('oc');
    expect(oc.gpu.setViewport(10, 2)).toEqual([true]);
    expect(oc.scanOut()).toMatchObject({ width: 80, height: 32 });
  });
});

describe('the gpu', () => {
  it.each([
    ['written', ({ gpu }: OcDevice) => gpu.set(2, 1, 'x')],
    ['copied', ({ gpu }: OcDevice) => gpu.copy(3, 1, 1, 1, -1, 0)],
  ])('erases a wide character in the first column when another is %s over its right half', (_, overwrite) => {
    const oc = createDevice('oc');
    oc.gpu.set(1, 1, '一x');
    expect(rowOf(oc, 1, 3)).toBe('一 x');
    overwrite(oc);
    expect(rowOf(oc, 1, 3)).toBe(' xx');
  });

  it('draws the whole string, shifted, when it starts left of the edge', () => {
    const oc = createDevice('oc');
    oc.gpu.set(-1, 1, 'ABCD');
    expect(rowOf(oc, 1, 5)).toBe('ABCD ');
  });

  it('gives a wide character two cells, and drops it in the last column', () => {
    const oc = createDevice('oc');
    oc.gpu.setResolution(4, 1);
    oc.gpu.fill(1, 1, 4, 1, 'x');
    oc.gpu.set(1, 1, '漢a字');
    expect(rowOf(oc, 1, 4)).toBe('漢 ax');
  });

  it('copies by an offset, through an overlap', () => {
    const oc = createDevice('oc');
    oc.gpu.set(1, 1, 'abc');
    oc.gpu.copy(1, 1, 3, 1, 1, 0);
    expect(rowOf(oc, 1, 4)).toBe('aabc');
  });

  it('draws in VRAM for nothing, and charges for the bitblt', () => {
    const oc = createDevice('oc');
    const { gpu } = oc;
    expect(gpu.allocateBuffer(80, 25)).toEqual([1]);
    gpu.setActiveBuffer(1);
    gpu.set(1, 1, 'hi');
    expect([gpu.meter.budget, ...gpu.freeMemory()]).toEqual([0, 22000]);
    gpu.bitblt(0, 2, 1, 2, 1);
    gpu.setActiveBuffer(0);
    expect(rowOf(oc, 1, 3)).toBe(' hi');
    expect(gpu.meter.budget).toBe(2 / 4);
  });

  it('adds up budget, energy and ticks', () => {
    const { gpu } = createDevice('oc');
    for (let call = 0; call < 1000; call++) gpu.set(1, 1, 'ab');
    expect(gpu.meter).toMatchObject({ budget: 1000 / 256, energy: expect.closeTo((2000 * 2) / 800), ticks: 2 });
  });

  it("throws or returns the mod's messages", () => {
    const { gpu } = createDevice('oc');
    expect(gpu.setResolution(50, 160)).toEqual([true]);
    expect(() => gpu.setResolution(160, 51)).toThrow('unsupported resolution');
    expect(() => gpu.get(0, 1)).toThrow('index out of bounds');
    expect(gpu.fill(1, 1, 1, 1, 'ab')).toEqual([null, 'invalid fill value']);
    expect(gpu.allocateBuffer(200, 200)).toEqual([null, 'not enough video memory']);
  });

  it('clips an enormous fill', () => {
    const oc = createDevice('oc-t1');
    oc.gpu.fill(-1e9, -1e9, 2e9, 2e9, 'x');
    expect(oc.cells.chars.every((code) => code === 0x78)).toBe(true);
  });
});

it('draws text only in the cells that lie wholly inside a clip', () => {
  const oc = createDevice('oc');
  oc.drawText('abcde', { clip: { x: 1, y: 0, width: 30, height: 16 } });
  expect(rowOf(oc, 1, 5)).toBe(' bc  ');
});
