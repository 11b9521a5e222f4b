import { bytesOf } from '../../hw/display.js';
import { FULL, wordBlue, wordGreen, wordRed, wordToRgb } from '../../hw/gp32/color.js';
import { HEIGHT as height, WIDTH as width } from '../../hw/gp32/panel.js';
import { createDevice, createSprite, type Sprite } from '../../src/index.js';
import { seeded } from '../inputs.js';
import { nativePeer, PIXMAN, SDL } from '../peers/native.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Row } from '../row.js';
import { twinRow } from './twin.js';

const unit = 'Mpixel/s';
const SEEDS = [1, 2, 3];
const amount = (SEEDS.length * width * height) / 1e6;
/** Magenta, as in sdl.c. */
const KEY = 0xf83e;
/** Of 31. We truncate twice in each of three blends, and the peers round an 8-bit alpha. */
const BLEND_TOLERANCE = 4;

/** Runs of 1 to 64 pixels, every other one clear. Shorter ones would mostly time the peers' mispredicted branches. */
function patchy(
  seed: number,
  depth: 8 | 16,
  clear: number,
  solid: (random: (bound: number) => number) => number,
): Sprite {
  const random = seeded(seed);
  const sprite = createSprite({ width, height, depth });
  for (let at = 0, left = 0, shown = false; at < sprite.pixels.length; at++, left--) {
    if (left === 0) [left, shown] = [1 + random(64), !shown];
    sprite.pixels[at] = shown ? solid(random) : clear;
  }
  return sprite;
}

function keyedBlits() {
  const gp32 = createDevice('gp32');
  const sprites = SEEDS.map((seed) => patchy(seed, 16, KEY, (random) => random(0x10000)));
  const ours = (): void => {
    for (const sprite of sprites) gp32.transBlt(sprite, 0, 0, KEY);
  };
  return { amount, ours, gp32, sprites };
}

function alphaBlits() {
  const gp32 = createDevice('gp32');
  const layers = SEEDS.map((seed) => ({
    sprite: patchy(seed, 16, 0, (random) => random(0x10000)),
    mask: patchy(seed + SEEDS.length, 8, 0, (random) => 1 + random(FULL)),
  }));
  const ours = (): void => {
    for (const { sprite, mask } of layers) gp32.alphaBlt(sprite, 0, 0, { mask });
  };
  return { amount, ours, gp32, layers };
}

function keyRace(mode: 'key' | 'key-rle'): Promise<Figures> {
  const { ours, gp32, sprites } = keyedBlits();
  ours();
  const inputs = sprites.map(({ pixels }) => pixels);
  return race({
    amount,
    ours,
    peers: [nativePeer(SDL, mode, inputs, (name, output) => checkSame(name, gp32.vram, output))],
  });
}

function alphaRace(): Promise<Figures> {
  const { ours, gp32, layers } = alphaBlits();
  ours();
  const words = new Uint16Array(gp32.vram.slice().buffer);
  const argb = layers.map(({ sprite, mask }) =>
    bytesOf(
      Uint32Array.from(
        sprite.pixels,
        (word, at) => (Math.round((mask.pixels[at] * 255) / FULL) << 24) | wordToRgb(word),
      ),
    ),
  );
  const checkClose = (name: string, output: Uint8Array): void => {
    // Doubling puts RGB565's blue where the GP32 has it. Its red and the top of its green are there already.
    const far = new Uint16Array(output.buffer).some((theirs, at) =>
      [
        wordRed(theirs) - wordRed(words[at]),
        wordGreen(theirs) - wordGreen(words[at]),
        wordBlue(theirs * 2) - wordBlue(words[at]),
      ].some((difference) => Math.abs(difference) > BLEND_TOLERANCE),
    );
    if (far) throw new Error(`${name} and fbsim blend to colours that rounding does not explain`);
  };
  return race({ amount, ours, peers: [SDL, PIXMAN].map((program) => nativePeer(program, 'alpha', argb, checkClose)) });
}

export const BLIT_ROWS: readonly Row[] = [
  { id: 'blit-key', work: 'Colour-key blit, 320x240', unit, target: 3.5, measure: () => keyRace('key') },
  {
    id: 'blit-key-rle',
    work: 'The same, with SDL pre-encoding its sprites',
    unit,
    target: null,
    measure: () => keyRace('key-rle'),
  },
  { id: 'blit-alpha', work: 'Alpha-mask blit, 320x240', unit, target: 2, measure: alphaRace },
  twinRow('key', 'Colour-key blit', unit, keyedBlits),
  twinRow('alpha', 'Alpha-mask blit', unit, alphaBlits),
];
