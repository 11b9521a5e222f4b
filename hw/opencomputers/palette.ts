// The colours of an OpenComputers screen, and the mod's rule for finding the nearest (its PackedColor class).

import { BLACK, blueOf, greenOf, grey, nearestIndex, type Rgb, redOf, rgb, WHITE } from '../color.js';

export type OcDepth = 1 | 4 | 8;

/** This many entries, from index 0, can be edited at depths 4 and 8. */
export const EDITABLE = 16;

const level = (step: number, steps: number): number => Math.floor((step * 255) / (steps - 1) + 0.5);
const stepOf = (value: number, steps: number): number => Math.floor((value * (steps - 1)) / 255 + 0.5);

const CUBE = Array.from({ length: 240 }, (_, at) =>
  rgb(level(Math.floor(at / 40), 6), level(Math.floor(at / 5) % 8, 8), level(at % 5, 5)),
);

export const DEFAULT_COLORS: Record<OcDepth, readonly Rgb[]> = {
  1: [BLACK, WHITE],
  4: [
    0xffffff, 0xffcc33, 0xcc66cc, 0x6699ff, 0xffff33, 0x33cc33, 0xff6699, 0x333333, 0xcccccc, 0x336699, 0x9933cc,
    0x333399, 0x663300, 0x336600, 0xff3333, 0x000000,
  ],
  8: [...Array.from({ length: EDITABLE }, (_, index) => grey(15 * (index + 1))), ...CUBE],
};

/** The index of the nearest of the 240 fixed colours. */
export function cubeIndex(color: Rgb): number {
  return EDITABLE + 40 * stepOf(redOf(color), 6) + 5 * stepOf(greenOf(color), 8) + stepOf(blueOf(color), 5);
}

/** Doubles, in this order: integer weights settle a few ties the other way. */
function distance(a: Rgb, b: Rgb): number {
  const red = redOf(a) - redOf(b);
  const green = greenOf(a) - greenOf(b);
  const blue = blueOf(a) - blueOf(b);
  return 0.2126 * red * red + 0.7152 * green * green + 0.0722 * blue * blue;
}

export class Palette {
  readonly depth: OcDepth;
  /** 0xRRGGBB by index. */
  readonly colors: Uint32Array;

  /** @internal */
  constructor(depth: OcDepth) {
    this.depth = depth;
    this.colors = Uint32Array.from(DEFAULT_COLORS[depth]);
  }

  /** @internal */
  isEditable(index: number): boolean {
    return this.depth !== 1 && index >= 0 && index < EDITABLE;
  }

  /** The index that the mod picks for a colour. */
  nearest(color: Rgb): number {
    if (this.depth === 1) return color === 0 ? 0 : 1;
    const { colors } = this;
    const editable = nearestIndex(colors, color, distance, EDITABLE);
    if (this.depth === 4) return editable;
    const fixed = cubeIndex(color);
    return distance(colors[fixed], color) < distance(colors[editable], color) ? fixed : editable;
  }
}
