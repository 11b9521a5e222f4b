// Text as the OKF engine by Guillem Reinoso draws it.

import { checkChoice, checkInteger } from '../../../hw/check.js';
import { type Rgb, WHITE } from '../../../hw/color.js';
import { blendPixel, mixWords, scale31 } from '../../../hw/gp32/blend.js';
import type { Page } from '../../../hw/gp32/blitter.js';
import type { Gp32Board } from '../../../hw/gp32/board.js';
import {
  colorWord,
  FULL,
  type PaletteMatcher,
  rgbToWord,
  wordBlue,
  wordGreen,
  wordRed,
} from '../../../hw/gp32/color.js';
import { HEIGHT } from '../../../hw/gp32/panel.js';
import type { Pixels } from '../../../hw/gp32/sprite.js';
import { Stencil } from '../../../hw/raster/stencil.js';
import { toRgb } from '../../model/color.js';
import { type Bitmap, type Font, type Glyph, INK } from '../../model/font.js';
import type { Layout } from '../text/layout.js';
import type { TextOptions } from '../text/options.js';
import { paintGlyphs } from '../text/stamps.js';
import { IN_PLACE, type StencilPass } from '../text/stencils.js';
import { type ColorEffect, EFFECTS } from './options.js';

export const GLYPHS_KEY = 'gp32';

type Recolor = (word: number) => number;
type Paint = StencilPass['paint'];

function compileEffect(name: string, effect: ColorEffect | undefined): Recolor | undefined {
  if (!effect) return undefined;
  const color = rgbToWord(toRgb(`${name} color`, effect.color));
  const intensity = checkInteger(`${name} intensity`, effect.intensity ?? FULL, 0, FULL);
  if (checkChoice(`${name} type`, effect.type, EFFECTS) === 'overlay')
    return (word) => mixWords(color, word, intensity);
  const sign = effect.type === 'add' ? 1 : -1;
  const channel = (value: number, change: number): number => Math.max(0, Math.min(FULL, value + sign * change));
  return (word) =>
    colorWord(
      channel(wordRed(word), wordRed(color)),
      channel(wordGreen(word), wordGreen(color)),
      channel(wordBlue(word), wordBlue(color)),
    );
}

const inkOf = (color: Rgb, effect: Recolor | undefined): number =>
  effect ? effect(rgbToWord(color)) : rgbToWord(color);

const originOf = (x: number, y: number): number => x * HEIGHT + HEIGHT - 1 - y;

/** Four pixels a turn, since the loop's own checks cost as much as a store. */
function copyColors(pixels: Pixels, origin: number, { count, offsets, colors }: Stencil): void {
  let index = 0;
  for (; index + 4 <= count; index += 4) {
    pixels[origin + offsets[index]] = colors[index];
    pixels[origin + offsets[index + 1]] = colors[index + 1];
    pixels[origin + offsets[index + 2]] = colors[index + 2];
    pixels[origin + offsets[index + 3]] = colors[index + 3];
  }
  for (; index < count; index++) pixels[origin + offsets[index]] = colors[index];
}

function copyInk(pixels: Pixels, origin: number, { count, offsets }: Stencil, value: number): void {
  for (let index = 0; index < count; index++) pixels[origin + offsets[index]] = value;
}

/** The engine's plain blit, which alone keeps the intensity bit. Without an `ink`, pixels have the glyph's own colours. */
function copying(pixels: Pixels, palette: PaletteMatcher | undefined, ink: number | undefined): Paint {
  if (ink !== undefined) {
    const value = palette ? palette.nearest(ink) : ink;
    return (stencil, x, y) => copyInk(pixels, originOf(x, y), stencil, value);
  }
  if (!palette) return (stencil, x, y) => copyColors(pixels, originOf(x, y), stencil);
  return ({ count, offsets, colors }, x, y) => {
    for (let index = 0, origin = originOf(x, y); index < count; index++)
      pixels[origin + offsets[index]] = palette.nearest(colors[index]);
  };
}

/** `effect` changes the glyph's own colours. An `ink` has been through it already. */
function blending(
  pixels: Pixels,
  palette: PaletteMatcher | undefined,
  ink: number | undefined,
  opacity: number,
  effect?: Recolor,
): Paint {
  return ({ count, offsets, alphas, colors }, x, y) => {
    for (let index = 0, origin = originOf(x, y); index < count; index++) {
      const word = ink ?? (effect ? effect(colors[index]) : colors[index]);
      blendPixel(pixels, origin + offsets[index], word, scale31(alphas[index] >> 3, opacity), palette);
    }
  };
}

function prepare({ coverage, colors, width, height }: Bitmap & Pick<Glyph, 'colors'>): Stencil {
  return Stencil.from({ width, height }, coverage, colors?.map(rgbToWord), HEIGHT, -1);
}

/** Without its mask a font is opaque, except where it has the key colour. */
function unmasked(glyph: Bitmap & Pick<Glyph, 'colors'>, { colorKey }: Font): Bitmap {
  const { colors } = glyph;
  const isInk = (value: number, at: number): boolean =>
    colors && colorKey !== undefined ? colors[at] !== colorKey : value >= 0x80;
  return { ...glyph, coverage: glyph.coverage.map((value, at) => (isInk(value, at) ? INK : 0)) };
}

export function paintGp32Text(
  board: Gp32Board,
  { pixels, address }: Page,
  layout: Layout,
  color: Rgb | undefined,
  options: TextOptions,
): void {
  const { font, colored } = layout.face;
  const { mask = true, shadowOffset: offset = IN_PLACE } = options;
  const opacity = checkInteger('opacity', options.opacity ?? FULL, 0, FULL);
  const shadowOpacity = checkInteger('shadowOpacity', options.shadowOpacity ?? FULL, 0, FULL);
  const effect = compileEffect('effect', options.effect);
  const shadowEffect = compileEffect('shadowEffect', options.shadowEffect);
  checkInteger('shadowOffset x', offset.x);
  checkInteger('shadowOffset y', offset.y);
  const palette = board.currentPalette();
  const ink = colored ? undefined : inkOf(color ?? WHITE, effect);
  const dropsMask = font.smooth && !mask;
  const blends = (font.smooth && mask) || effect !== undefined || opacity < FULL;
  const glyphs: StencilPass = {
    key: dropsMask ? 'gp32 unmasked' : GLYPHS_KEY,
    shadows: false,
    offset: IN_PLACE,
    prepare: dropsMask ? (glyph) => prepare(unmasked(glyph, font)) : prepare,
    paint: blends ? blending(pixels, palette, ink, opacity, effect) : copying(pixels, palette, ink),
  };
  const needsStencils = palette || dropsMask || (colored && effect);
  const stamper = needsStencils ? undefined : board.stamps.stamper(address, ink, blends ? opacity : undefined);
  if (font.shadowColor === undefined || !mask) {
    paintGlyphs(layout, layout.lines, glyphs, stamper);
    return;
  }
  const shade = inkOf(font.shadowColor, shadowEffect);
  const paint = blending(pixels, palette, shade, shadowOpacity);
  const shadows = { key: 'gp32 shadow', shadows: true, offset, prepare, paint };
  const shadowStamper = palette ? undefined : board.stamps.stamper(address, shade, shadowOpacity);
  // The engine prints centred and right-aligned text a line at a time, so a shadow can fall on the line above.
  for (const lines of layout.placement.align === 'left' ? [layout.lines] : layout.lines.map((line) => [line])) {
    paintGlyphs(layout, lines, shadows, shadowStamper);
    paintGlyphs(layout, lines, glyphs, stamper);
  }
}
