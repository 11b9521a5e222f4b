import { describe, expect, it } from 'vitest';
import { createDevice } from '../../src/index.js';
import { colorAt, countColor, pixelAt } from '../support/pixels.js';

const [RED, GREEN, BLUE] = [0xf800, 0x07c0, 0x003e];
const SCREEN = 320 * 240;
const words = ({ buffer, byteOffset, length }: Uint8Array) => new Uint16Array(buffer, byteOffset, length / 2);

describe('the panel', () => {
  it('puts the bottom-left pixel first in memory, and climbs each column', () => {
    const gp32 = createDevice('gp32');
    words(gp32.vram).set([RED, GREEN]);
    words(gp32.vram)[240] = BLUE;
    const frame = gp32.scanOut();
    expect(pixelAt(frame, 0, 239)).toEqual([251, 0, 0, 255]);
    expect(pixelAt(frame, 0, 238)).toEqual([0, 251, 0, 255]);
    expect(pixelAt(frame, 1, 239)).toEqual([0, 0, 251, 255]);
    expect(countColor(frame, 0)).toBe(SCREEN - 3);
  });

  it.each([
    ['six-bit', [0xffffff, 0xfbfbfb, 0x040404, 0x0000fb]],
    ['mame', [0xfcfcfc, 0xfcfcfc, 0x000000, 0x0404fc]],
    ['scummvm', [0xf8f8f8, 0xf8f8f8, 0x000000, 0x0000f8]],
  ] as const)('expands colour words by the %s rule', (colorModel, colors) => {
    const gp32 = createDevice('gp32', { colorModel });
    words(gp32.vram).set([0xffff, 0xfffe, 0x0001, 0x003e]);
    const frame = gp32.scanOut();
    expect([239, 238, 237, 236].map((y) => colorAt(frame, 0, y))).toEqual(colors);
  });

  it('fills a frame that the caller passes, and refuses one of another size', () => {
    const gp32 = createDevice('gp32');
    const frame = gp32.scanOut();
    gp32.clear('white');
    expect(gp32.scanOut(frame)).toBe(frame);
    expect(countColor(frame, 0xffffff)).toBe(SCREEN);
    expect(() => gp32.scanOut(createDevice('casio').scanOut())).toThrow('the screen is 320x240');
  });

  it.each([
    [1, 9600, 0b0100_0000],
    [2, 19200, 0b0001_0000],
    [4, 38400, 0b0000_0001],
  ] as const)('has the first pixel in the high bits at %i bits a pixel', (depth, bytes, secondPixel) => {
    const gp32 = createDevice('gp32', { depth });
    gp32.lcd.palette[1] = RED;
    gp32.vram[0] = secondPixel;
    expect(gp32.vram).toHaveLength(bytes);
    expect(colorAt(gp32.scanOut(), 0, 238)).toBe(0xfb0000);
    expect(countColor(gp32.scanOut(), 0xfb0000)).toBe(1);
    expect(gp32.addressOf(0, 238)).toMatchObject({ value: 1, bytes: [{ offset: 0 }] });
  });

  it('starts the 8-bit mode with the RRRGGGBB system palette', () => {
    const { palette } = createDevice('gp32-8').lcd;
    expect([palette[0xe0], palette[0x1c], palette[0x03]]).toEqual([RED, GREEN, BLUE]);
    expect(palette[0b001_010_01]).toBe(((51 >> 3) << 11) | ((84 >> 3) << 6) | ((84 >> 3) << 1));
  });

  it('says where a pixel is stored', () => {
    expect(createDevice('gp32').addressOf(2, 237).description).toBe('bytes 964 and 965');
  });
});

describe('the LCD controller', () => {
  it("starts with the register values of Mirko's SDK", () => {
    const { lcd } = createDevice('gp32');
    expect(lcd.read(0x14a00000) & 0xff).toBe(0x79);
    expect([0x10, 0x14, 0x18, 0x1c].map((offset) => lcd.read(0x14a00000 + offset))).toEqual([
      0x701, 0x063da000, 0x001ecc00, 0xf0,
    ]);
    expect(createDevice('gp32-8').lcd).toMatchObject({ LCDCON1: 0x377, LCDCON5: 0x702, LCDSADDR3: 120 });
  });

  it('shows black with video off, and one colour with TPAL', () => {
    const gp32 = createDevice('gp32');
    gp32.clear('white');
    gp32.lcd.write(0x14a00050, 0x10000 | GREEN);
    expect(countColor(gp32.scanOut(), 0x00fb00)).toBe(SCREEN);
    gp32.lcd.LCDCON1 &= ~1;
    expect(countColor(gp32.scanOut(), 0)).toBe(SCREEN);
  });

  it('flips pages when the addresses are written', () => {
    const gp32 = createDevice('gp32');
    gp32.drawOnPage(1);
    gp32.clear('white');
    expect(countColor(gp32.scanOut(), 0)).toBe(SCREEN);
    gp32.lcd.LCDSADDR1 = 0x0c7da000 >> 1;
    gp32.lcd.LCDSADDR2 = ((0x0c7da000 + 153600) >> 1) & 0x1fffff;
    expect(countColor(gp32.scanOut(), 0xffffff)).toBe(SCREEN);
    gp32.showPage(0);
    expect(countColor(gp32.scanOut(), 0)).toBe(SCREEN);
  });

  it('scrolls over a taller picture with OFFSIZE', () => {
    const gp32 = createDevice('gp32');
    words(gp32.memory(0x0c700000, 321 * 300 * 2))[5 * 300 + 50] = RED;
    const start = (0x0c700000 >> 1) + 20;
    Object.assign(gp32.lcd, {
      LCDSADDR1: start,
      LCDSADDR2: (start + 320 * 300) & 0x1fffff,
      LCDSADDR3: (60 << 11) | 240,
    });
    expect(colorAt(gp32.scanOut(), 5, 239 - 30)).toBe(0xfb0000);
    expect(countColor(gp32.scanOut(), 0xfb0000)).toBe(1);
  });

  it('stops at the end address', () => {
    const gp32 = createDevice('gp32');
    gp32.clear('white');
    gp32.lcd.LCDSADDR2 = (gp32.lcd.LCDSADDR1 + 10 * 240) & 0x1fffff;
    expect(countColor(gp32.scanOut(), 0xffffff)).toBe(2400);
  });

  it.each([
    [0b00, [3, 2, 1, 0]],
    [0b10, [0, 1, 2, 3]],
    [0b01, [1, 0, 3, 2]],
    [0b11, [2, 3, 0, 1]],
  ])('with BSWP and HWSWP at %i, sends four bytes in the order %j', (swaps, order) => {
    const gp32 = createDevice('gp32-8', { colorModel: 'scummvm' });
    gp32.lcd.palette.set([0 << 1, 1 << 1, 2 << 1, 3 << 1]);
    gp32.vram.set([0, 1, 2, 3]);
    gp32.lcd.LCDCON5 = 0x700 | swaps;
    const frame = gp32.scanOut();
    expect([239, 238, 237, 236].map((y) => colorAt(frame, 0, y) / 8)).toEqual(order);
  });

  it('recolours the screen when palette RAM is written, four bytes an entry', () => {
    const gp32 = createDevice('gp32-8');
    gp32.vram.fill(7);
    gp32.lcd.write(0x14a00400 + 7 * 4, RED);
    expect(countColor(gp32.scanOut(), 0xfb0000)).toBe(SCREEN);
  });

  it('names an address that is no register, or that is outside the RAM', () => {
    const gp32 = createDevice('gp32');
    expect(() => gp32.lcd.read(0x14a00002)).toThrow('not the address of an LCD register');
    expect(() => gp32.memory(0x0c000000, 4)).toThrow('fullRam');
    expect(createDevice('gp32', { fullRam: true }).memory(0x0c000000, 4)).toHaveLength(4);
  });
});
