import { afterEach, describe, expect, it, vi } from 'vitest';
import { compareFrames, createDevice, type Screen } from '../../src/index.js';
import { type AssertGoldenOptions, assertGolden, assertShows } from '../../src/node.js';
import { workspace } from '../support/command.js';
import { countColor, paintFrame } from '../support/pixels.js';

afterEach(() => vi.unstubAllEnvs());

/** Stores a golden, and returns the check against it. */
function approve(screen: Screen, stored: AssertGoldenOptions = {}) {
  const space = workspace();
  const check = (actual: Screen, options: AssertGoldenOptions = {}) =>
    assertGolden(actual, 'screen', { folder: space.path('goldens'), ...stored, ...options });
  vi.stubEnv('FBSIM_UPDATE', '1');
  check(screen);
  vi.stubEnv('FBSIM_UPDATE', '');
  return { ...space, check };
}

it('sees each device afresh, whatever the size of the one before', () => {
  const gp32 = createDevice('gp32');
  const casio = createDevice('casio');
  const checks = [gp32, casio].map((device) => approve(device).check);
  checks[0](gp32);
  checks[1](casio);
  casio.vram[1023] = 1;
  expect(() => checks[1](casio)).toThrow('1 pixel differs, in a box of 1x1 at 127,63');
  expect(() => checks[0](gp32, { maxChannelStep: 256 })).toThrow('maxChannelStep');
});

describe('a failure', () => {
  it('gives the count, the box, both colours, the address and text art', () => {
    const casio = createDevice('casio');
    casio.vram[16 * 5 + 1] = 0b0110_0000;
    const { check, frame, list } = approve(casio);
    casio.vram[16 * 5 + 1] = 0b0011_0000;
    expect(() => check(casio)).toThrow(
      [
        '2 pixels differ, in a box of 3x1 at 9,5.',
        'The first is at 9,5 (black plane byte 81 bit 6): expected #000000, got #ffffff.',
        'From 7,3:',
        '  expected  actual    differs',
        '  .......   .......   .......',
        '  .......   .......   .......',
        '  ..##...   ...##..   ..X.X..',
      ].join('\n'),
    );
    expect(list('goldens')).toEqual(['screen.png']);
    expect(frame('.fbsim-failures/screen.actual.png').data).toEqual(casio.scanOut().data);
    expect(frame('.fbsim-failures/screen.diff.png').width).toBeGreaterThan(3 * 128);
  });

  it('sees a change of the intensity bit alone', () => {
    const gp32 = createDevice('gp32');
    const { check } = approve(gp32);
    gp32.vram[0] = 1;
    expect(() => check(gp32)).toThrow('0,239 (bytes 0 and 1): expected #000000, got #040404');
  });

  it('names the cell on OpenComputers', () => {
    const oc = createDevice('oc-t1');
    const { check } = approve(oc);
    oc.gpu.set(3, 2, 'x');
    expect(() => check(oc)).toThrow('(cell 3,2 ');
  });

  it('has its own message for another size', () => {
    const { check } = approve(createDevice('casio'));
    expect(() => check(createDevice('psion3'))).toThrow('The sizes differ: expected 128x64, got 240x80.');
  });

  it('says when the golden is damaged', () => {
    const { check, write, read } = approve(createDevice('casio'));
    write('goldens/screen.png', read('goldens/screen.png').subarray(0, 40));
    expect(() => check(createDevice('casio'))).toThrow('The golden cannot be read');
  });

  it('leaves no pictures behind once it is mended', () => {
    const { check, list } = approve(paintFrame(2, 2, () => 0));
    expect(() => check(paintFrame(2, 2, () => 1))).toThrow('4 pixels differ');
    check(paintFrame(2, 2, () => 0));
    expect(list('.fbsim-failures')).toEqual([]);
  });
});

it('finds grey under black only in a golden of video memory', () => {
  const psion = createDevice('psion');
  psion.gFILL(8, 1, 0);
  const [picture, memory] = [approve(psion), approve(psion, { vram: true })];
  psion.vram[9600] = 0x04;
  expect(() => picture.check(psion)).not.toThrow();
  expect(() => memory.check(psion)).toThrow('grey plane byte 9600 bit 2): expected the value 0x01, got 0x03');
  expect(() => memory.check(psion, { ignore: [{ x: 2, y: 0, width: 1, height: 1 }] })).not.toThrow();
});

it('writes a missing golden locally, but not in CI', () => {
  const { path, has } = workspace();
  const check = () => assertGolden(createDevice('casio'), 'menus/main', { folder: path('goldens') });
  vi.stubEnv('CI', 'true');
  expect(check).toThrow('It does not exist');
  expect(has('goldens')).toBe(false);
  vi.stubEnv('CI', '');
  expect(check).toThrow('has been written');
  expect(has('goldens/menus/main.png')).toBe(true);
});

it.each(['../up', '/root', 'a/../../up', '..\\up', 'C:x', ''])('refuses the name %j', (name) => {
  const folder = workspace().path('goldens');
  expect(() => assertGolden(createDevice('casio'), name, { folder })).toThrow('inside its folder');
});

describe('comparison', () => {
  const expected = paintFrame(8, 8, () => 0x101010);
  const actual = paintFrame(8, 8, (x, y) => (y !== 2 ? 0x101010 : x === 1 ? 0x101013 : x === 6 ? 0xff1010 : 0x101010));

  it.each([
    [{}, false, 2],
    [{ maxChannelStep: 2 }, false, 2],
    [{ maxChannelStep: 3 }, false, 1],
    [{ maxDifferentPixels: 1 }, false, 2],
    [{ maxDifferentPixels: 2 }, true, 2],
    [{ region: { x: 2, y: 0, width: 4, height: 8 } }, true, 0],
    [{ ignore: [{ x: 6, y: 2, width: 1, height: 1 }] }, false, 1],
  ])('with %j', (options, equal, differentPixels) => {
    expect(compareFrames(actual, expected, options)).toMatchObject({ equal, differentPixels });
  });

  it('refuses a region in which nothing would be compared', () => {
    expect(() => compareFrames(actual, expected, { region: { x: 8, y: 0, width: 1, height: 1 } })).toThrow('nothing');
  });

  it('marks extra, missing and changed pixels in three colours', () => {
    const { check, frame } = approve(paintFrame(8, 8, (x, y) => (y === 0 && x < 5 ? 0xffffff : 0)));
    const changed = paintFrame(8, 8, (x, y) => (y === 0 && x < 3 ? 0x808080 : y === 7 && x === 7 ? 0xffffff : 0));
    expect(() => check(changed)).toThrow('6 pixels differ');
    const diff = frame('.fbsim-failures/screen.diff.png');
    const [extra, missing, recoloured] = [0x00b050, 0xff2040, 0x2070ff].map((color) => countColor(diff, color));
    expect([missing / extra, recoloured / extra]).toEqual([2, 3]);
  });
});

describe('text art', () => {
  const casio = createDevice('casio');
  casio.vram[0] = 0b0110_0000;
  casio.vram[16] = 0b1001_0000;

  it.each(['.##.\n#..#', '\r\n\t.##.\r\n\t#..#\r\n', '.##.\r#..#', '\ufeff.##.  \n\n#??#\n'])('reads %j', (art) => {
    expect(() => assertShows(casio, art)).not.toThrow();
  });

  it('reads the bytes of a file, in UTF-16 too', () => {
    expect(() => assertShows(casio, Buffer.from('\ufeff.##.\r\n#..#', 'utf16le'))).not.toThrow();
  });

  it('takes marks from beyond ASCII in a legend', () => {
    expect(() =>
      assertShows(casio, '\u00a0·██·\n\u00a0\n█··█', { legend: { '█': 'black', '·': 'white' } }),
    ).not.toThrow();
  });

  it('names the first pixel that is wrong', () => {
    expect(() => assertShows(casio, '##.\n.##', { x: 1 })).toThrow(
      'The first is at 2,1 (black plane byte 16 bit 5): expected "#", got #ffffff.',
    );
  });

  it.each([
    ['', 'is empty'],
    ['##\n#', 'in the text art, expected a row of 2 marks on line 2, found "#"'],
    ['#x', 'expected only the marks .-+#? on line 1, found "#x"'],
    ['.'.repeat(129), 'leaves the 128x64 screen'],
  ])('refuses %j', (art, message) => {
    expect(() => assertShows(casio, art)).toThrow(message);
  });
});

it('ignores a rectangle, and not the pixels around it', () => {
  const options = { ignore: [{ x: 1, y: 1, width: 2, height: 1 }] };
  const { differentPixels } = compareFrames(
    paintFrame(4, 3, () => 1),
    paintFrame(4, 3, () => 0),
    options,
  );
  expect(differentPixels).toBe(12 - 2);
});
