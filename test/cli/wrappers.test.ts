// Every kind of file, in every wrapper, through every command that reads it.

import { describe, expect, it } from 'vitest';
import { CASIO } from '../formats/samples/casio.js';
import { FONTS } from '../formats/samples/fonts.js';
import { OC } from '../formats/samples/opencomputers.js';
import { PICTURES } from '../formats/samples/pictures.js';
import { PSION } from '../formats/samples/psion.js';
import { bytes, noise, utf8 } from '../formats/support.js';
import { workspace } from '../support/command.js';
import { cArray, WRAPPERS } from '../support/wrappers.js';

const SHOWING = ['info FILE --json', 'show FILE -o out.png', 'convert FILE out.png', 'diff plain FILE'];
const withFlags = (flags, commands) => commands.map((command) => `${command} ${flags}`);

/** Each kind has a file, and the commands that read it. What they write is out.png, out.bdf or out.json. */
const KINDS: Record<string, [file: Uint8Array, commands: string[]]> = {
  font: [
    PSION.normal,
    [
      'info FILE --json',
      'text A -f FILE -o out.png',
      'chart FILE -o out.png',
      'convert FILE out.bdf',
      'extract FILE -o . --json',
    ],
  ],
  'character ROM': [FONTS.hex, ['text A -d oc --char-rom FILE -o out.png']],
  sheet: [PICTURES.png, ['convert FILE out.bdf --grid 1x1']],
  picture: [PICTURES.png, SHOWING],
  'picture of cells': [OC.ocif7, ['show FILE -o out.png']],
  archive: [CASIO.archive, ['info FILE --json', 'show FILE -o out.png']],
  set: [CASIO.set, ['info FILE --json', 'convert FILE out.json', 'text A -d casio --set FILE -o out.png']],
  sprite: [noise(32), withFlags('--sprite 4x3', SHOWING)],
  dump: [noise(1024), [...SHOWING, 'show FILE --from dump -o out.png', 'text A -d casio --vram-in FILE -o out.png']],
};

const CASES = Object.entries(KINDS).flatMap(([kind, [file, commands]]) =>
  commands.map((command) => ({ kind, command, file })),
);

describe('a wrapped file', () => {
  it.each(CASES)('is read as a plain $kind is by $command', { timeout: 120_000 }, ({ file, command }) => {
    const outcomeOf = (content) => {
      const { fbsim, list, read } = workspace({ FILE: content, plain: file });
      const { status, stdout, stderr } = fbsim(...command.split(' '));
      const written = list().filter((name) => name !== 'FILE');
      return { status, stdout, stderr, files: written.map(read) };
    };
    const expected = outcomeOf(file);
    expect(expected.status, expected.stderr).toBe(0);
    for (const [name, wrap] of Object.entries(WRAPPERS)) expect(outcomeOf(wrap(file)), name).toEqual(expected);
  });

  it('is a dump of any length if its device is named', () => {
    const { fbsim, read } = workspace({ 'screen.h': cArray(noise(18)) });
    expect(fbsim('show', 'screen.h', '-d', 'rgb', '--size', '3x2', '-o', 'out.png').stderr).toBe('');
    expect(read('out.png').length).toBeGreaterThan(0);
  });
});

describe("another kind of file that has a dump's length", () => {
  const WEBP = utf8('RIFF\0\0\0\0WEBP'.padEnd(1024, '\0'));

  it.each([
    ['a.webp', WEBP, /only its length.*WebP/],
    ['a.png', utf8('Not found. '.padEnd(1024)), /only its length.*plain text/],
    ['a.bin', WEBP, /^$/],
  ])('is shown with a warning, unless it is named as a dump: %s', (name, file, warning) => {
    const { status, stderr } = workspace({ [name]: file }).fbsim('show', name);
    expect([status, stderr]).toEqual([0, expect.stringMatching(warning)]);
  });
});

describe('a file that is not what its name says', () => {
  const POINTER = utf8('version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1024\n');

  it.each(['show a.bin', 'show a.bin -d casio', 'text A -d casio --vram-in a.bin'])('is named by %s', (command) => {
    const { status, stderr } = workspace({ 'a.bin': POINTER }).fbsim(...command.split(' '));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/Git LFS pointer.*pull"\n$/)]);
  });
});

describe('extract', () => {
  it('tells of a near miss on standard error, and keeps its JSON a list of finds', () => {
    const { fbsim } = workspace({ rom: bytes(noise(32), PSION.normal.subarray(0, -1)) });
    const { status, stdout, stderr } = fbsim('extract', 'rom', '-o', 'out', '--json');
    expect([status, JSON.parse(stdout), stderr]).toEqual([0, [], expect.stringContaining('psion-font at 0x20')]);
  });
});
