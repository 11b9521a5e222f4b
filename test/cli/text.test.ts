import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { createDevice, encodeFont } from '../../src/index.js';
import { loadFont } from '../../src/node.js';
import { COMMAND, workspace } from '../support/command.js';
import { colorAt, fontOf } from '../support/pixels.js';

const files = { 'my fönt.DAT': encodeFont(fontOf({ L: '#../#../##./...' }), 'bdf').bytes };
const font = ['-f', 'my fönt.DAT'];

describe('output', () => {
  it('is text art in a pipe, from a font that is found by its content', () => {
    expect(workspace(files).fbsim('text', 'LL', ...font, '-d', 'casio', '--crop')).toMatchObject({
      status: 0,
      stdout: '#..#.\n#..#.\n##.##\n',
      stderr: '',
    });
  });

  it('is video memory in a .bin, which another drawing can start from', () => {
    const { fbsim, read } = workspace(files);
    fbsim('text', 'L', ...font, '-d', 'casio', '-o', 'one.bin');
    fbsim(
      'text',
      'L',
      ...font,
      '-d',
      'casio',
      '--vram-in',
      'one.bin',
      '--at',
      '-1,0',
      '--mode',
      'invert',
      '-o',
      'two.bin',
    );
    const rows = (name: string) => [0, 16, 32].map((at) => read(name)[at]);
    expect([rows('one.bin'), rows('two.bin')]).toEqual([
      [0x80, 0x80, 0xc0],
      [0x80, 0x80, 0x40],
    ]);
  });

  it("is the library's frame in a .png, on the font's own device", () => {
    const { fbsim, frame } = workspace();
    fbsim('text', 'Hi', '-f', 'psion-fast', '--style', 'bold', '--at', '3,20', '--anchor', 'baseline', '-o', 'a.png');
    const psion = createDevice('psion3a');
    psion.drawText('Hi', { font: loadFont('psion-fast'), style: ['bold'], x: 3, y: 20, anchor: 'baseline' });
    expect(Buffer.compare(Buffer.from(frame('a.png').data), Buffer.from(psion.scanOut().data))).toBe(0);
  });

  it('takes colours and a zoom', () => {
    const { fbsim, frame } = workspace(files);
    fbsim(
      'text',
      'L',
      ...font,
      '-d',
      'rgb',
      '--size',
      '4x4',
      '--color',
      'teal',
      '--background',
      '#123',
      '--scale',
      '3',
      '-o',
      'a.png',
    );
    const picture = frame('a.png');
    expect([picture.width, colorAt(picture, 2, 2), colorAt(picture, 3, 2)]).toEqual([12, 0x008080, 0x112233]);
  });

  it('is the characters themselves for cells', () => {
    expect(workspace().fbsim('text', 'Привет 漢', '-d', 'oc', '--crop')).toMatchObject({
      stdout: 'Привет 漢\n',
      stderr: '',
    });
  });

  it('covers the four machines with -d all', () => {
    const { stdout } = workspace().fbsim('text', 'A', '-d', 'all', '--crop');
    expect(stdout.match(/^[a-z]\w+$/gm)).toEqual(['gp32', 'psion3a', 'casio', 'oc']);
  });

  it.skipIf(process.platform === 'win32')('ends quietly when the pipe closes', () => {
    const script = '"$0" "$1" text A -d rgb --size 2000x2000 | head -c 1';
    const { stdout, stderr } = spawnSync('sh', ['-c', script, process.execPath, COMMAND], { encoding: 'utf8' });
    expect({ stdout, stderr }).toEqual({ stdout: '.', stderr: '' });
  });
});

describe('text as people save it', () => {
  const TEXT = 'Café\nnaïve';
  const utf16 = Buffer.from(`\ufeff${TEXT}`, 'utf16le');
  const draw = ['text', '-d', 'psion3', '--crop'];

  it.each(
    Object.entries({
      'a byte-order mark': `\ufeff${TEXT}`,
      'UTF-16LE': utf16,
      'UTF-16BE': Buffer.from(utf16).swap16(),
      CRLF: `${TEXT.replace('\n', '\r\n')}\r\n`,
      CR: `${TEXT.replace('\n', '\r')}\r`,
      'decomposed accents': TEXT.normalize('NFD'),
    }),
  )('draws the same with %s', (_, content) => {
    const { fbsim, pipe } = workspace({ 'a.txt': content });
    const { stdout } = fbsim(...draw, TEXT);
    expect(stdout).toContain('#');
    expect(fbsim(...draw, '--file', 'a.txt')).toMatchObject({ stdout, stderr: '' });
    expect(pipe(content, ...draw)).toMatchObject({ stdout, stderr: '' });
  });

  it('names the flag for a legacy code page, and reads it with that', () => {
    const { fbsim, pipe } = workspace();
    const latin1 = Buffer.from(TEXT, 'latin1');
    expect(pipe(latin1, ...draw)).toMatchObject({ status: 2, stderr: expect.stringContaining('--input-encoding') });
    expect(pipe(latin1, ...draw, '--input-encoding', 'windows-1252').stdout).toBe(fbsim(...draw, TEXT).stdout);
  });
});

describe('warnings', () => {
  it('name missing characters and text off the screen, and the picture is still made', () => {
    const { fbsim, has } = workspace(files);
    const { status, stderr } = fbsim('text', 'L€', ...font, '--at', '319,0', '-o', 'a.png');
    expect([status, has('a.png')]).toEqual([0, true]);
    expect(stderr).toMatch(/lacks .*€.*\n.*runs off the screen/);
  });

  it('are errors with --strict, and nothing is written', () => {
    const { fbsim, has } = workspace(files);
    expect(fbsim('text', '€', ...font, '--strict', '-o', 'a.png').status).toBe(2);
    expect(has('a.png')).toBe(false);
  });

  it('never pass a control character to the terminal', () => {
    const { stdout, stderr } = workspace().fbsim('text', 'a\x1b[2J\x9b', '-d', 'oc', '--crop');
    expect(stdout).toContain('[2J');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });
});

describe('errors are one line, with status 2 and no file', () => {
  const okf = encodeFont(loadFont('gp32'), 'okf').bytes;

  it.each([
    [['-f', 'cut.okf'], /^fbsim: cut\.okf: okf, at byte \d+: expected/],
    [['-f', 'absent.okf'], /absent\.okf: no such file/],
    [['-d', 'gameboy'], /gp32.*gameboy|gameboy.*gp32/],
    [['-d', 'casio', '--opacity', '3'], /--opacity.*gp32/],
    [['--cell', '1,1'], /--cell.*casio/],
    [['-d', 'oc', '-o', 'a.bin'], /\.ogf/],
    [['--at', '1.5,NaN'], /--at/],
    [['--scale', '100000'], /scale/],
    [['--color', 'reddish'], /reddish/],
  ])('%j', (flags, message) => {
    const { fbsim, list } = workspace({ 'cut.okf': okf.subarray(0, 900) });
    const { status, stderr } = fbsim('text', 'A', '-o', 'a.png', ...flags);
    expect(stderr).toMatch(message);
    expect([status, stderr.trimEnd().split('\n').length, list()]).toEqual([2, 1, ['cut.okf']]);
  });
});
