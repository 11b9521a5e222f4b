// What a program may rely on, although video memory lies in WebAssembly's.

import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { createDevice, createSprite, DecodeError, decodeFont, setKernels } from '../../src/index.js';
import { OKF } from '../formats/samples/okf.js';
import { ROOT } from '../support/command.js';
import { expectSame, onBothPaths } from './paths.js';

const WITH_VRAM = ['gp32', 'gp32-8', 'rgb', 'psion', 'casio'] as const;

onBothPaths('video memory', () => {
  it.each([16, 200])('shows a poke to a sprite of %i pixels a side at its next blit', (side) => {
    const gp32 = createDevice('gp32');
    const sprite = createSprite({ width: side, height: side });
    const blits = [
      () => gp32.bitBlt(sprite, 0, 0),
      () => gp32.transBlt(sprite, 0, 0, 0),
      () => gp32.alphaBlt(sprite, 0, 0),
    ];
    for (const [index, value] of [2, 4, 6, 8, 10, 12].entries()) {
      sprite.pixels[0] = value;
      blits[index >> 1]();
      expect(gp32.addressOf(0, side - 1).value).toBe(value);
    }
  });

  it.each(WITH_VRAM)('is one live array for the life of %s', (name) => {
    const device = createDevice(name);
    const { vram } = device;
    const { length } = vram;
    // Enough to fill the room for glyphs several times.
    for (let count = 0; count < 3000; count++) device.drawText('A', { font: decodeFont(OKF.rleMask) });
    device.drawText('Hello');
    device.scanOut();
    expect(device.vram).toBe(vram);
    expect(vram).toHaveLength(length);
    expect(vram.some(Boolean)).toBe(true);
    vram.fill(0);
    expectSame(device.scanOut().data, createDevice(name).scanOut().data);
  });

  it.each(WITH_VRAM)('gives one %s no way to another through its buffer', (name) => {
    const [mine, other, reference] = [0, 1, 2].map(() => createDevice(name));
    for (const device of [mine, other, reference]) device.drawText('Hello');
    const expected = reference.scanOut().data;
    new Uint8Array(mine.vram.buffer).fill(0xa5);
    other.clear();
    other.drawText('Hello');
    expectSame(other.scanOut().data, expected);
    expect(new Uint8Array(mine.vram.buffer).every((byte) => byte === 0xa5)).toBe(true);
  });

  it.each([...WITH_VRAM, 'oc'] as const)('gives each frame of %s a buffer of its own', (name) => {
    const device = createDevice(name);
    const { data } = device.scanOut();
    const before = data.slice();
    device.drawText('Hello');
    device.scanOut();
    expectSame(data, before);
    expect([data.byteOffset, data.buffer.byteLength]).toEqual([0, data.length]);
    expect(structuredClone(data, { transfer: [data.buffer] })).toHaveLength(before.length);
  });

  it.each(['rle16', 'rle8', 'rleMask'])('is never where a fault in the runs of a %s font is first found', (name) => {
    const bytes = OKF[name].slice();
    // The last glyph's last run becomes too long for its row.
    bytes[bytes.length - (name === 'rle8' ? 2 : 1)] = 0xff;
    expect(() => decodeFont(bytes)).toThrow(DecodeError);
  });

  it.each(['raw16', 'raw8', 'rawMask', 'shadow8'])('draws a %s font whose file has since been overwritten', (name) => {
    const bytes = OKF[name].slice();
    const fonts = [decodeFont(bytes), decodeFont(OKF[name])];
    bytes.fill(0);
    const [actual, expected] = fonts.map((font) => {
      const gp32 = createDevice('gp32');
      gp32.clear('white');
      gp32.drawText('A€', { font, x: 5, y: 5 });
      return gp32.vram;
    });
    expectSame(actual, expected);
  });
});

it('keeps what is on the screen when the kind of kernel changes', () => {
  const [changing, steady] = [createDevice('gp32'), createDevice('gp32')];
  (['simd', 'typed', 'auto'] as const).forEach((kernels, row) => {
    setKernels(kernels);
    changing.drawText('Hello', { y: 20 * row });
  });
  for (const y of [0, 20, 40]) steady.drawText('Hello', { y });
  expectSame(changing.vram, steady.vram);
});

/** Runs a program on the built library, in a process of its own, and returns what it prints. */
function run(program: string, shell = ''): string {
  const source = `
    import { createHash } from 'node:crypto';
    import { createDevice, createSprite, getKernels } from './dist/index.js';
    const sprite = createSprite({ width: 9, height: 9, rows: Array.from({ length: 81 }, (_, at) => (at % 4) * 9000) });
    function drawn() {
      const gp32 = createDevice('gp32');
      gp32.drawText('Hi');
      gp32.transBlt(sprite, 2, 2, 0);
      return gp32;
    }
    const digest = (device) => createHash('sha1').update(device.scanOut().data).digest('hex');
    ${program}`;
  const command = [process.execPath, '--input-type=module', '-e', source];
  const [file, ...args] = shell ? ['sh', '-c', `${shell}; exec "$@"`, 'sh', ...command] : command;
  const env = { ...process.env, FBSIM_KERNELS: '' };
  const { stdout, stderr } = spawnSync(file, args, { cwd: ROOT, encoding: 'utf8', env });
  expect(stderr).toBe('');
  return stdout.trim();
}

describe('a process', { timeout: 600_000 }, () => {
  it('can make and drop 50,000 devices', () => {
    const program = `
      const first = digest(drawn());
      for (let count = 0; count < 50_000; count++) createDevice(['gp32', 'psion', 'casio'][count % 3]).drawText('Hi');
      console.log(digest(drawn()) === first);`;
    expect(run(program)).toBe('true');
  });

  it('can keep 50,000 devices, and still has room for its own WebAssembly', () => {
    const program = `
      const names = ['gp32', 'psion', 'casio'];
      const first = drawn();
      const kept = Array.from({ length: 50_000 }, (_, index) => createDevice(names[index % 3]));
      const buffers = new Set(kept.map(({ vram }) => vram.buffer));
      const own = new WebAssembly.Memory({ initial: 1 });
      console.log(digest(drawn()) === digest(first), buffers.size, own.buffer.byteLength);`;
    expect(run(program)).toBe('true 50000 65536');
  });

  // 4 GB has room for no WebAssembly memory, and 40 GB for two or three.
  it.runIf(process.platform === 'linux' && process.arch === 'x64').each([
    [4_000_000, 'typed'],
    [40_000_000, 'simd'],
  ])('draws the same under ulimit -v %i', (kilobytes, kernels) => {
    const program = `console.log(getKernels(), ...new Set(Array.from({ length: 20 }, drawn).map(digest)));`;
    const [, expected] = run(program).split(' ');
    expect(run(program, `ulimit -v ${kilobytes}`)).toBe(`${kernels} ${expected}`);
  });
});
