import { describe, expect, it, vi } from 'vitest';
import { compareDecoders, encodeFont, encodePng, pcxRle } from '../../src/index.js';
import { createFont } from '../../src/model/font.js';
import { changeOf } from '../../src/timing/baseline.js';
import { timeInTurn } from '../../src/timing/timer.js';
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
      'load',
      'firstDraw',
      'steadyDraw',
    ]);
    const bytesPerFile = (row: number) => Math.round((rows[row].megabytes.perSecond * 1e6) / rows[row].files.perSecond);
    expect([bytesPerFile(0), bytesPerFile(2)]).toEqual([50 * 20 * 4, 8 * 5]);
  });

  it('times the bundled fonts when no file is given, with progress on standard error', () => {
    const { fbsim } = workspace();
    const names = JSON.parse(fbsim('fonts', '--json').stdout).map(({ name }: { name: string }) => name);
    const { status, stdout, stderr } = fbsim('--kernels', 'typed', 'bench', ...QUICKLY);
    const [rates, stages] = stdout.trimEnd().split('\n\n');
    const [heading, ...lines] = rates.split('\n');
    expect(status).toBe(0);
    expect(heading).toMatch(/^file +device +kernels +decoded MB\/s +files\/s +glyphs\/s +frames\/s$/);
    expect(lines.map((line) => line.split(' ')[0])).toEqual(names);
    for (const line of lines) expect(line).toMatch(/ typed( +[\d,.]+ ±[\d.]+%){4}$/);
    expect(stages).toMatch(
      /^file +device +kernels +load +first draw +steady draw(\n.* typed( +[\d,.]+ [µm]s ±[\d.]+%){3})+$/,
    );
    expect(stderr).toContain(`1/${names.length} ${names[0]}\n`);
  });

  it('draws each font on its own machine', () => {
    const { fbsim } = workspace({ 'a.hex': `0041:${'18'.repeat(16)}\n`, 'icons.bdf': icons });
    const files = ['casio-mini', 'a.hex', 'psion-fast', 'rgb', 'icons.bdf'];
    const rows = JSON.parse(fbsim('--kernels', 'typed', 'bench', ...files, '--json', ...QUICKLY).stdout);
    expect(rows.map(({ device }: { device: string }) => device)).toEqual(['casio', 'oc', 'psion3a', 'rgb', 'gp32']);
    // As the character ROM, it fills every cell.
    expect(Math.round(rows[1].glyphs.perSecond / rows[1].steadyDraw.perSecond)).toBe(160 * 50);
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

describe('a baseline', () => {
  const rate = (perSecond: number, margin: number) => ({ perSecond, margin });

  it.each([
    [rate(100, 10), rate(150, 10), 50, 'faster'],
    [rate(100, 10), rate(75, 10), -25, 'slower'],
    [rate(100, 10), rate(120, 10), 20, 'noise'],
    [rate(100, 40), rate(75, 0), -25, 'noise'],
    [rate(100, 0), rate(105, 0), 5, 'noise'],
    [rate(100, 0), rate(107, 0), 7, 'faster'],
  ])('from %j to %j is a change of %d per cent: %s', (earlier, now, change, verdict) => {
    expect(changeOf(earlier, now)).toEqual({ change, verdict });
  });

  it('is read as PowerShell saves it, and a file that it lacks is named', () => {
    const saved = [{ file: 'art\\a.png', device: 'gp32', kernels: 'typed', files: rate(1e12, 1) }];
    const { fbsim } = workspace({
      'a.png': picture,
      'old.json': Buffer.from(`\ufeff${JSON.stringify(saved)}\r\n`, 'utf16le'),
    });
    const { status, stdout, stderr } = fbsim('bench', 'a.png', '--baseline', 'old.json', ...QUICKLY);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^a\.png +simd( +-){5}\na\.png +typed +-100\.0% slower( +-){4}$/m);
    expect(stderr).toContain('fbsim: warning: old.json: it has no simd row for a.png\n');
  });

  it.each(['', 'file  device', '{}', '[]', '[null]', '[{ "kernels": "simd" }]'])('of %j is refused at once', (text) => {
    const { status, stdout, stderr } = workspace({ 'old.json': text }).fbsim('bench', '--baseline', 'old.json');
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^fbsim: old\.json: expected the output of `fbsim bench --json`.*\n$/);
  });
});

it("leaves a job's preparation out of its time, and prepares every run", () => {
  let clock = 0;
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock);
  const job = Object.assign(() => (clock += 2), { prepare: () => (clock += 8) });
  const [{ perSecond }] = timeInTurn([job], 700);
  now.mockRestore();
  expect([perSecond, clock]).toEqual([500, 180 + 700]);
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
