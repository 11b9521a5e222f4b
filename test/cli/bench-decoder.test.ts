import asc from 'assemblyscript/asc';
import { describe, expect, it } from 'vitest';
import { encodePicture, encodePng } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { paintFrame } from '../support/pixels.js';

/** A 4x2 PCX of eight bits whose pixels are 7 7 7 7, then 1 2 9 9. */
function tinyPcx() {
  const header = Buffer.alloc(128);
  header.set([10, 5, 1, 8, 0, 0, 0, 0, 3, 0, 1, 0]);
  header.set([1, 4], 65);
  return Buffer.concat([header, Buffer.of(0xc4, 7, 1, 2, 0xc2, 9, 12), Buffer.alloc(768)]);
}

const PCX_LOOP = `
  for (let from = 0, to = 0; to < size; ) {
    const count = source[from] >= 0xc0 ? source[from++] & 63 : 1;
    target.fill(source[from++], to, (to += count));
  }`;

const script = (after = '') => `export function unpack_pcx(source, target, size, sourceSize) {${PCX_LOOP}\n${after}}`;

const OTHER_SCHEMES = `
export function unpack_okf(source, target, size) {
  for (let from = 0, to = 0; to < size; ) {
    const byte = source[from++];
    target.fill(byte & 31, to, (to += byte >> 5 || source[from++]));
  }
}
export function unpack_ogf(source, target, size) {
  for (let from = 0, to = 0; to < size; ) {
    const opcode = source[from++];
    if (opcode & 0x80) target.fill(source[from++], to, (to += opcode & 0x7f));
    else if (opcode & 0x40) for (let left = opcode & 0x3f; left > 0; left--) target[to++] = source[from++];
    else target.fill(opcode & 0x20 ? 0 : 255, to, (to += opcode & 0x1f));
  }
}`;

async function wasm(after = '', declarations = '') {
  const source = `${declarations}
    export function unpack_pcx(source: usize, target: usize, size: usize): void {
      for (const end = target + size; target < end; ) {
        const count: u32 = load<u8>(source) >= 0xc0 ? load<u8>(source++) & 63 : 1;
        memory.fill(target, load<u8>(source++), count);
        target += count;
      }
      ${after}
    }`;
  return (await asc.compileString(source, { runtime: 'stub' })).binary as Uint8Array;
}

function bench(name: string, decoder: string | Uint8Array, ...more: string[]) {
  const { fbsim } = workspace({ [name]: decoder, 'a.pcx': tinyPcx(), 'a.png': encodePng(paintFrame(2, 2, () => 0)) });
  return fbsim('bench', 'a.pcx', '--decoder', name, '--time', '1', ...more);
}

describe('a decoder that is right', () => {
  it('is timed on each scheme, with all of its files together', () => {
    const stripes = encodePicture(
      paintFrame(64, 64, (_, y) => (y & 16) * 0x800),
      'ogf',
    ).bytes;
    const { fbsim } = workspace({ 'mine.mjs': script() + OTHER_SCHEMES, 'a.pcx': tinyPcx(), 'a.ogf': stripes });
    const files = ['a.pcx', 'a.ogf', 'gp32', 'gp32-gold', 'gp32-8bit'];
    const { status, stdout, stderr } = fbsim('bench', ...files, '--decoder', 'mine.mjs', '--time', '1', '--json');
    expect([status, stderr]).toEqual([0, '']);
    const rows = JSON.parse(stdout);
    expect(rows).toMatchObject(
      [
        { scheme: 'okf', files: ['gp32', 'gp32-gold'] },
        { scheme: 'pcx', files: ['a.pcx', 'gp32-8bit'] },
        { scheme: 'ogf', files: ['a.ogf'] },
      ].flatMap((row) => ['simd', 'typed'].map((kernels) => ({ ...row, kernels }))),
    );
    expect(rows[0].ratio).toBe(rows[0].yours.perSecond / rows[0].ours.perSecond);
  });

  it('may be WebAssembly, and may grow its memory', async () => {
    const { status, stdout } = bench('mine.wasm', await wasm('if (memory.size() < 4) memory.grow(1);'));
    expect(status).toBe(0);
    expect(stdout).toMatch(/^pcx +1 +simd( +[\d,.]+ ±[\d.]+%){2} +[\d,.]+x$/m);
  });

  it('may be CommonJS, is told the size of its input, and cannot print among the results', () => {
    const decoder = `console.log('hello'); setInterval(() => {}, 1000);
      module.exports = { unpack_pcx: (source, target, size, sourceSize) => { if (sourceSize === 6) {${PCX_LOOP}} } };`;
    const { status, stdout } = bench('mine.cjs', decoder, '--json');
    expect([status, JSON.parse(stdout).length]).toEqual([0, 2]);
  });

  it('leaves out a file without runs, and says so', () => {
    const { status, stderr } = bench('mine.mjs', script(), 'a.png');
    expect([status, stderr]).toEqual([0, 'fbsim: warning: a.png: it has no run-length data, and was left out\n']);
  });

  it('is held against a baseline of the same files', () => {
    const slow = { perSecond: 1e-9, margin: 1 };
    const saved = [{ scheme: 'pcx', files: ['old/a.pcx'], kernels: 'simd', ours: slow, yours: slow }];
    const { fbsim } = workspace({ 'mine.mjs': script(), 'a.pcx': tinyPcx(), 'old.json': JSON.stringify(saved) });
    const { stdout } = fbsim(
      'bench',
      'a.pcx',
      '--decoder',
      'mine.mjs',
      '--time',
      '1',
      '--baseline',
      'old.json',
      '--json',
    );
    const [simd, typed] = JSON.parse(stdout);
    expect(simd.baseline.yours.change).toBeCloseTo(100 * (simd.yours.perSecond / 1e-9 - 1), -6);
    expect(typed.baseline).toBeNull();
  });
});

describe('a decoder that is wrong', () => {
  const on = 'the pixels of a.pcx';

  it.each([
    [
      script('target[5] = 3; target[6] = 3;'),
      1,
      `it differs on ${on}, at byte 5 of 8: fbsim gives 0x02, and yours 0x03`,
    ],
    [
      'export function unpack_pcx() {}',
      1,
      `it differs on ${on}, at byte 0 of 8: fbsim gives 0x07, and yours writes nothing`,
    ],
    [script('target[size + 2] = 0xa5;'), 2, `it wrote 3 bytes past the end of its output, on ${on}`],
    [script('source[0] = 0;'), 2, `it changed its input, on ${on}`],
    [script('throw new Error("no \\x1b`way`");'), 2, `it threw on ${on}: no \\x1B\`way\``],
    [script('process.exit(0);'), 2, 'it ended the program'],
    [script('for (;;);'), 2, `it did not return within 5 seconds, on ${on}`],
    ['for (;;);', 2, 'it did not return within 5 seconds, while it was loaded'],
    ['export function decode() {}', 2, 'expected it to export the function unpack_pcx, found decode'],
  ])('in JavaScript: %#', (decoder, status, message) => {
    expect(bench('mine.mjs', decoder)).toMatchObject({ status, stdout: '', stderr: `fbsim: mine.mjs: ${message}\n` });
  });

  it.each([
    ['unreachable();', '', `it trapped on ${on}: unreachable`],
    ['memory.fill(target, 0, 2000);', '', 'it wrote at least 1024 bytes past the end'],
    ['store<u8>(target - size - 1, 0);', '', 'it wrote before the start of its output'],
    ['if (size > 0) while (true) {}', '', 'it did not return within 5 seconds'],
    ['help();', '@external("env", "memcpy") declare function help(): void;', 'import nothing, found env.memcpy'],
  ])('in WebAssembly: %s', async (after, declarations, message) => {
    const { status, stdout, stderr } = bench('mine.wasm', await wasm(after, declarations));
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(message);
  });

  it('is refused if it is neither, or is given nothing to decode', () => {
    expect(bench('mine.c', 'void unpack_pcx() {}').stderr).toContain('expected a WebAssembly module, or JavaScript');
    const { fbsim } = workspace({ 'mine.mjs': script() });
    expect(fbsim('bench', '--decoder', 'mine.mjs').stderr).toContain('--decoder needs files with run-length data');
    expect(fbsim('bench', 'gp32', '--decoder', 'gone.wasm').stderr).toBe('fbsim: gone.wasm: no such file or folder\n');
  });
});
