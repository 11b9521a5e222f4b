// A sprite's header, through a C compiler and then through the blitter.

import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { createDevice, createSprite, decodePicture, encodePng } from '../../src/index.js';
import { failure, frameOf, rgba, textOf, utf8 } from '../formats/support.js';
import { workspace } from '../support/command.js';

const withoutCompiler = !process.env.CI && spawnSync('cc', ['--version']).status !== 0;

const WIDTH = 3;
const HEIGHT = 5;
/** Colours that the GP32 has, as five bits a channel. A dot is clear. */
const ROWS = ['r.g', 'b..', '.xr', 'ggb', 'x.r'];
const CHANNELS = { r: [31, 0, 0], g: [0, 31, 0], b: [0, 0, 31], x: [3, 9, 17] };
const GROUND = 0x1234;

const letters = (ink) => [...ROWS.join('').replaceAll('x', ink)];
const wordOf = ([red, green, blue]) => (red << 11) | (green << 6) | (blue << 1);
const pixelOf = (letter) =>
  letter === '.'
    ? 0
    : CHANNELS[letter].reduce((color, level) => color * 256 + ((level << 3) | (level >> 3)), 0) * 256 + 255;

/** Prints the constants, the bytes and the palette. It fails if the bytes are not aligned, or the header has no guard. */
const PROGRAM = `
#include <stdio.h>
#include "my hero.h"
#include "my hero.h"
int main(void) {
  unsigned at;
  printf("[%d, %d, %d, %d, %d, [", my_hero_width, my_hero_height, my_hero_depth, my_hero_stride, my_hero_key);
  for (at = 0; at < sizeof my_hero; at++) printf("%s%d", at ? "," : "", my_hero[at]);
  printf("], [");
#if my_hero_depth == 8
  for (at = 0; at < 256; at++) printf("%s%d", at ? "," : "", my_hero_palette[at]);
#endif
  printf("]]");
  return (int)((size_t)my_hero & 3);
}`;

describe.each([
  ['16 bits', [], 'x', 6],
  ['16 bits, padded to 8 bytes', ['--pad', '8'], 'x', 8],
  ['8 bits and its own palette', ['--depth', '8'], 'x', 8],
  ['8 bits and the system palette', ['--depth', '8', '--palette', 'system'], 'b', 8],
])('a header with %s', (_, flags, ink, expectedStride) => {
  function convert() {
    const space = workspace({ 'hero.png': encodePng(frameOf(WIDTH, letters(ink).map(pixelOf))), 'main.c': PROGRAM });
    expect(space.fbsim('convert', 'hero.png', 'my hero.h', '--strict', ...flags)).toMatchObject({
      status: 0,
      stderr: '',
    });
    return space;
  }

  it.skipIf(withoutCompiler)('compiles, and the blitter draws its bytes as the picture', () => {
    const { folder, path } = convert();
    execFileSync('cc', ['-std=c89', '-Wall', '-Wextra', '-pedantic', '-Werror', 'main.c', '-o', 'main'], {
      cwd: folder,
    });
    const [width, height, depth, stride, key, data, palette] = JSON.parse(String(execFileSync(path('main'))));
    expect([width, height, stride]).toEqual([WIDTH, HEIGHT, expectedStride]);

    const gp32 = createDevice('gp32', { depth });
    const ground = depth === 8 ? 0x34 : GROUND;
    gp32.rectFill({ x: 0, y: 0, width: 320, height: 240 }, ground);
    const padding = flags.includes('--pad') ? 8 : 4;
    gp32.transBlt(createSprite({ width, height, depth, padding, bytes: Uint8Array.from(data) }), 10, 20, key);
    const shown = letters(ink).map((_, at) => {
      const { value } = gp32.addressOf(10 + (at % WIDTH), 20 + Math.floor(at / WIDTH));
      return value === ground ? 'ground' : (palette[value] ?? value);
    });
    expect(shown).toEqual(letters(ink).map((letter) => (letter === '.' ? 'ground' : wordOf(CHANNELS[letter]))));
  });

  it('is read back, with its clear pixels and its colours', () => {
    const { read } = convert();
    for (const options of [{}, { sprite: { width: WIDTH, height: HEIGHT } }]) {
      const picture = decodePicture(read('my hero.h'), options);
      expect([picture.format, picture.width, picture.warnings]).toEqual(['sprite', WIDTH, []]);
      expect(rgba(picture)).toEqual(letters(ink).map(pixelOf));
    }
  });
});

it("gives Mirko's sprite its size and key, and reads the key back", () => {
  // As a padded sprite, this would have the length of Mirko's file too.
  const pixels = [...'r.gbrg'].map(pixelOf);
  const { fbsim, read, frame } = workspace({ 'a.png': encodePng(frameOf(6, pixels)) });
  expect(fbsim('convert', 'a.png', 'a.c', '--to', 'mirko').stderr).toBe('');
  expect(String(Buffer.from(read('a.c')))).toMatch(/^#define a_width 6\n#define a_height 1\n#define a_key 0xF83E\n/i);
  expect(rgba(frame('a.c'))).toEqual(pixels);
});

it("guards Mirko's header too, and leaves a font's as release 1 wrote it", () => {
  const { fbsim, read, frame } = workspace({ 'a.png': encodePng(frameOf(1, [pixelOf('r')])) });
  fbsim('convert', 'a.png', 'a.h', '--to', 'mirko');
  fbsim('convert', 'gp32', 'font.h');
  expect(textOf(read('a.h'))).toMatch(/^#ifndef (\w+)\n#define \1\n.*\n#endif\n$/s);
  expect(rgba(frame('a.h'))).toEqual([pixelOf('r')]);
  expect(textOf(read('font.h'))).toMatch(/^#ifdef __GNUC__\n.*\n};\n$/s);
});

it("reads another converter's header by the size that it defines, and not by one in a comment", () => {
  const source =
    '#define ball_width 1\r\n#define ball_height 3 // rows\r\n/*\n#define ball_width 9\n*/ unsigned char ball[4] = {3, 28, 224, 0};';
  expect(rgba(decodePicture(utf8(source)))).toEqual([...'rgb'].map(pixelOf));
});

it('refuses a header whose palette has lost its sprite', () => {
  const source = '#define a_width 1\nconst short a_palette[256] = {0};';
  expect(failure(() => decodePicture(utf8(source))).code).toBe('unknown-format');
});
