import { describe, expect, it } from 'vitest';
import { createDevice } from '../../src/index.js';

describe('VRAM buffers', () => {
  it('can take the last cell of memory, and no more', () => {
    const { gpu } = createDevice('oc-t2');
    expect([gpu.allocateBuffer(), gpu.allocateBuffer(), gpu.freeMemory()]).toEqual([[1], [2], [0]]);
    expect(gpu.allocateBuffer(1, 1)).toEqual([null, 'not enough video memory']);
    expect([gpu.freeAllBuffers(), gpu.freeMemory(), gpu.totalMemory()]).toEqual([[2], [4000], [4000]]);
  });

  it('get the lowest free index, and freeing the active one selects the screen', () => {
    const { gpu } = createDevice('oc');
    for (const side of [2, 3, 4]) gpu.allocateBuffer(side, side);
    gpu.setActiveBuffer(2);
    gpu.freeBuffer(3);
    expect(gpu.getActiveBuffer()).toEqual([2]);
    gpu.freeBuffer();
    expect([gpu.getActiveBuffer(), gpu.getResolution(), gpu.buffers()]).toEqual([[0], [160, 50], [[1]]]);
    expect([gpu.allocateBuffer(5, 6), gpu.getBufferSize(2)]).toEqual([[2], [5, 6]]);
  });

  it('cannot be resized, and give their viewport as height and width', () => {
    const { gpu } = createDevice('oc');
    gpu.setActiveBuffer(gpu.allocateBuffer(5, 6)[0]);
    expect([gpu.setResolution(2, 2), gpu.getViewport(), gpu.maxResolution()]).toEqual([[false], [6, 5], [5, 6]]);
  });

  it('answer a wrong index or size with nil and a reason', () => {
    const { gpu } = createDevice('oc');
    for (const result of [gpu.setActiveBuffer(1), gpu.getBufferSize(1), gpu.bitblt(1), gpu.bitblt(0, 1, 1, 1, 1, 1)])
      expect(result).toEqual([null, 'invalid buffer index']);
    expect(gpu.freeBuffer(0)).toEqual([null, 'no buffer at index']);
    expect(gpu.allocateBuffer(0, 1)).toEqual([null, 'invalid page dimensions: must be greater than zero']);
  });

  it('go through RGB to a screen of another depth', () => {
    const { gpu } = createDevice('oc');
    gpu.setDepth(4);
    gpu.setActiveBuffer(gpu.allocateBuffer(1, 1)[0]);
    gpu.setBackground(0xff0000);
    gpu.set(1, 1, 'x');
    gpu.bitblt();
    gpu.setActiveBuffer(0);
    expect(gpu.get(1, 1)).toEqual(['x', 0xffffff, 0xff3333, 0, 14]);
  });
});

describe('the depth', () => {
  it('converts every cell to the new palette, and the old depth comes back as a name', () => {
    const { gpu } = createDevice('oc');
    gpu.setBackground(0xff0000);
    gpu.set(1, 1, 'x');
    expect([gpu.setDepth(4), gpu.get(1, 1)[2]]).toEqual([['EightBit'], 0xff3333]);
    expect([gpu.setDepth(1), gpu.get(1, 1)[2], gpu.get(2, 1)[2]]).toEqual([['FourBit'], 0xffffff, 0]);
    expect(gpu.getPaletteColor(0)).toEqual([null, 'palette not available']);
    expect(() => createDevice('oc-t2').gpu.setDepth(8)).toThrow('unsupported depth');
  });

  it('is reset by bind, with the size and the pens, but the cells stay', () => {
    const { gpu } = createDevice('oc');
    gpu.set(1, 1, 'x');
    gpu.setResolution(4, 4);
    gpu.setDepth(4);
    gpu.setForeground(0x336699);
    gpu.bind('screen');
    expect([gpu.getDepth(), gpu.getResolution(), gpu.getForeground()]).toEqual([[8], [160, 50], [0xffffff, false]]);
    expect(gpu.get(1, 1)[0]).toBe('x');
  });
});

it("lets calls spend a tick's whole budget, and the next one waits", () => {
  const { gpu } = createDevice('oc');
  // A budget of 1.5, at 1/256 a call.
  for (let call = 0; call < 384; call++) gpu.set(1, 1, 'x');
  expect([gpu.meter.budget, gpu.meter.ticks]).toEqual([1.5, 0]);
  gpu.set(1, 1, 'x');
  expect(gpu.meter.ticks).toBe(1);
  gpu.meter.reset();
  expect([gpu.meter.budget, gpu.meter.ticks]).toEqual([0, 0]);
});
