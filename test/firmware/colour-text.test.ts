import { describe, expect, it } from 'vitest';
import { createDevice, type TextOptions } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import '../../src/vitest.js';
import { colorAt, fontOf, glyphOf } from '../support/pixels.js';

const grey = (level: number) => (level << 11) | (level << 6) | (level << 1);
const solid = fontOf({ A: '#' });

describe('on the GP32', () => {
  function wordAfter(options: TextOptions, x = 0) {
    const gp32 = createDevice('gp32');
    gp32.rectFill({ x: 0, y: 0, width: 4, height: 1 }, grey(10));
    gp32.drawText('A', { font: solid, ...options });
    return gp32.addressOf(x, 0).value;
  }

  it('keeps the intensity bit only where it copies', () => {
    expect(wordAfter({})).toBe(0xffff);
    expect(wordAfter({ font: { ...solid, smooth: true } })).toBe(0xfffe);
  });

  it('blends by opacity and by coverage', () => {
    expect(wordAfter({ opacity: 15 })).toBe(grey(15 + Math.floor((10 * 16) / 31)));
    expect(wordAfter({ font: fontOf({ A: '+' }, { smooth: true }) })).toBe(grey(16 + Math.floor((10 * 15) / 31)));
  });

  it('applies an effect before blending', () => {
    const color = 0x808080;
    expect(wordAfter({ color, effect: { type: 'add', color: 0xffffff } })).toBe(grey(31));
    expect(wordAfter({ color, effect: { type: 'subtract', color: 0x202020 } })).toBe(grey(12));
    expect(wordAfter({ color, effect: { type: 'overlay', color: 0, intensity: 16 } })).toBe(grey(7));
  });

  it('draws every shadow before any glyph', () => {
    const font = fontOf({ A: glyphOf('#', { shadow: glyphOf('###', { left: -1 }) }) }, { shadowColor: 0xff0000 });
    const gp32 = createDevice('gp32');
    gp32.drawText('AA', { font, x: 1 });
    expect(gp32).toShow('rwwr.', { legend: { r: 0xfb0000, w: 0xffffff } });
    expect(wordAfter({ font, mask: false }, 1)).toBe(grey(10));
  });

  it('takes the nearest entry for a blend in palette mode', () => {
    const gp32 = createDevice('gp32-8');
    gp32.lcd.palette.fill(0).set([0, 0xffff, grey(14)]);
    gp32.drawText('A', { font: solid, opacity: 15 });
    expect(gp32.addressOf(0, 0).value).toBe(2);
  });
});

describe('on rgb', () => {
  it.each([
    ['n', '.s.\n.#.\n...'],
    ['se', '...\n.#.\n..s'],
    ['w', '...\ns#.\n...'],
  ] as const)('casts a shadow to the %s', (shadow, art) => {
    const rgb = createDevice('rgb', { width: 3, height: 3 });
    rgb.drawText('A', { font: solid, x: 1, y: 1, shadow, shadowColor: 'red' });
    expect(rgb).toShow(art, { legend: { s: 'red' } });
  });

  it('brightens the character after an ampersand, on request', () => {
    const rgb = createDevice('rgb', { width: 3, height: 1 });
    expect(rgb.drawText('A&A', { font: solid, color: 0x646464, escapes: true }).width).toBe(2);
    expect([...rgb.vram]).toEqual([100, 100, 100, 136, 136, 136, 0, 0, 0]);
  });
});

describe('on OpenComputers', () => {
  it('writes cells without a font', () => {
    const oc = createDevice('oc');
    const metrics = oc.drawText('Hi', { cell: { column: 3, row: 2 }, color: 'red', background: 'blue' });
    expect(oc.gpu.get(4, 2)).toEqual(['i', 0xff0000, 0x0000ff, null, null]);
    expect(metrics).toMatchObject({ width: 16, height: 16, cursor: { x: 32, y: 16 } });
  });

  it('draws a font in braille dots', () => {
    const oc = createDevice('oc');
    oc.drawText('A', { font: fontOf({ A: '#./../../.#' }) });
    const frame = oc.scanOut();
    expect([colorAt(frame, 3, 3), colorAt(frame, 4, 3), colorAt(frame, 4, 12)]).toEqual([0xffffff, 0, 0xffffff]);
    expect(oc.gpu.get(1, 1)[0]).toMatch(/[\u2881\u287e]/);
  });

  it('has CJK only in the large character ROM', () => {
    expect(createDevice('oc').measureText('漢').missing).toEqual(['漢']);
    expect(createDevice('oc', { charRom: loadFont('oc-full') }).measureText('漢')).toMatchObject({
      missing: [],
      width: 16,
    });
  });
});

it('turns coverage into grey where an LCD has it, and into a threshold where it has not', () => {
  const font = fontOf({ A: { ...glyphOf('....'), coverage: Uint8Array.of(255, 135, 100, 10) } }, { smooth: true });
  const [psion, casio] = [createDevice('psion'), createDevice('casio')];
  for (const device of [psion, casio]) device.drawText('A', { font });
  expect(psion).toShow('#++.');
  expect(casio).toShow('##..');
});

it('draws only the face of an outlined font on an LCD, and the whole of a plain one', () => {
  const block = glyphOf('###/###/###');
  const drawn = (rim: number) => {
    const colors = new Uint32Array(9).fill(rim).fill(0xffffff, 4, 5);
    const casio = createDevice('casio');
    casio.drawText('A', { font: fontOf({ A: { ...block, colors } }, { colored: true }) });
    return [0, 16, 32].map((at) => casio.vram[at]);
  };
  expect(drawn(0x000000)).toEqual([0, 0x40, 0]);
  expect(drawn(0xf0f0f0)).toEqual([0xe0, 0xe0, 0xe0]);
});

it('styles a colour font in its own colour if it has only one, and else asks for one', () => {
  const fontIn = (...colors: number[]) =>
    fontOf({ A: glyphOf('##', { colors: Uint32Array.from(colors) }) }, { colored: true });
  const rgb = createDevice('rgb');
  rgb.drawText('A', { font: fontIn(0x102030, 0x102030), style: ['bold'] });
  expect(colorAt(rgb.scanOut(), 2, 0)).toBe(0x102030);
  expect(() => rgb.drawText('A', { font: fontIn(0x102030, 0x102031), style: ['bold'] })).toThrow('fonts of one colour');
});

it('refuses a colour that is partly clear', () => {
  expect(() => createDevice('rgb').clear('#ff000080')).toThrow('must be an opaque CSS colour');
});
