import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createProgram, runProgram } from '../../src/cli/program.js';
import { DEVICES } from '../../src/devices/table.js';
import { FORMATS } from '../../src/formats/table.js';
import { createDevice, encodeFont, renderScreen, toTextArt } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { colorAt, fontOf } from '../support/pixels.js';

// The one row that a new machine needs.
vi.mock('../../src/devices/machines.js', async (original) => ({
  MACHINES: [...(await original()).MACHINES, (await import('./made-up-machine.js')).phone],
}));

const font = fontOf({ L: '#../#../##./...' });

/** Runs the command's own code in this process, where the table has that row. */
async function fbsim(...words: string[]) {
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += text;
      return true;
    }),
  );
  onTestFinished(() => {
    process.exitCode = 0;
  });
  await runProgram(words);
  for (const spy of spies) spy.mockRestore();
  return printed;
}

describe('a machine that is described in one file', () => {
  it('draws through the library, up to its last column', () => {
    const phone = createDevice('phone');
    phone.drawText('L', { font, x: 82, y: 45, mode: 'invert' });
    expect(toTextArt(phone, { x: 81, y: 44, width: 3, height: 4 })).toBe('...\n.#.\n.#.\n.##');
    // Rows are 12 bytes, and pixels 82 and 83 are bits 5 and 4 of the eleventh.
    expect(phone.vram[47 * 12 + 10]).toBe(0b00110000);
    expect(toTextArt(phone, { x: 0, y: 0, width: 84, height: 45 })).not.toContain('#');
  });

  it('has its own font and its own look', () => {
    const phone = createDevice('phone');
    expect(phone.measureText('A').height).toBe(6);
    expect(colorAt(renderScreen(phone, { look: 'lcd' }), 0, 0)).toBe(0xc7f0d8);
  });

  it('is named where an option works, and refuses those of others', () => {
    expect(() => createDevice('gp32').drawText('A', { mode: 'set' })).toThrow('psion and casio and phone');
    expect(() => createDevice('phone').drawText('A', { opacity: 1 })).toThrow('opacity works on gp32, not on phone');
  });

  it('draws through the command, with a flag of its own, and its dump is known by its length', async () => {
    const { path, read } = workspace({ 'l.bdf': encodeFont(font, 'bdf').bytes });
    const text = ['text', 'L', '-f', path('l.bdf'), '-d', 'phone', '--at', '80,0', '--signal-bars', '2'];
    expect(await fbsim(...text, '-o', path('a.bin'))).toEqual({ stdout: '', stderr: '' });
    expect([0, 1, 2].map((row) => read('a.bin')[row * 12 + 10])).toEqual([0b10010000, 0b10010000, 0b11000000]);
    expect((await fbsim('show', path('a.bin'), '--crop')).stdout).toBe('#..#\n#..#\n##..\n');
    expect((await fbsim('text', '', '-d', 'phone', '--vram-in', path('a.bin'))).stdout).toMatch(/^\.{80}#\.\.#\n/);
  });

  it('is in the lists, the help and the messages', async () => {
    expect((await fbsim('devices')).stdout).toMatch(/phone +84x48 +576 +A made-up phone/);
    expect((await fbsim('text', 'A', '-d', 'all', '--crop')).stdout).toMatch(/^phone$/m);
    expect((await fbsim('text', 'A', '--mode', 'set')).stderr).toMatch(
      /--mode does not work on gp32; .*casio, phone\n/,
    );
    expect((await fbsim('text', 'A', '--signal-bars', '1')).stderr).toContain('it does on phone');
    const help = createProgram().commands[0].helpInformation();
    expect(help).toMatch(/--signal-bars <n> +Phone: pixels of signal/);
    expect(help).toContain('Psion, CASIO, Phone: how ink');
  });
});

it.each(DEVICES)('$name has the memory that its descriptor states', ({ name, dumpBytes }) => {
  expect(createDevice(name).vram?.length).toBe(dumpBytes);
});

describe('the source', () => {
  const sources = ['hw', 'src']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`.replaceAll('\\', '/')))
    .filter((path) => /(?<!generated)\.ts$/.test(path))
    .map((path) => ({ path, text: readFileSync(path, 'utf8') }));
  const testing = (name: string) => new RegExp(`(?:[!=]== |case |startsWith\\(|includes\\()'${name}'`);

  it.each([
    ['gp32', 'gp32'],
    ['psion', 'psion'],
    ['casio', 'casio'],
    ['oc', '(opencomputers|computer)'],
    ['rgb', 'rgb'],
  ])("tests for %s only in that machine's folders", (name, folder) => {
    const found = sources.filter(({ path, text }) => testing(name).test(text) && !path.match(`/${folder}/`));
    expect(found.map(({ path }) => path)).toEqual([]);
  });

  it.each(FORMATS)('tests for the format $name only in formats/', ({ name }) => {
    const naming = new RegExp(`\\b(?:format|name) [!=]== '${name}'`);
    const found = sources.filter(({ path, text }) => naming.test(text) && !path.startsWith('src/formats/'));
    expect(found.map(({ path }) => path)).toEqual([]);
  });
});
