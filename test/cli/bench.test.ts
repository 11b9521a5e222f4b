import { describe, expect, it } from 'vitest';
import { compareDecoders, encodeFont, encodePng, pcxRle } from '../../src/index.js';
import { createFont } from '../../src/model/font.js';
import { workspace } from '../support/command.js';
import { paintFrame } from '../support/pixels.js';

const picture = encodePng(paintFrame(50, 20, (x) => x));
const icon = { left: 0, top: 0, width: 8, height: 5, coverage: new Uint8Array(40).fill(255), advance: 8 };
const icons = encodeFont(
  createFont({ format: 'bdf', glyphs: new Map([[0xe000, icon]]), height: 5, ascent: 5 }),
  'bdf',
).bytes;
const QUICKLY = ['--time', '1'];

describe('fbsim bench', () => {
  it('reports each file on both kinds of kernel, counting decoded bytes', () => {
    const { fbsim } = workspace({ 'a.png': picture, 'icons.bdf': icons });
    const { status, stdout } = fbsim('bench', 'a.png', 'icons.bdf', 'psion', '--json', ...QUICKLY);
    const rows = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(rows).toMatchObject(
      [
        { file: 'a.png', format: 'png', device: 'gp32', glyphs: null },
        { file: 'icons.bdf', format: 'bdf', glyphs: { perSecond: expect.any(Number), margin: expect.any(Number) } },
        { file: 'psion', device: 'psion3a' },
      ].flatMap((row) => ['simd', 'typed'].map((kernels) => ({ ...row, kernels }))),
    );
    expect(Object.keys(rows[0])).toEqual([
      'file',
      'format',
      'device',
      'kernels',
      'megabytes',
      'files',
      'glyphs',
      'frames',
    ]);
    const bytesPerFile = (row: number) => Math.round((rows[row].megabytes.perSecond * 1e6) / rows[row].files.perSecond);
    expect([bytesPerFile(0), bytesPerFile(2)]).toEqual([50 * 20 * 4, 8 * 5]);
  });

  it('times the bundled fonts when no file is given, with progress on standard error', () => {
    const { fbsim } = workspace();
    const names = JSON.parse(fbsim('fonts', '--json').stdout).map(({ name }: { name: string }) => name);
    const { status, stdout, stderr } = fbsim('--kernels', 'typed', 'bench', ...QUICKLY);
    const [heading, ...lines] = stdout.trimEnd().split('\n');
    expect(status).toBe(0);
    expect(heading).toMatch(/^file +device +kernels +decoded MB\/s +files\/s +glyphs\/s +frames\/s$/);
    expect(lines.map((line) => line.split(' ')[0])).toEqual(names);
    for (const line of lines) expect(line).toMatch(/ typed( +[\d,.]+ ±[\d.]+%){4}$/);
    expect(stderr).toContain(`1/${names.length} ${names[0]}\n`);
  });

  it.each(['casio', 'oc', 'rgb'])('draws on %s when asked to', (device) => {
    const { stdout } = workspace({ 'a.png': picture }).fbsim(
      'bench',
      'a.png',
      'gp32',
      '-d',
      device,
      '--json',
      ...QUICKLY,
    );
    expect(JSON.parse(stdout)).toMatchObject(new Array(4).fill({ device }));
  });

  it('names a bad file, and still times the others', () => {
    const { fbsim } = workspace({ 'a.png': picture, 'cut.png': picture.subarray(0, 40) });
    const { status, stdout, stderr } = fbsim('bench', 'cut.png', 'a.png', ...QUICKLY);
    expect(status).toBe(2);
    expect(stderr).toMatch(/fbsim: cut\.png: png, at byte \d+/);
    expect(stdout).toContain('a.png');
  });

  it.each([
    ['--time', '0'],
    ['--device', 'amiga'],
  ])('refuses %s %s before timing anything', (flag, value) => {
    const { status, stdout, stderr } = workspace().fbsim('bench', flag, value);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(new RegExp(`^fbsim: ${flag} must be`));
  });
});

describe('compareDecoders', () => {
  const inputs = [Uint8Array.of(0xc3, 7), Uint8Array.of(1, 2, 3)];
  function ours(source: Uint8Array): Uint8Array {
    const target = new Uint8Array(3);
    pcxRle.decode(source, target);
    return target;
  }

  it('times both decoders on every input', () => {
    const seen: Uint8Array[] = [];
    const yours = (source: Uint8Array) => {
      seen.push(source);
      return source.length === 2 ? new Uint8Array(3).fill(source[1]) : source.slice();
    };
    const result = compareDecoders({ inputs, ours, yours, milliseconds: 1 });
    expect(result.ratio).toBe(result.yours.perSecond / result.ours.perSecond);
    expect(seen.length).toBeGreaterThan(inputs.length);
    expect(seen.slice(-2)).toEqual(inputs);
  });

  it.each([
    [() => Uint8Array.of(7, 7, 7), 'disagree on input 1 at byte 0: ours gives 1, and yours 7'],
    [() => Uint8Array.of(7, 7), 'disagree on input 0: ours gives 3 bytes, and yours 2'],
    [() => [7, 7, 7] as unknown as Uint8Array, 'as a typed array'],
  ])('refuses a decoder whose output is not ours (%#)', (yours, message) => {
    expect(() => compareDecoders({ inputs, ours, yours })).toThrow(message);
  });

  it('refuses decoders that share their output, since they would always agree', () => {
    const shared = new Uint8Array(3);
    expect(() => compareDecoders({ inputs, ours: () => shared, yours: () => shared })).toThrow('the same memory');
  });
});
