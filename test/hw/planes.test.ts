import { describe, expect, it } from 'vitest';
import { PlaneDisplay } from '../../hw/raster/plane-display.js';
import { createDevice } from '../../src/index.js';
import { colorAt, countColor } from '../support/pixels.js';

describe('a display of bit planes', () => {
  it.each([84, 3, 33])('shows each pixel in its place at a width of %i, and writes nothing past the frame', (width) => {
    const shades = [0xffffff, 0x000000];
    const display = new PlaneDisplay({ width, height: 48, order: 'msb-first', planeNames: ['black'], shades });
    display.vram.set(display.vram.map((_, at) => at * 37));
    const memory = new Uint8ClampedArray(width * 48 * 4 + 64);
    const frame = display.scanOut({ width, height: 48, data: memory.subarray(0, -64) });
    const stride = Math.ceil(width / 32) * 4;
    for (let y = 0; y < 48; y++) {
      const row = Array.from({ length: width }, (_, x) => (display.vram[y * stride + (x >> 3)] >> (7 - (x % 8))) & 1);
      expect(row.map((_, x) => colorAt(frame, x, y))).toEqual(row.map((bit) => shades[bit]));
    }
    expect(memory.subarray(-64).some(Boolean)).toBe(false);
  });
});

describe('a Psion', () => {
  it.each([
    ['psion3', 240, 80, 32, 1],
    ['psion3a', 480, 160, 60, 2],
    ['psion-siena', 240, 160, 32, 2],
    ['psion-workabout', 240, 100, 32, 2],
  ] as const)('%s is %ix%i with a stride of %i, lowest bit leftmost', (name, width, height, stride, planes) => {
    const psion = createDevice(name);
    expect([psion.width, psion.height, psion.vram.length]).toEqual([width, height, stride * height * planes]);
    psion.vram[2 * stride + 1] = 0x02;
    const ink = name === 'psion3' ? 0x504b32 : 0x4c5544;
    expect(colorAt(psion.scanOut(), 9, 2)).toBe(ink);
    expect(countColor(psion.scanOut(), ink)).toBe(1);
  });

  it('shows three shades, with black hiding grey', () => {
    const psion = createDevice('psion3a');
    psion.vram[0] = 0b1100;
    psion.vram[9600] = 0b1010;
    const frame = psion.scanOut();
    expect([0, 1, 2, 3].map((x) => colorAt(frame, x, 0))).toEqual([0xbedcbe, 0x99aa88, 0x4c5544, 0x4c5544]);
    expect(psion.addressOf(3, 0)).toMatchObject({
      value: 3,
      description: 'black plane byte 0 bit 3, grey plane byte 9600 bit 3',
    });
  });
});

describe('the CASIO', () => {
  const [SELECT, DATA] = [0xb4000000, 0xb4010000];
  const send = ({ controller }: ReturnType<typeof createDevice<'casio'>>, register: number, ...values: number[]) => {
    controller.write(SELECT, register);
    for (const value of values) controller.write(DATA, value);
  };

  it('has 16 bytes a row, highest bit leftmost', () => {
    const casio = createDevice('casio');
    casio.vram[16 * 3 + 1] = 0x40;
    expect(casio.vram).toHaveLength(1024);
    expect(colorAt(casio.scanOut(), 9, 3)).toBe(0);
    expect(countColor(casio.scanOut(), 0xffffff)).toBe(128 * 64 - 1);
  });

  it("shows gint's light and dark planes as four shades", () => {
    const casio = createDevice('casio', { grey: true });
    casio.vram[0] = 0b0101_0000;
    casio.vram[1024] = 0b0011_0000;
    const frame = casio.scanOut();
    expect([0, 1, 2, 3].map((x) => colorAt(frame, x, 0))).toEqual([0xffffff, 0xaaaaaa, 0x555555, 0]);
  });

  it.each([
    [0, -1],
    [1, 1],
    [2, -16],
    [3, 16],
  ])('steps the T6K11 address in counter mode %i by %i bytes', (mode, step) => {
    const casio = createDevice('casio');
    send(casio, 4, 0xc0 | 5, 3);
    send(casio, 1, mode);
    send(casio, 7, 0xaa, 0xbb);
    expect([casio.vram[83], casio.vram[83 + step]]).toEqual([0xaa, 0xbb]);
    expect(casio.controller.read(SELECT)).toBe(4 | mode);
  });

  it('starts the ML9801 at column 4, and reads its data back', () => {
    const casio = createDevice('casio', { controller: 'ml9801' });
    send(casio, 8, 0x80 | 1, 3);
    send(casio, 10, 0x11, 0x22);
    expect([...casio.vram.subarray(15, 18)]).toEqual([0, 0x22, 0]);
    send(casio, 8, 4);
    send(casio, 10);
    expect(casio.controller.read(DATA)).toBe(0x22);
  });

  it('refuses a port that the controller does not have', () => {
    expect(() => createDevice('casio').controller.write(0xb4020000, 0)).toThrow('0xb4020000');
  });
});
