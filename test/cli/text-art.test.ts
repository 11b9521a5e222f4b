// Which colour is the paper, where most of the picture is ink.

import { describe, expect, it } from 'vitest';
import { createDevice, encodeFont, encodePicture, encodePng } from '../../src/index.js';
import { workspace } from '../support/command.js';
import { fontOf, paintFrame } from '../support/pixels.js';

const ART = '###\n#.#\n###\n';
const ring = (ink: number, paper: number) => paintFrame(3, 3, (x, y) => (x === 1 && y === 1 ? paper : ink));
const files = { 'o.bdf': encodeFont(fontOf({ O: '###/#.#/###', I: '#/#/#' }), 'bdf').bytes };

describe('text', () => {
  it.each([
    '-d gp32 --crop',
    '-d gp32-8 --crop --background white --color black',
    '-d rgb --size 3x3',
    '-d rgb --size 3x3 --background teal --look lcd --scale 1',
    '-d casio --crop --look lcd --scale 1',
    '-d psion --crop --look lcd --scale 1',
  ])('is not a negative with %s, and diff agrees', (flags) => {
    const { fbsim } = workspace(files);
    const draw = (...more: string[]) => fbsim('text', 'O', '-f', 'o.bdf', ...flags.split(' '), ...more);
    expect(draw().stdout).toBe(ART);
    draw('-o', 'a.txt');
    draw('-o', 'a.png');
    expect(fbsim('diff', 'a.txt', 'a.png').stdout).toBe('Equal.\n');
  });

  it('can be all ink, which a blank screen is not', () => {
    const { fbsim, write } = workspace({ ...files, 'blank.png': encodePng(paintFrame(1, 3, () => 0)) });
    write('i.txt', fbsim('text', 'I', '-f', 'o.bdf', '--crop').stdout);
    fbsim('text', 'I', '-f', 'o.bdf', '--crop', '-o', 'i.png');
    expect(['i.png', 'blank.png'].map((name) => fbsim('diff', 'i.txt', name).status)).toEqual([0, 1]);
  });
});

describe('a picture', () => {
  const asArt = ['-', '--to', 'txt'];

  it('has the paper of the screen that it is on', () => {
    expect(workspace({ 'a.png': encodePng(ring(0xffff00, 0)) }).fbsim('show', 'a.png', '--crop').stdout).toBe(ART);
  });

  it('has that of a dump as a whole', () => {
    const gp32 = createDevice('gp32');
    gp32.drawPicture(ring(0xffffff, 0), { x: 5, y: 5 });
    expect(workspace({ 'a.bin': gp32.vram }).fbsim('show', 'a.bin', '--crop').stdout).toBe(ART);
  });

  it('has that of its own LCD, or of its own marks, without a screen', () => {
    const { fbsim } = workspace({ 'a.pic': encodePicture(ring(0, 0xffffff), 'psion-pic').bytes, 'a.txt': ART });
    expect(['a.pic', 'a.txt'].map((name) => fbsim('convert', name, ...asArt).stdout)).toEqual([ART, ART]);
  });

  it('has its clear part for paper, though its ink is black', () => {
    const frame = paintFrame(2, 2, () => 0);
    frame.data[7] = frame.data[11] = 0;
    expect(workspace({ 'a.png': encodePng(frame) }).fbsim('convert', 'a.png', ...asArt).stdout).toBe('#.\n.#\n');
  });
});

it('still takes a golden that was stored as a negative', () => {
  const { fbsim } = workspace({ 'old.txt': '...\n.#.\n...\n', 'a.png': encodePng(ring(0xffffff, 0)) });
  expect(fbsim('diff', 'old.txt', 'a.png').status).toBe(0);
});
