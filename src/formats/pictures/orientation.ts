// Exif's orientation: how a camera's picture is turned to stand upright.

import { createFrame, type Frame, pixelWords } from '../../../hw/display.js';
import { ByteReader } from '../../codec/reader.js';
import { startsWith } from '../../codec/struct.js';
import { DecodeError } from '../../support/errors.js';
import type { Warn } from '../../support/warnings.js';

export const UPRIGHT = 1;
const ORIENTATION_TAG = 0x0112;
const TIFF_HEADER = { order: 2, magic: 'u16', directory: 'u32' } as const;
const ENTRY = { tag: 'u16', type: 'u16', count: 'u32' } as const;
const LONG = 4;

/** For orientations 2 to 8: whether stored rows become columns, and which stored axes run backwards. */
const TURNS: Record<number, { swap?: true; flipX?: true; flipY?: true }> = {
  2: { flipX: true },
  3: { flipX: true, flipY: true },
  4: { flipY: true },
  5: { swap: true },
  6: { swap: true, flipY: true },
  7: { swap: true, flipX: true, flipY: true },
  8: { swap: true, flipX: true },
};

/** `exif` starts at its TIFF header. */
export function readOrientation(exif: Uint8Array, warn: Warn): number {
  const reader = new ByteReader(exif, 'exif', startsWith(exif, 'II'));
  try {
    reader.seek(reader.struct(TIFF_HEADER, 'the header').directory, 'the tags');
    for (let left = reader.number('u16', 'the tags'); left > 0; left--) {
      const { tag, type } = reader.struct(ENTRY, 'a tag');
      if (tag === ORIENTATION_TAG) return reader.number(type === LONG ? 'u32' : 'u16', 'the orientation');
      reader.skip(4, 'a tag');
    }
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    warn('irregular', 'the Exif data is damaged, so the picture is taken to be upright');
  }
  return UPRIGHT;
}

export function turnUpright(frame: Frame, orientation: number): Frame {
  if (!TURNS[orientation]) return frame;
  const { swap, flipX, flipY } = TURNS[orientation];
  const { width, height } = frame;
  const turned = swap ? createFrame(height, width) : createFrame(width, height);
  const source = pixelWords(frame);
  const target = pixelWords(turned);
  for (let y = 0, from = 0; y < height; y++) {
    const row = flipY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = flipX ? width - 1 - x : x;
      target[swap ? column * height + row : row * width + column] = source[from++];
    }
  }
  return turned;
}
