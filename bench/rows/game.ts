// What a game draws in a frame: hundreds of small blits, some of them over the edges.

import { bytesOf } from '../../hw/display.js';
import { HEIGHT, WIDTH } from '../../hw/gp32/panel.js';
import type { Rect } from '../../hw/raster/clip.js';
import { createDevice, createSprite } from '../../src/index.js';
import { seeded, systemPalette } from '../inputs.js';
import { nativePeer, SDL_GAME } from '../peers/native.js';
import { race } from '../race.js';
import { checkSame, type Figures, type Row } from '../row.js';

/** These two are as in sdl-game.c. */
const KEY = 0;
const FILL = -1;
const DRAWS = 300;
const VARIANTS = 12;
const SMALL = 16;
const LARGE = 32;
const SHOT = 8;

type Depth = 8 | 16;

interface Image {
  readonly side: number;
  readonly keyed: boolean;
  readonly rows: Uint8Array | Uint16Array;
}

interface Draw {
  /** An index into the images, or FILL. */
  readonly image: number;
  readonly value: number;
  readonly place: Rect;
}

class Scene {
  readonly images: Image[] = [];
  readonly draws: Draw[] = [];
  private readonly random = seeded(1);

  constructor(
    readonly depth: Depth,
    readonly scans = false,
  ) {}

  /** Covers the screen with a map that has scrolled by part of a tile. */
  addMap(side: number): this {
    const pick = this.addImages(side, false);
    for (let y = -7; y < HEIGHT; y += side) for (let x = -9; x < WIDTH; x += side) this.add(pick(), x, y, side, side);
    return this;
  }

  scatter(count: number, side: number, kind: 'tiles' | 'sprites' | 'fills'): this {
    const pick = kind === 'fills' ? () => FILL : this.addImages(side, kind === 'sprites');
    for (let index = 0; index < count; index++) {
      const x = this.random(WIDTH + side - 1) - side + 1;
      const y = this.random(HEIGHT + side - 1) - side + 1;
      this.add(pick(), x, y, side, side);
    }
    return this;
  }

  add(image: number, x: number, y: number, width: number, height: number): this {
    this.draws.push({ image, value: this.color(), place: { x, y, width, height } });
    return this;
  }

  /** Any but the key. */
  private color(): number {
    return 1 + this.random(2 ** this.depth - 1);
  }

  /** A keyed image is a disc with some holes in it. Returns a way to pick one of the new images. */
  private addImages(side: number, keyed: boolean): () => number {
    const first = this.images.length;
    const middle = (side - 1) / 2;
    const isClear = (at: number): boolean =>
      Math.hypot((at % side) - middle, Math.floor(at / side) - middle) > middle || this.random(32) === 0;
    for (let variant = 0; variant < VARIANTS; variant++) {
      const values = Array.from({ length: side * side }, (_, at) => (keyed && isClear(at) ? KEY : this.color()));
      this.images.push({ side, keyed, rows: this.depth === 8 ? Uint8Array.from(values) : Uint16Array.from(values) });
    }
    return () => first + this.random(VARIANTS);
  }
}

function gameFrame(depth: Depth): Scene {
  return new Scene(depth, true)
    .addMap(SMALL)
    .scatter(40, LARGE, 'sprites')
    .scatter(80, SHOT, 'sprites')
    .add(FILL, 0, 0, WIDTH, 12);
}

/** The structs that sdl-game.c reads. */
function inputsOf({ depth, scans, draws, images }: Scene): ArrayBufferView[] {
  const fields = draws.flatMap(({ image, value, place }) => [
    image,
    value,
    place.x,
    place.y,
    place.width,
    place.height,
  ]);
  return [
    Int32Array.from([depth, Number(scans), draws.length, ...fields]),
    systemPalette(),
    ...images.map(({ side, keyed, rows }) => Buffer.concat([Int32Array.of(side, Number(keyed)), rows].map(bytesOf))),
  ];
}

function playing({ depth, scans, draws, images }: Scene) {
  const gp32 = createDevice('gp32', { depth });
  const sprites = images.map(({ side, rows }) => createSprite({ width: side, height: side, depth, rows }));
  const frame = gp32.scanOut();
  const ours = (): void => {
    for (const { image, value, place } of draws) {
      if (image === FILL) gp32.rectFill(place, value);
      else if (images[image].keyed) gp32.transBlt(sprites[image], place.x, place.y, KEY);
      else gp32.bitBlt(sprites[image], place.x, place.y);
    }
    if (scans) gp32.scanOut(frame);
  };
  return { gp32, ours, calls: draws.length };
}

export const playGameFrame = (): ReturnType<typeof playing> => playing(gameFrame(16));

function gameRace(scene: Scene): Promise<Figures> {
  const { gp32, ours } = playing(scene);
  ours();
  const check = (name: string, output: Uint8Array): void => {
    const rows = scene.depth === 8 ? output : new Uint16Array(output.buffer);
    checkSame(name, gp32.vram, createSprite({ width: WIDTH, height: HEIGHT, depth: scene.depth, rows }).pixels);
  };
  const peers = [nativePeer(SDL_GAME, 'plain', inputsOf(scene), check)];
  if (scene.images.some(({ keyed }) => keyed))
    peers.push(nativePeer({ ...SDL_GAME, name: 'SDL2, run-length' }, 'rle', inputsOf(scene), check));
  return race({ amount: 1, ours, peers });
}

function row(id: string, work: string, target: number, scene: () => Scene): Row {
  return { id, work, unit: 'frames/s', target, measure: () => gameRace(scene()) };
}

const scattered = (side: number, kind: 'tiles' | 'sprites' | 'fills') => (): Scene =>
  new Scene(16).scatter(DRAWS, side, kind);

export const GAME_ROWS: readonly Row[] = [
  row('frame-16', "A game's frame: tile map, 120 sprites and scan-out", 1.5, () => gameFrame(16)),
  row('frame-8', "A game's frame, with a palette", 1, () => gameFrame(8)),
  row('tile-small', '300 opaque tiles of 16x16', 1.2, scattered(SMALL, 'tiles')),
  row('tile-large', '300 opaque tiles of 32x32', 1.2, scattered(LARGE, 'tiles')),
  row('sprite-small', '300 keyed sprites of 16x16', 1, scattered(SMALL, 'sprites')),
  row('sprite-large', '300 keyed sprites of 32x32', 1, scattered(LARGE, 'sprites')),
  row('fill', '300 rectangles of 32x32', 2, scattered(LARGE, 'fills')),
];
