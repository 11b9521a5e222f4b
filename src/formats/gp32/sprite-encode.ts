// Sprites for a program to compile in. Neither kind says which pixels are clear: the blitter is told a key value.

import { checkChoice } from '../../../hw/check.js';
import { fromPixelWord, nearestIndex, type Rgb, toPixelWord } from '../../../hw/color.js';
import { bytesOf, createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import {
  colorWord,
  FULL,
  INTENSITY,
  PaletteMatcher,
  rgbToWord,
  SYSTEM_PALETTE,
  wordToRgb,
} from '../../../hw/gp32/color.js';
import { gp32Gamut } from '../../../hw/gp32/gamut.js';
import { createSprite } from '../../../hw/gp32/sprite.js';
import { ByteWriter } from '../../codec/writer.js';
import { optionalRgb } from '../../model/color.js';
import type { Encoded } from '../../model/decoded.js';
import type { PixelPicture } from '../../model/picture.js';
import { CLEAR, type Dither, isShownBy, quantize } from '../../model/quantize.js';
import type { Warn } from '../../support/warnings.js';
import type { PictureWriteOptions } from '../format.js';
import { chooseColors, indexExactly, PALETTE_SIZE, paletteGamut } from '../pictures/palette.js';

export const MIRKO_HEADER = { signature: 4, width: 'u16', height: 'u16', spare: 4 } as const;
export const MIRKO_SIGNATURES = ['Mr.M', 'GP32'];
/** A larger size reads as letters, and the file would be taken for text. */
const MIRKO_MAX_SIDE = 0x1fff;
/** Magenta without its intensity bit, so that the magenta of a picture is another word. */
const DEFAULT_KEY = colorWord(FULL, 0, FULL);

type SpriteFile = Pick<Encoded, 'bytes' | 'constants'>;

interface Reduced {
  /** A value for each pixel in reading order, or CLEAR. */
  readonly values: Int32Array;
  readonly key: number;
  /** The value that looks most like the key. */
  readonly substitute: number;
  readonly palette?: Uint16Array;
}

function recolor(frame: Frame, change: (color: Rgb) => Rgb | undefined): Frame {
  const changed = createFrame(frame.width, frame.height);
  const target = pixelWords(changed);
  pixelWords(frame).forEach((word, at) => {
    const color = word === 0 ? undefined : change(fromPixelWord(word));
    if (color !== undefined) target[at] = toPixelWord(color);
  });
  return changed;
}

function toWords(frame: Frame, keyWord: number, dither: Dither): Reduced {
  return { values: quantize(frame, gp32Gamut(16), dither), key: keyWord, substitute: keyWord ^ INTENSITY };
}

function toSystemPalette(frame: Frame, keyWord: number, dither: Dither): Reduced & { exact: boolean } {
  const matcher = new PaletteMatcher(SYSTEM_PALETTE);
  const gamut = gp32Gamut(8, matcher);
  const values = quantize(frame, gamut, dither);
  const key = matcher.nearest(keyWord);
  const others = Array.from(SYSTEM_PALETTE.keys()).filter((index) => index !== key);
  return {
    values,
    key,
    substitute: others[nearestIndex(others.map(gamut.colorOf), gamut.colorOf(key))],
    palette: SYSTEM_PALETTE.slice(),
    exact: pixelWords(frame).every((word, at) => word === 0 || isShownBy(gamut, fromPixelWord(word), values[at])),
  };
}

function toOwnPalette(frame: Frame, keyWord: number, dither: Dither, warn: Warn): Reduced {
  const onScreen = (color: Rgb): Rgb => wordToRgb(rgbToWord(color));
  const exact = indexExactly(recolor(frame, onScreen));
  if (!exact) warn('colors-lost', `a sprite of 8 bits holds ${PALETTE_SIZE} colours, so some were merged`);
  const colors = exact?.palette ?? chooseColors(frame, PALETTE_SIZE - 1).map(onScreen);
  const palette = new Uint16Array(PALETTE_SIZE);
  palette.set([...colors.map(rgbToWord), keyWord].slice(0, PALETTE_SIZE));
  return {
    values: exact?.values ?? quantize(frame, paletteGamut(colors), dither),
    key: colors.length,
    substitute: 0,
    palette,
  };
}

function toIndices(
  frame: Frame,
  keyWord: number,
  { dither = 'none', palette }: PictureWriteOptions,
  warn: Warn,
): Reduced {
  const system = toSystemPalette(frame, keyWord, dither);
  if (palette === 'own') {
    const keyIsFree = !system.values.includes(system.key);
    return system.exact && keyIsFree ? system : toOwnPalette(frame, keyWord, dither, warn);
  }
  if (!system.exact)
    warn(
      'colors-lost',
      'the system palette lacks some of the colours, so the nearest were used; `palette` own keeps more',
    );
  return system;
}

/** Gives clear pixels the key's value, and sees that no other pixel has it. */
function applyKey({ values, key, substitute, palette }: Reduced, warn: Warn): { rows: Int32Array; key: number } {
  if (!values.includes(CLEAR)) {
    const used = new Set(values);
    let unused = used.has(key) ? 0 : key;
    while (used.has(unused)) unused++;
    return { rows: values, key: unused };
  }
  if (palette && values.includes(key))
    warn('colors-lost', 'opaque pixels of the key colour took the next nearest; `keyColor` picks another');
  const opaque = values.map((value) => (value === key ? substitute : value));
  return { rows: opaque.map((value) => (value === CLEAR ? key : value)), key };
}

function reduce(picture: PixelPicture, depth: 8 | 16, options: PictureWriteOptions, warn: Warn): Reduced {
  const keyColor = optionalRgb('keyColor', options.keyColor);
  const keyWord = keyColor === undefined ? DEFAULT_KEY : rgbToWord(keyColor);
  const frame = recolor(picture, (color) => (color === keyColor ? undefined : color));
  return depth === 16 ? toWords(frame, keyWord, options.dither ?? 'none') : toIndices(frame, keyWord, options, warn);
}

export function encodeSprite(picture: PixelPicture, warn: Warn, options: PictureWriteOptions): SpriteFile {
  const { width, height } = picture;
  const depth = checkChoice('depth', options.depth ?? 16, [8, 16] as const);
  const padding = checkChoice('padding', options.padding ?? 4, [4, 8] as const);
  if (options.palette !== undefined) checkChoice('palette', options.palette, ['system', 'own']);
  if (options.palette && depth === 16)
    throw new RangeError('a sprite of 16 bits has no `palette`; `depth` 8 gives it one');
  const reduced = reduce(picture, depth, options, warn);
  const { palette } = reduced;
  const { rows, key } = applyKey(reduced, warn);
  const { pixels, stride } = createSprite({ width, height, depth, padding, rows });
  return { bytes: bytesOf(pixels), constants: { width, height, depth, stride, key, ...(palette && { palette }) } };
}

export function encodeMirko(picture: PixelPicture, warn: Warn, options: PictureWriteOptions): SpriteFile {
  const { width, height } = picture;
  if (Math.max(width, height) > MIRKO_MAX_SIDE)
    throw new RangeError(
      `a Mirko sprite holds ${MIRKO_MAX_SIDE} pixels a side, not ${width}x${height}; \`fit\` shrinks it`,
    );
  const { rows, key } = applyKey(reduce(picture, 16, options, warn), warn);
  const file = new ByteWriter('A Mirko sprite').struct(MIRKO_HEADER, { signature: MIRKO_SIGNATURES[0], width, height });
  return { bytes: file.bytes(bytesOf(Uint16Array.from(rows))).finish(), constants: { width, height, key } };
}
