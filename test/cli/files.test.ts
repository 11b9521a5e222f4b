// show, convert, chart, info and extract.

import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, decodePicture, encodeFont, encodePng } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { COMMAND, workspace } from '../support/command.js';
import { colorAt, fontOf, paintFrame } from '../support/pixels.js';

const stripes = encodePng(paintFrame(4, 2, (x) => (x % 2 ? 0xffffff : 0)));
const psionFont = encodeFont(loadFont('psion'), 'psion-font').bytes;

describe('show', () => {
  it('puts a picture on a device', () => {
    expect(workspace({ 'a.png': stripes }).fbsim('show', 'a.png', '-d', 'psion', '--crop').stdout).toBe('#.#.\n#.#.\n');
  });

  it("knows a dump's device by its length", () => {
    const { vram } = createDevice('gp32');
    vram.set([0x00, 0xf8]);
    const { fbsim, frame } = workspace({ 'screen.bin': vram });
    fbsim('show', 'screen.bin', '-o', 'a.png');
    expect(colorAt(frame('a.png'), 0, 239)).toBe(0xfb0000);
    expect(fbsim('show', 'screen.bin', '-d', 'casio').stderr).toContain('suits --device gp32');
  });

  it('reads a headerless sprite, given its size', () => {
    const { fbsim, frame } = workspace({ 'a.spr': Uint8Array.of(0xe0, 0x1c, 0x03, 0) });
    fbsim('show', 'a.spr', '--sprite', '1x3x8', '--crop', '-o', 'a.png');
    expect([0, 1, 2].map((y) => colorAt(frame('a.png'), 0, y))).toEqual([0x0000fb, 0x00fb00, 0xfb0000]);
  });

  it('gives an OpenComputers screen the size of a picture of cells', () => {
    const { fbsim, frame } = workspace({ 'a.png': stripes });
    fbsim('convert', 'a.png', 'a.ogf');
    fbsim('show', 'a.ogf', '-o', 'b.png');
    expect(frame('b.png')).toMatchObject({ width: 16, height: 16 });
  });
});

describe('convert', () => {
  it('subsets a font', () => {
    const { fbsim, read } = workspace();
    fbsim('convert', 'psion', 'a.okf', '--chars', 'Aé');
    expect([...decodeFont(read('a.okf')).glyphs.keys()].sort()).toEqual([0xe9, 0x41]);
  });

  it('writes a C array that --font reads', () => {
    const { fbsim } = workspace();
    fbsim('convert', 'gp32', 'font.okf.h');
    const { stdout } = fbsim('text', 'Hi', '--crop');
    expect(stdout).toContain('#');
    expect(fbsim('text', 'Hi', '--crop', '-f', 'font.okf.h').stdout).toBe(stdout);
  });

  it('writes a picture into a CASIO archive', () => {
    const { fbsim, read } = workspace({ 'a.png': stripes });
    fbsim('convert', 'a.png', 'a.g1m', '--slot', 'PICT7');
    expect(fbsim('info', 'a.g1m').stdout).toContain('PICT7');
    expect(decodePicture(read('a.g1m'))).toMatchObject({ width: 128, height: 64 });
  });

  it('takes a set to JSON and back, and reports the saving', () => {
    const { fbsim, read } = workspace();
    const bundled = new URL('../../roms/fx9860.set', import.meta.url).pathname;
    fbsim('convert', decodeURIComponent(bundled), 'a.json');
    expect(fbsim('convert', 'a.json', 'a.set').stderr).toMatch(/saved \d+ of \d+ bytes/);
    expect(new TextDecoder().decode(read('a.set').subarray(0, 7))).toBe('CASIOFC');
  });

  it('does not overwrite its input, even through a link', () => {
    const { fbsim, read, path } = workspace({ 'a.fon': psionFont });
    symlinkSync(path('a.fon'), path('link.fon'));
    for (const output of ['./a.fon', 'link.fon'])
      expect(fbsim('convert', 'a.fon', output, '--range', '41').stderr).toContain('will not be overwritten');
    expect(read('a.fon')).toEqual(psionFont);
  });

  it.skipIf(process.platform === 'win32')('leaves the old file when a write fails halfway', () => {
    const { folder, read, list } = workspace({ 'a.bdf': 'old' });
    const script = 'ulimit -f 1; trap "" XFSZ; "$0" "$1" convert psion a.bdf';
    const { status, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([2, 'fbsim: a.bdf: the file would be too large\n']);
    expect([list(), new TextDecoder().decode(read('a.bdf'))]).toEqual([['a.bdf'], 'old']);
  });
});

it('charts a sparse font by its glyphs, not by its codes', () => {
  const { fbsim, frame } = workspace({ 'a.bdf': encodeFont(fontOf({ A: '#', '\u{10fffd}': '#' }), 'bdf').bytes });
  fbsim('chart', 'a.bdf', '-o', 'both.png');
  fbsim('chart', 'a.bdf', '--range', '41', '-o', 'one.png');
  expect(frame('both.png').height).toBeGreaterThan(frame('one.png').height);
  expect(frame('both.png').height).toBeLessThan(2 * frame('one.png').height);
});

describe('info', () => {
  it('reports each file in JSON, the bad ones too', () => {
    const { status, stdout } = workspace({ 'a.fon': psionFont, 'b.fon': psionFont.subarray(0, 100) }).fbsim(
      'info',
      'a.fon',
      'b.fon',
      '--json',
    );
    expect(status).toBe(2);
    expect(JSON.parse(stdout)).toMatchObject([
      { file: 'a.fon', kind: 'font', format: 'psion-font', device: 'psion3a', warnings: [] },
      { file: 'b.fon', error: { code: 'truncated', offset: expect.any(Number) } },
    ]);
  });

  it("escapes the control characters in a font's name", () => {
    const named = Uint8Array.from(psionFont);
    named.set(Buffer.from('a\x1b[2Jb'), 26);
    const { stdout } = workspace({ 'a.fon': named }).fbsim('info', 'a.fon');
    expect(stdout).toContain('[2Jb');
    expect(stdout).not.toContain('\x1b');
  });
});

it('extracts buried fonts under safe names, and overwrites nothing', () => {
  const named = Uint8Array.from(psionFont);
  named.set(Buffer.from('../../up        '), 26);
  const { fbsim, list, read } = workspace({
    rom: Buffer.concat([Buffer.alloc(0x123, 'FON'), named, Buffer.alloc(99, 7)]),
  });
  expect(JSON.parse(fbsim('extract', 'rom', '-o', 'out', '--json').stdout)).toEqual([
    {
      file: join('out', '000123-up.fon'),
      format: 'psion-font',
      name: '../../up',
      offset: 0x123,
      bytes: 10 + named[8] + 256 * named[9],
    },
  ]);
  fbsim('extract', 'rom', '-o', 'out');
  expect(list('out')).toEqual(['000123-up-2.fon', '000123-up.fon']);
  expect(read('out/000123-up.fon')).toEqual(named.subarray(0, 10 + named[8] + 256 * named[9]));
});

it('takes a dump that is padded with zeros, and no dump with more data after it', () => {
  const padded = new Uint8Array(1030);
  const { fbsim } = workspace({ 'padded.bin': padded, 'long.bin': padded.with(1029, 1) });
  expect(fbsim('show', 'padded.bin', '-d', 'casio').status).toBe(0);
  expect(fbsim('show', 'long.bin', '-d', 'casio').stderr).toContain('expected 1024 bytes of video memory, found 1030');
});
