// Text and pictures on a true-colour surface, as Homeworld's OpenGL renderer draws its fonts.

import { checkChoice, checkInteger } from '../../../hw/check.js';
import { BLACK, blendRgb, blueOf, fromPixelWord, greenOf, type Rgb, redOf, rgb, WHITE } from '../../../hw/color.js';
import { type Frame, pixelWords } from '../../../hw/display.js';
import type { Rect } from '../../../hw/raster/clip.js';
import { Stencil } from '../../../hw/raster/stencil.js';
import type { RgbScreen } from '../../../hw/rgb/screen.js';
import { optionalRgb } from '../../model/color.js';
import { flatten } from '../../model/quantize.js';
import type { Layout } from '../text/layout.js';
import type { Point, TextOptions } from '../text/options.js';
import { paintGlyphs } from '../text/stamps.js';
import { IN_PLACE, type StencilPass } from '../text/stencils.js';
import { DIRECTIONS } from './options.js';

const brighter = (channel: number): number => Math.min(255, (channel * 350) >> 8);

/** The game numbers the directions by bits, but a combination of them gives no offset at all. */
function shadowOffset(shadow: NonNullable<TextOptions['shadow']>): Point {
  const direction =
    typeof shadow === 'number'
      ? (DIRECTIONS[Math.log2(checkInteger('shadow', shadow, 0, 255))] ?? '')
      : checkChoice('shadow', shadow, DIRECTIONS);
  const towards = (plus: string, minus: string): number =>
    Number(direction.includes(plus)) - Number(direction.includes(minus));
  return { x: towards('e', 'w'), y: towards('s', 'n') };
}

/** Without an `ink`, each pixel has the glyph's own colour. */
function paintPass(screen: RgbScreen, layout: Layout, shadows: boolean, offset: Point, ink: Rgb | undefined): void {
  const { width } = screen;
  const pass: StencilPass = {
    key: `rgb ${width} ${shadows}`,
    shadows,
    offset,
    prepare: (bitmap) => Stencil.from(bitmap, bitmap.coverage, bitmap.colors, 1, width),
    paint({ count, offsets, alphas, colors }: Stencil, x: number, y: number, bright: boolean): void {
      for (let index = 0, origin = y * width + x; index < count; index++) {
        const plain = ink ?? colors[index];
        const color = bright ? rgb(brighter(redOf(plain)), brighter(greenOf(plain)), brighter(blueOf(plain))) : plain;
        const at = origin + offsets[index];
        screen.set(at, alphas[index] === 255 ? color : blendRgb(color, screen.get(at), alphas[index]));
      }
    },
  };
  paintGlyphs(layout, layout.lines, pass, layout.bright ? undefined : screen.stamps.stamper(ink));
}

export function paintRgbText(
  screen: RgbScreen,
  layout: Layout,
  color: Rgb | undefined,
  { shadow, shadowColor }: TextOptions,
): void {
  const { font, colored } = layout.face;
  const shade = optionalRgb('shadowColor', shadowColor) ?? font.shadowColor ?? BLACK;
  if (font.shadowColor !== undefined) paintPass(screen, layout, true, IN_PLACE, shade);
  if (shadow) paintPass(screen, layout, false, shadowOffset(shadow), shade);
  paintPass(screen, layout, false, IN_PLACE, colored ? undefined : (color ?? WHITE));
}

export function paintRgbPicture(screen: RgbScreen, picture: Frame, place: Point, visible: Rect): void {
  const pixels = pixelWords(flatten(picture, place, visible, (x, y) => screen.get(y * screen.width + x)));
  for (let row = 0, from = 0; row < visible.height; row++) {
    for (let to = (visible.y + row) * screen.width + visible.x, end = to + visible.width; to < end; to++, from++) {
      if (pixels[from] >>> 24) screen.set(to, fromPixelWord(pixels[from]));
    }
  }
}
