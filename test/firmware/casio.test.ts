import { describe, expect, it } from 'vitest';
import { createDevice, toTextArt } from '../../src/index.js';
import '../../src/vitest.js';
import { countColor, fontOf, paintFrame } from '../support/pixels.js';

const font = fontOf({ A: '.#....', B: '.##...' }, { height: 8, ascent: 7 });
const miniFont = fontOf({ A: '##.' }, { height: 6, ascent: 5 });

describe('FONTCHARACTER', () => {
  const casio = createDevice('casio');

  it('encodes Unicode, with two bytes where a code has them', () => {
    expect([...casio.encode('Aé⇒')]).toEqual([0x41, 0xe6, 0x0a, 0x13]);
    expect(casio.decode([0x41, 0xe6, 0x0a, 0x0e])).toBe('Aé→');
  });

  it('does not end text at a second byte of zero', () => {
    expect(casio.decode([0xf7, 0x00, 0x41, 0x00, 0x42])).toBe('If A');
  });

  it('reads CAT tokens', () => {
    expect([...casio.encode('\\Locate 1\\->', 'cat')]).toEqual([0xf7, 0x10, 0x31, 0x0e]);
  });

  it('shows an opcode as its sequence', () => {
    const [coded, spelt] = [createDevice('casio'), createDevice('casio')];
    coded.locate(1, 1, [0xf7, 0x10]);
    spelt.locate(1, 1, 'Locate ');
    expect(toTextArt(coded)).toBe(toTextArt(spelt));
    expect(toTextArt(coded)).toContain('#');
  });

  it('draws a typed minus as a level bar', () => {
    expect(casio.measureText('-+*').missing).toEqual([]);
    expect(casio.measureText('-').ink.height).toBe(1);
  });
});

describe('drawing', () => {
  it('places Locate on the 6x8 grid, replaces whole cells, and cuts at column 21', () => {
    const casio = createDevice('casio', { font });
    casio.clear('black');
    casio.locate(20, 2, 'ABA');
    expect(casio).toShow('###############\n#.#.....##...##', { x: 113, y: 7 });
    expect(countColor(casio.scanOut(), 0xffffff)).toBe(2 * 48 - 3);
    expect(() => casio.locate(1, 8, 'A')).toThrow('row must be a whole number from 1 to 7');
  });

  it("inverts the whole cell in PrintXY's mode 1", () => {
    const casio = createDevice('casio', { font });
    casio.printXY(3, 0, 'A', 1);
    expect(casio).toShow('...#.####.\n...######.');
  });

  it.each([
    [0x10, '##.\n...'],
    [0x11, '##.\n#..'],
    [0x12, '..#\n###'],
    [0x13, '#.#\n###'],
  ])('draws PrintMini in mode %i', (mode, art) => {
    const casio = createDevice('casio', { miniFont });
    casio.vram[0] = casio.vram[16] = 0x80;
    casio.printMini(0, 0, 'A', mode);
    expect(casio).toShow(art);
  });

  it('takes the row first in Text, and drops a glyph that would not fit', () => {
    const casio = createDevice('casio', { miniFont });
    casio.text(5, 123, 'AA');
    expect(casio).toShow('.##...', { x: 122, y: 5 });
  });

  it('ORs a recalled picture, and has a busy block of 4x4', () => {
    const casio = createDevice('casio');
    casio.drawBusyBlock();
    casio.rclPict(paintFrame(128, 64, (x, y) => (x === 122 && y === 3 ? 0 : 0xffffff)));
    expect(casio).toShow('#.####\n......', { x: 122, y: 3 });
    expect(countColor(casio.scanOut(), 0)).toBe(17);
  });
});
