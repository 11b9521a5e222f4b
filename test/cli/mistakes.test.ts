// Ordinary mistakes with flags. None may pass in silence, and each message names what the user typed.

import { expect, it } from 'vitest';
import { createDevice, encodePng } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { paintFrame } from '../support/pixels.js';

const files = { 'a.png': encodePng(paintFrame(4, 2, (x) => x * 80)), 'a.bin': new Uint8Array(1024).fill(1) };

it.each([
  ['text A --char-spacing 9999', '--char-spacing must be a whole number from -4096 to 4096'],
  ['text A --at 0,999999999', '--at y must be'],
  ['text A -d casio --cell 22,1', '--cell column must be a whole number from 1 to 21'],
  ['text A -d rgb --size 0x4', '--size width must be'],
  ['text Hello World', 'Put quotes around'],
  ['text A --padding 2', 'need one: --font FILE'],
  ['text A --effect add:red:4', 'Only overlay has an intensity'],
  ['text A -d oc --vram-in a.bin', '--vram-in does not work on oc; it does on gp32'],
  ['text A -d all --to png', 'needs an output file'],
  ['text A -d all -o b.png --meta a=b', '--meta applies when writing ogf'],
  ['text A -o b.txt --slot PICT1', '--slot does not apply to text art'],
  ['text A -o -', 'standard output needs --to'],
  ['text A -o b.jpg', 'jpeg is read but not written'],
  ['show a.bin --vram-in a.bin', 'a dump is the whole screen'],
  ['convert a.png b.okf', 'okf holds a font, and this is a picture'],
  ['convert a.png b.bin --fit', 'give --device'],
  ['convert a.png b.png --no-rle', '--no-rle does not apply when converting a picture'],
  ['convert psion b.bdf --no-smooth', '--no-smooth applies when writing okf'],
  ['diff a.png a.png --max-channel-step -1', '--max-channel-step must be'],
  ['diff a.png a.png -o b.gif', 'end its name in .png'],
  ['extract a.png -o ', 'Expected a path'],
])('%s is an error', (line, message) => {
  const { fbsim, list } = workspace(files);
  expect(fbsim(...line.split(' '))).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(list()).toEqual(['a.bin', 'a.png']);
});

it.each([
  ['text A --shadow-opacity 4', '--shadow-opacity has'],
  ['text A -d rgb --shadow-color red', '--shadow-color has'],
  ['text A --input-encoding cp850', '--input-encoding has'],
  ['text A --clip 99,99,1x1 --crop', '--crop has'],
  ['show a.png --size 14', '--size N has'],
  ['show a.png --loop', '--loop has'],
  ['show a.bin --item 1', '--item has'],
  ['chart psion --size 8x8', '--size WxH has'],
  ['convert gp32 b.okf --size 14 --crisp', '--size N and --crisp have'],
  ['convert gp32 b.okf --size 14x14', '--size WxH has'],
  ['convert gp32 b.okf --shadow-color red', '--shadow-color has'],
  ['convert a.png b.png --encoding cp850', '--encoding has'],
  ['convert a.png b.png --char-rom oc', '--char-rom has'],
])('%s gets a warning', (line, subject) => {
  expect(workspace(files).fbsim(...line.split(' '))).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`warning: ${subject} no effect: `),
  });
});

it.each([
  'text A -f gp32-shadow --shadow-opacity 4',
  'text A -d rgb --shadow se --shadow-color red',
  'convert gp32-shadow b.okf --shadow-color red',
])('%s gets none', (line) => {
  expect(workspace().fbsim(...line.split(' '))).toMatchObject({ status: 0, stderr: '' });
});

it.each([
  ['gp32', { depth: 2 }, '--depth 2'],
  ['casio', { grey: true }, '--grey'],
  ['rgb', { width: 5, height: 3 }, '--size 5x3'],
])('knows a dump of %s by a flag that no other device has', (name, options, flags) => {
  const device = createDevice(name, options);
  device.vram.fill(0x5a);
  const { fbsim, frame } = workspace({ 'a.bin': device.vram });
  fbsim('show', 'a.bin', ...flags.split(' '), '-o', 'a.png');
  expect(Buffer.compare(Buffer.from(frame('a.png').data), Buffer.from(device.scanOut().data))).toBe(0);
});

it('gives a file that cannot be opened the same JSON fields as one that cannot be read', () => {
  expect(JSON.parse(workspace().fbsim('info', 'absent', '--json').stdout)).toEqual([
    { file: 'absent', error: { code: null, format: null, offset: null, message: expect.any(String) } },
  ]);
});
