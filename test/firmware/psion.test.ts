import { describe, expect, it } from 'vitest';
import { createDevice } from '../../src/index.js';
import '../../src/vitest.js';
import { fontOf, paintFrame } from '../support/pixels.js';

const font = fontOf({ L: '#../#../##./...' });

describe('text', () => {
  it('prints above the cursor, and moves it by gTWIDTH', () => {
    const psion = createDevice('psion');
    psion.gFONT(font);
    psion.gSTYLE(1 + 2);
    psion.gAT(1, 3);
    psion.gPRINT('LL');
    expect([psion.gTWIDTH('LL'), psion.gX, psion.gY]).toEqual([8, 9, 3]);
    expect(psion).toShow(`
      .##..##...
      .##..##...
      .###.###..
      .########.`);
  });

  it.each([
    [0, '####\n##..'],
    [1, '.###\n....'],
    [2, '.###\n##..'],
    [3, '#..#\n##..'],
  ])('meets the screen in gTMODE %i', (mode, art) => {
    const psion = createDevice('psion');
    psion.gFILL(4, 2, 0);
    psion.gFONT(font);
    psion.gTMODE(mode);
    psion.gAT(0, 3);
    psion.gPRINT('L');
    expect(psion).toShow(art, { y: 1 });
  });

  it.each([
    [9, 0, 3],
    [10, 0, 3],
    [11, 0, 4],
    [9, 4, 5],
  ])('centres gPRINTB in a box of %i with a margin of %i at column %i', (width, margin, column) => {
    const psion = createDevice('psion');
    psion.gFONT(font);
    psion.gAT(0, 3);
    psion.gPRINTB('L', width, 3, 0, 0, margin);
    expect(psion).toShow(['#...', '#...', '##..'].map((row) => '.'.repeat(column) + row).join('\n'));
  });

  it('repaints the box of gPRINTB, and leaves the cursor', () => {
    const psion = createDevice('psion');
    psion.gFILL(8, 5, 0);
    psion.gFONT(font);
    psion.gAT(1, 3);
    psion.gPRINTB('L', 6, 1);
    expect(psion.gX).toBe(1);
    expect(psion).toShow(`
      #...#..#
      #...#..#
      #...##.#
      #......#
      ########`);
  });

  it('draws on the grey plane by option or by colour', () => {
    const psion = createDevice('psion');
    psion.drawText('L', { font, plane: 'grey' });
    psion.drawText('L', { font, x: 3, color: 'grey' });
    expect(psion).toShow('+..+..\n+..+..\n++.++.');
    expect(() => createDevice('psion3').drawText('L', { plane: 'grey' })).toThrow('no grey plane');
  });
});

describe('graphics', () => {
  it('hits each corner of gBOX once, and leaves the corners out of gINVERT', () => {
    const psion = createDevice('psion');
    psion.gGMODE(2);
    psion.gBOX(4, 3);
    psion.gAT(5, 0);
    psion.gINVERT(4, 3);
    expect(psion).toShow(`
      ####..##.
      #..#.####
      ####..##.`);
  });

  it("leaves out a line's larger end, whichever way it is drawn", () => {
    const psion = createDevice('psion');
    psion.gLINETO(3, 0);
    psion.gAT(3, 1);
    psion.gLINEBY(-3, 0);
    psion.gAT(1, 2);
    psion.gLINEBY(0, 0);
    expect(psion).toShow('###.\n###.\n.#..');
  });

  it("anchors a pattern at the window's origin", () => {
    const psion = createDevice('psion');
    psion.gAT(1, 0);
    psion.gPATT(-1, 4, 2, 0);
    expect(psion).toShow('.#.#..\n..#.#.');
  });

  it('feeds both planes from a bitmap that has one, and uncovers grey when black is cleared', () => {
    const psion = createDevice('psion');
    const bitmap = psion.gLOADBIT(paintFrame(3, 1, (x) => (x === 1 ? 0xffffff : 0)));
    psion.gUSE(1);
    psion.gGREY(2);
    psion.gAT(30, 0);
    psion.gCOPY(bitmap, 0, 0, 3, 1, 0);
    expect(psion).toShow('.#.#.', { x: 29 });
    psion.gGREY(0);
    psion.gCLS();
    expect(psion).toShow('.+.+.', { x: 29 });
  });

  it('scrolls both planes, but clears only the selected one', () => {
    const psion = createDevice('psion');
    psion.gGREY(2);
    psion.gFILL(2, 1, 0);
    psion.gGREY(0);
    psion.gSCROLL(3, 0, 0, 0, 2, 1);
    expect(psion).toShow('++.##.');
  });

  it('keeps an off-screen bitmap off the screen, and forgets a closed one', () => {
    const psion = createDevice('psion');
    const bitmap = psion.gCREATEBIT(8, 8);
    psion.gFILL(8, 8, 0);
    expect(psion.vram.some(Boolean)).toBe(false);
    expect(() => psion.gGREY(1)).toThrow('no grey plane');
    psion.gCLOSE(bitmap);
    expect(() => psion.gUSE(bitmap)).toThrow('no drawable has the id 2');
  });

  it('clips enormous shapes, and leaves the padding of rows alone', () => {
    const psion = createDevice('psion3');
    psion.gAT(-1e8, -1e8);
    psion.gPATT(-1, 2e8, 2e8, 0);
    psion.gFILL(2e8, 2e8, 0);
    psion.gLINETO(1e8, 1e8);
    expect(psion.vram.every((byte, at) => byte === (at % 32 < 30 ? 0xff : 0))).toBe(true);
  });
});

it('takes the nearest pixel at each step of a diagonal line, flat or steep', () => {
  const psion = createDevice('psion');
  psion.gLINETO(5, 2);
  psion.gAT(6, 0);
  psion.gLINETO(8, 5);
  expect(psion).toShow(`
    ##....#..
    ..##..#..
    ....#..#.
    .......#.
    ........#
    .........`);
});
