// The shell's habits: words that start with a minus, links, logs and wildcards.

import { spawnSync } from 'node:child_process';
import { linkSync, lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { createDevice, decodeFont, decodePicture, encodePng, toTextArt } from '../../src/index.js';
import { COMMAND, workspace } from '../support/command.js';
import { paintFrame } from '../support/pixels.js';

const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

function artOf(words: string) {
  const casio = createDevice('casio');
  casio.drawText(words);
  return `${toTextArt(casio)}\n`;
}

describe('a word that starts with a minus', () => {
  it.each(['-VS-', '-5', '-1.5°C', '- item', '->', '--- GAME OVER ---', '-hello-', '-', '-oops-', '-fun-', '-done!'])(
    'is the text %j',
    (words) => {
      expect(workspace().fbsim('text', words, '-d', 'casio')).toMatchObject({ status: 0, stdout: artOf(words) });
    },
  );

  it.each(['-Very', '-crop', '-x', '--paused'])('is an error that tells of -- if it looks like a flag: %s', (word) => {
    const { fbsim } = workspace();
    expect(fbsim('text', word)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('after --') });
    expect(fbsim('text', '-d', 'casio', '--', word).stdout).toBe(artOf(word));
  });

  it("is a flag's value", () => {
    const { fbsim, read } = workspace();
    fbsim('convert', 'casio', '--shadow', '-1,-1', 'a.okf', '--chars', '-V');
    fbsim('convert', 'casio', 'b.okf', '--shadow=-1,-1', '--chars=-V');
    expect([...decodeFont(read('a.okf')).glyphs.keys()]).toEqual([0x2d, 0x56]);
    expect(read('a.okf')).toEqual(read('b.okf'));
    fbsim('text', 'A', '-dcasio', '-o', '-V.txt', '--kernels', 'typed');
    expect(text(read('-V.txt'))).toBe(artOf('A'));
  });

  it.each([['-V'], ['text', '-V'], ['text', 'A', '--version']])('still asks for the version: %j', (...words) => {
    expect(workspace().fbsim(...words).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });
});

describe.skipIf(process.platform === 'win32')('an output', () => {
  const draw = ['text', 'A', '-d', 'casio', '--to', 'txt', '-o'];

  it('is written through a chain of links to a file that is not there yet', () => {
    const { fbsim, path, read } = workspace();
    mkdirSync(path('card'));
    symlinkSync('card/first', path('out'));
    symlinkSync('../card/last', path('card/first'));
    fbsim(...draw, 'out');
    expect([lstatSync(path('out')).isSymbolicLink(), text(read('card/last'))]).toEqual([true, artOf('A')]);
  });

  it('stays one file with its other names', () => {
    const { fbsim, path, read, list } = workspace({ a: 'old' });
    linkSync(path('a'), path('b'));
    fbsim(...draw, 'a');
    expect([text(read('b')), list()]).toEqual([artOf('A'), ['a', 'b']]);
  });

  it.each([
    ['loop', 'circle'],
    ['absent/file', 'no such file'],
  ])('that is a link to %s is an error, and stays', (target, message) => {
    const { fbsim, path } = workspace();
    symlinkSync(target, path('loop'));
    expect(fbsim(...draw, 'loop')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(lstatSync(path('loop')).isSymbolicLink()).toBe(true);
  });

  it.each([
    ['/dev/stdout', 1],
    ['/dev/stderr', 2],
    ['/dev/fd/3', 3],
    ['log', 1],
  ])('%s adds to the log that the stream goes to', (output, stream) => {
    const { folder, read } = workspace({ log: 'before\n' });
    const script = `{ "$@"; echo after >&${stream}; } ${stream}>>log`;
    spawnSync('sh', ['-c', script, 'sh', process.execPath, COMMAND, ...draw, output], { cwd: folder });
    expect(text(read('log'))).toBe(`before\n${artOf('A')}after\n`);
  });
});

describe('convert, given many inputs', () => {
  const png = (width: number) => encodePng(paintFrame(width, 2, () => 0));
  const files = { 'a.png': png(1), 'art/b.c.png': png(2), 'bad.png': png(3).subarray(0, 30), 'art/A.png': png(4) };

  it('makes the folder, and goes on past a bad file and one whose name is taken', () => {
    const { fbsim, list, read } = workspace(files);
    const { status, stderr } = fbsim(
      'convert',
      'a.png',
      'bad.png',
      'art/A.png',
      'art/b.c.png',
      '-o',
      'x/y',
      '--to',
      'psion-pic',
    );
    expect(list('x/y')).toEqual(['a.pic', 'b.c.pic']);
    expect(list('x/y').map((name) => decodePicture(read(`x/y/${name}`)).width)).toEqual([1, 2]);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^fbsim: bad\.png: .*\nfbsim: art.A\.png: .* from a\.png\nfbsim: 2 of 4 files could not/);
  });

  it('writes C arrays, and prints nothing down a pipe', () => {
    const { fbsim, list, read } = workspace();
    expect(fbsim('convert', 'gp32', 'gp32-gold', '-o', 'out', '--to', 'okf.h')).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(list('out')).toEqual(['gp32-gold.okf.h', 'gp32.okf.h']);
    expect(text(read('out/gp32.okf.h'))).toContain('gp32_okf[');
  });

  it('says which input a warning is about', () => {
    const { stderr } = workspace({ 'wide.png': png(200) }).fbsim(
      'convert',
      'wide.png',
      '-o',
      'out',
      '--to',
      'bin',
      '-d',
      'casio',
    );
    expect(stderr).toContain('warning: wide.png: the picture runs off');
  });

  it('overwrites no input', () => {
    const { fbsim, read } = workspace({ ...files, 'a.dat': png(5) });
    expect(fbsim('convert', 'a.dat', 'a.png', '-o', '.', '--to', 'png').stderr).toContain('is an input');
    expect(read('a.png')).toEqual(files['a.png']);
  });

  it.each([
    ['a.png art/A.png art/b.c.png', '-o FOLDER'],
    ['a.png art/A.png -o out', 'needs --to'],
    ['a.png art/A.png -o out --to tiff', 'not "tiff"'],
    ['a.png', 'give the output'],
  ])('refuses %s before it writes', (line, message) => {
    const { fbsim, has } = workspace(files);
    expect(fbsim('convert', ...line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(has('out')).toBe(false);
  });

  it('takes -o NAME.EXT with one input for that file', () => {
    const { fbsim, read } = workspace(files);
    fbsim('convert', 'a.png', '-o', 'a.g1m');
    expect(decodePicture(read('a.g1m')).format).toBe('g1m');
  });

  it.skipIf(process.platform !== 'linux')('shows progress on a terminal', () => {
    const command = `"${process.execPath}" "${COMMAND}" convert a.png art/b.c.png -o out --to png`;
    const { stdout } = spawnSync('script', ['-qec', command, '/dev/null'], {
      cwd: workspace(files).folder,
      encoding: 'utf8',
    });
    expect(stdout).toMatch(/1\/2 a\.png -> out\/a\.png\s+2\/2 /);
  });
});
