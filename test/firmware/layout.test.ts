import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, encodeFont, type TextOptions, toTextArt } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import '../../src/vitest.js';
import { fontOf, glyphOf } from '../support/pixels.js';

const font = fontOf({ L: '#../#../##./...', i: '#./#./#./..', '-': '../#./../..', ' ': '../../../..' });

function draw(text: string | number[], options: TextOptions = {}) {
  const device = createDevice('psion3');
  return { device, metrics: device.drawText(text, { font, ...options }) };
}

describe('layout', () => {
  it('gives the advance, the inked box and the cursor', () => {
    const { device, metrics } = draw('Li', { x: 2, y: 1 });
    expect(device).toShow(`
      .......
      ..#..#.
      ..#..#.
      ..##.#.
      .......`);
    expect(metrics).toEqual({
      width: 5,
      height: 4,
      advance: 5,
      ink: { x: 2, y: 1, width: 4, height: 3 },
      cursor: { x: 7, y: 1 },
      missing: [],
      clipped: false,
    });
    expect(device.measureText('Li', { font, x: 2, y: 1 })).toEqual(metrics);
  });

  it('keeps a line that fits its wrap width exactly, and breaks it at one pixel less', () => {
    expect(draw('Li Li', { wrap: 12 }).metrics).toMatchObject({ width: 12, height: 4 });
    expect(draw('Li Li', { wrap: 11 }).metrics).toMatchObject({ width: 5, height: 8 });
  });

  it('joins a mark to a letter that it has already drawn alone', () => {
    const accents = fontOf({ и: '#', й: '##', e: '###', é: '####' });
    const widths = ['ии', 'ии\u0306и', 'ee', 'ee\u0301'].map((text) => draw(text, { font: accents }).metrics.width);
    expect(widths).toEqual([2, 4, 6, 7]);
  });

  it('draws a frozen font, and leaves nothing on another that a copy would take', () => {
    expect(draw('Li', { font: Object.freeze({ ...font }) }).metrics.width).toBe(5);
    draw('Li');
    expect(draw('Li', { font: { ...font, spacing: 2 } }).metrics.width).toBe(9);
    expect(draw('Li', { font: Object.create(font, { spacing: { value: 3 } }) }).metrics.width).toBe(11);
  });

  it('measures empty text as 0x0', () => {
    expect(draw('').metrics).toMatchObject({ width: 0, height: 0 });
  });

  it.each(['\n', '\r\n', '\r'])('starts a line at %j', (ending) => {
    expect(draw(`i${ending}L`, { lineSpacing: 1 }).metrics).toMatchObject({ width: 3, height: 9 });
  });

  it('stands capitals on the row above a baseline', () => {
    expect(draw('L', { y: 10, anchor: 'baseline' }).metrics.ink).toMatchObject({ y: 7, height: 3 });
  });

  it('aligns about x, or across the screen without it', () => {
    expect(draw('Li', { x: 20, align: 'center' }).metrics.ink.x).toBe(18);
    expect(draw('Li', { x: 20, align: 'right' }).metrics.ink.x).toBe(15);
    expect(draw('Li', { align: 'right' }).metrics.ink.x).toBe(235);
  });

  it.each([
    ['at a space', 'ii ii', 'ii\nii'],
    ['after a hyphen', 'i-iii', 'i-\niii'],
    ['inside a word that is too long', 'iiiii', 'iii\nii'],
  ])('wraps %s', (_, text, lines) => {
    expect(toTextArt(draw(text, { wrap: 7 }).device)).toBe(toTextArt(draw(lines).device));
  });

  it('moves a tab to the next stop of four spaces', () => {
    expect([draw('i\ti').metrics.width, draw('LLL\ti').metrics.width]).toEqual([10, 18]);
  });

  it('clips, and says that it did', () => {
    const { device, metrics } = draw('Li', { x: -1, clip: { x: 0, y: 1, width: 9, height: 9 } });
    expect(device).toShow(`
      ....
      ..#.
      #.#.`);
    expect(metrics.clipped).toBe(true);
  });

  it("draws the font's fallback for a missing character, and names each once", () => {
    const { metrics } = draw('€i€', { font: { ...font, fallback: glyphOf('####') } });
    expect(metrics).toMatchObject({ width: 10, missing: ['€'] });
    expect(draw([0x69, 0x7f]).metrics.missing).toEqual(['0x7F']);
  });
});

describe('character sets', () => {
  it.each([
    ['windows-1252', 0x80, '€'],
    ['cp850', 0xd5, 'ı'],
    ['cp437', 0xe3, 'π'],
    ['koi8-r', 0xc1, 'а'],
    ['iso-8859-2', 0xb1, 'ą'],
  ])('in %s, code %i is %s', (encoding, code, character) => {
    const coded = fontOf({ [String.fromCharCode(code)]: '###' });
    expect(draw(character, { font: coded, encoding }).metrics).toMatchObject({ width: 3, missing: [] });
  });

  it.each(['gp32', 'psion', 'casio', 'oc', 'rgb'] as const)('%s draws é alike, composed or not', (name) => {
    const [composed, decomposed] = [createDevice(name), createDevice(name)];
    expect(composed.drawText('caf\u00e9').missing).toEqual([]);
    decomposed.drawText('cafe\u0301');
    expect(Buffer.compare(Buffer.from(decomposed.scanOut().data), Buffer.from(composed.scanOut().data))).toBe(0);
  });
});

describe('faults known from other tools', () => {
  it('draws and measures ink outside the declared box', () => {
    const { device, metrics } = draw('j', {
      font: fontOf({ j: glyphOf('#../.../.../.../.../..#', { left: -1, top: -1, advance: 1 }) }),
      x: 1,
      y: 1,
    });
    expect(device).toShow('#..\n...\n...\n...\n...\n..#');
    expect(metrics).toMatchObject({ advance: 1, ink: { x: 0, y: 0, width: 3, height: 6 } });
  });

  it('draws a zero-width glyph without moving the pen', () => {
    const accents = fontOf({ x: '../##', '\u0307': glyphOf('#', { left: -2, advance: 0 }) });
    const { device, metrics } = draw('x\u0307x', { font: accents });
    expect(device).toShow('#...\n####');
    expect(metrics.advance).toBe(4);
  });

  it.each(['bdf', 'okf', 'hff', 'psion-font'])('keeps trimmed glyphs on the baseline through %s', (format) => {
    const trimmed = fontOf({ H: '#/#/#', '.': glyphOf('#', { top: 2 }), ',': glyphOf('#/#', { top: 2 }) });
    const { device } = draw('H.,', { font: decodeFont(encodeFont(trimmed, format).bytes), y: 3, anchor: 'baseline' });
    expect(device).toShow('#..\n#..\n###\n..#');
  });

  it.each([33, 65, 100])('draws a glyph %i pixels wide at any bit offset', (width) => {
    const row = `#${'.#'.repeat(width)}`.slice(0, width);
    for (const name of ['psion', 'casio'] as const) {
      for (const x of [1, 7, 13]) {
        const device = createDevice(name);
        device.drawText('W', { font: fontOf({ W: row }), x });
        expect(device).toShow(`.${row}.`, { x: x - 1 });
      }
    }
  });

  it('finds code points above U+FFFF', () => {
    expect(draw('😀', { font: fontOf({ '😀': '###' }) }).metrics).toMatchObject({ width: 3, missing: [] });
  });

  it('centres text with a non-ASCII character by glyphs, not by bytes', () => {
    const [psion, fixed] = [createDevice('psion'), loadFont('psion-fast')];
    const cursorAfter = (text: string) => psion.measureText(text, { font: fixed, align: 'center' }).cursor.x;
    expect([cursorAfter('cafe'), cursorAfter('café'), cursorAfter('cafe\u0301')]).toEqual([252, 252, 252]);
  });
});

describe('styles', () => {
  it.each([
    ['bold', '##...  ##...  ###..  .....'],
    ['underline', '#....  #....  ##...  ###..'],
    ['inverse', '.##..  .##..  ..#..  ###..'],
    ['italic', '.#...  .#...  ##...  .....'],
    ['mono', '.#...  .#...  .##..  .....'],
    ['double', '#....  #....  #....  #....  ##...  ##...'],
  ] as const)('%s is the same on a Psion, a CASIO and a GP32', (style, art) => {
    for (const name of ['psion', 'casio', 'gp32'] as const) {
      const device = createDevice(name);
      device.drawText('L', { font: { ...font, monoWidth: 4 }, style: [style] });
      expect(device).toShow(art.replaceAll('  ', '\n'));
    }
  });
});

describe.each(['gp32', 'psion', 'casio', 'oc', 'rgb'] as const)('wrong arguments on %s', (name) => {
  it.each([Number.NaN, 0.5, 1e12, Number.NEGATIVE_INFINITY])('refuses x = %d', (x) => {
    const device = createDevice(name);
    expect(() => device.drawText('a', { x })).toThrow(/^x must be a whole number/);
    expect(() => device.drawPicture(createDevice('casio').scanOut(), { x })).toThrow(/^x must be a whole number/);
  });

  it('clips a far place', () => {
    expect(createDevice(name).drawText('a', { x: -(2 ** 27), y: 2 ** 27 }).clipped).toBe(true);
  });

  it('refuses a misspelt option, and names the machines that have a foreign one', () => {
    const device = createDevice(name);
    expect(() => device.drawText('a', { colour: 'red' } as TextOptions)).toThrow('"colour" is not a text option');
    const foreign = name === 'gp32' ? ({ plane: 'grey' } as const) : { opacity: 3 };
    expect(() => device.drawText('a', foreign)).toThrow(/works on (gp32|psion), not on/);
  });
});
