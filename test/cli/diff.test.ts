import { describe, expect, it } from 'vitest';
import { createDevice, encodePng } from '../../src/index.js';
import { workspace } from '../support/command.js';

const blank = encodePng(createDevice('casio').scanOut());
const blankDump = new Uint8Array(1024);
const dotDump = blankDump.map((_, at) => (at === 17 ? 0x80 : 0));

describe('two files', () => {
  const files = { 'a.png': blank, 'same.bin': blankDump, 'dot.bin': dotDump };

  it('are equal when a dump shows the picture', () => {
    expect(workspace(files).fbsim('diff', 'a.png', 'same.bin')).toMatchObject({ status: 0, stdout: 'Equal.\n' });
  });

  it('differ with status 1, in JSON and in a picture', () => {
    const { fbsim, frame } = workspace(files);
    const { status, stdout } = fbsim('diff', 'a.png', 'dot.bin', '--json', '-o', 'diff.png');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toEqual({
      equal: false,
      differentPixels: 1,
      bounds: { x: 8, y: 1, width: 1, height: 1 },
      first: { x: 8, y: 1, expected: '#ffffff', actual: '#000000', address: 'black plane byte 17 bit 7' },
      message: expect.stringContaining('1 pixel differs'),
    });
    expect(frame('diff.png').width).toBeGreaterThan(3 * 128);
  });

  it.each([
    ['--ignore', '8,1,1x1'],
    ['--region', '0,0,8x8'],
    ['--max-different-pixels', '1'],
  ])('pass with %s %s', (...flags) => {
    expect(workspace(files).fbsim('diff', 'a.png', 'dot.bin', ...flags).status).toBe(0);
  });

  it('differ when two dumps only look alike', () => {
    const black = new Uint8Array(19200).fill(1, 0, 1);
    const { status, stdout } = workspace({ 'a.bin': black, 'b.bin': black.with(9600, 1) }).fbsim(
      'diff',
      'a.bin',
      'b.bin',
    );
    expect([status, stdout]).toEqual([1, expect.stringContaining('Video memory differs')]);
  });

  it('give status 2 when one cannot be read', () => {
    expect(workspace(files).fbsim('diff', 'a.png', 'absent.png').status).toBe(2);
  });
});

describe('a golden of text art', () => {
  const rows = ['.'.repeat(128), `${'.'.repeat(8)}#${'?'.repeat(119)}`, ...Array(62).fill('.'.repeat(128))];
  const art = rows.join('\n');

  it.each(
    Object.entries({
      LF: `${art}\n`,
      'a byte-order mark and CRLF': `\ufeff${rows.join('\r\n')}`,
      'UTF-16 and CR': Buffer.from(`\ufeff${rows.join('\r')}`, 'utf16le'),
    }),
  )('is compared with a screen when saved with %s', (_, golden) => {
    const { fbsim } = workspace({ golden, 'dot.bin': dotDump.with(20, 0xff), 'a.png': blank });
    expect(fbsim('diff', 'golden', 'dot.bin').status).toBe(0);
    expect(fbsim('diff', 'golden', 'a.png').stdout).toContain('1 pixel differs, in a box of 1x1 at 8,1.');
  });

  it('stays text art when a folder is updated, and notes are left alone', () => {
    const { fbsim, read } = workspace({ 'goldens/a.txt': art, 'goldens/notes.txt': 'Hello', 'out/a.bin': blankDump });
    expect(fbsim('diff', 'goldens', 'out', '--update').stdout).toContain('1 different, 0 new, 0 unmatched');
    expect(new TextDecoder().decode(read('goldens/a.txt'))).toBe(`${'.'.repeat(128)}\n`.repeat(64));
  });

  it('is refused with the line that is too short', () => {
    const { fbsim } = workspace({ 'a.txt': '..#\n.#\n', 'a.png': blank });
    expect(fbsim('diff', 'a.txt', 'a.png').stderr).toContain('expected a row of 3 marks on line 2');
  });
});

describe('two folders', () => {
  const files = {
    'goldens/same.png': blank,
    'goldens/menus/main.png': blank,
    'goldens/stale.png': blank,
    'out/same.bin': blankDump,
    'out/menus/main.bin': dotDump,
    "out/a&b'.bin": dotDump,
  };

  it('list what differs, what is new and what nothing matches', () => {
    const { status, stdout } = workspace(files).fbsim('diff', 'goldens', 'out', '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout).files).toMatchObject([
      { status: 'new', name: "a&b'.bin" },
      { status: 'different', differentPixels: 1 },
      { status: 'equal', name: 'same.bin' },
      { status: 'unmatched', name: 'stale.png' },
    ]);
  });

  it('update without deleting, and prune when asked', () => {
    const { fbsim, list } = workspace(files);
    expect(fbsim('diff', 'goldens', 'out', '--update').status).toBe(0);
    expect(list('goldens')).toEqual(["a&b'.png", 'menus', 'same.png', 'stale.png']);
    expect(fbsim('diff', 'goldens', 'out', '--prune').status).toBe(0);
    expect(fbsim('diff', 'goldens', 'out').stdout).toBe('3 equal, 0 different, 0 new, 0 unmatched\n');
  });

  it('are left as they are by a comparison', () => {
    const { fbsim, list } = workspace(files);
    const before = list('goldens');
    expect(fbsim('diff', 'goldens', 'out').status).toBe(1);
    expect(before).toContain('stale.png');
    expect(list('goldens')).toEqual(before);
  });

  it('need the folder of goldens, unless an update is to make it', () => {
    const { fbsim, list } = workspace({ 'out/a.bin': blankDump });
    expect(fbsim('diff', 'goldens', 'out').stderr).toBe('fbsim: goldens: no such file or folder\n');
    expect(fbsim('diff', 'out/a.bin', 'out').stderr).toContain('not one of each');
    fbsim('diff', 'goldens', 'out', '--update');
    expect(list('goldens')).toEqual(['a.png']);
  });

  it('keep a golden that the report would overwrite', () => {
    const { fbsim, read } = workspace(files);
    expect(fbsim('diff', 'goldens', 'out', '--report', 'goldens/stale.png').status).toBe(2);
    expect(read('goldens/stale.png')).toEqual(blank);
  });

  it('name the file that a region misses', () => {
    const { stderr } = workspace(files).fbsim('diff', 'goldens', 'out', '--region', '200,0,8x8');
    expect(stderr).toMatch(/main\.bin: the region is outside the 128x64/);
  });

  it('make a self-contained report, in which names stay text', () => {
    const { fbsim, read } = workspace(files);
    fbsim('diff', 'goldens', 'out', '--report', 'report.html');
    const page = new TextDecoder().decode(read('report.html'));
    expect(page).not.toContain("a&b'");
    expect(page.match(/src="[^,]*/g)).toEqual(Array(5).fill('src="data:image/png;base64'));
  });
});
