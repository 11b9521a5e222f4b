// Cell pictures as pixels, for other screens and other formats.

import { toPixelWord, WHITE } from '../../../hw/color.js';
import { type Frame, pixelWords } from '../../../hw/display.js';
import { DOT_BITS, DOT_COLUMNS, DOT_ROWS, dotPattern } from '../../../hw/opencomputers/braille.js';
import { CELL_HEIGHT, CELL_WIDTH } from '../../../hw/opencomputers/character-rom.js';
import { scanCells } from '../../../hw/opencomputers/scan-out.js';
import type { Font } from '../../model/font.js';
import { createLimitedFrame } from '../../model/frame-tools.js';
import type { CellPicture } from '../../model/picture.js';
import type { Roms } from '../roms.js';
import { romFontOf } from './rom-font.js';

/** At 8x16 pixels a cell, in the picture's own colours and with its transparency. */
export function renderCells(picture: CellPicture, roms: Roms, charRom: Font = roms.font('oc')): Frame {
  const { columns, rows, chars, foreground, background, alpha } = picture;
  const scan = (ink: Uint8Array | Uint32Array, paper: Uint8Array | Uint32Array): Frame => {
    const frame = createLimitedFrame(columns * CELL_WIDTH, rows * CELL_HEIGHT, 'the picture');
    scanCells({ stride: columns, chars, foreground: ink, background: paper }, romFontOf(charRom).rom, frame);
    return frame;
  };
  const frame = scan(foreground, background);
  // Scanned out as if they were colours, the alphas land in the blue channel.
  const alphas = alpha && scan(alpha.foreground, alpha.background).data;
  for (let at = 3; alphas && at < alphas.length; at += 4) frame.data[at] = alphas[at - 1];
  return frame;
}

/** One pixel for each dot. A character that is not made of dots shows its background. */
export function renderDots({ columns, rows, chars, foreground, background, alpha }: CellPicture): Frame {
  const frame = createLimitedFrame(columns * DOT_COLUMNS, rows * DOT_ROWS, 'the picture');
  const pixels = pixelWords(frame);
  for (let cell = 0; cell < chars.length; cell++) {
    const pattern = dotPattern(chars[cell]) ?? 0;
    const corner = Math.floor(cell / columns) * DOT_ROWS * frame.width + (cell % columns) * DOT_COLUMNS;
    const ink = toPixelWord(foreground[cell] & WHITE, alpha?.foreground[cell]);
    const paper = toPixelWord(background[cell] & WHITE, alpha?.background[cell]);
    for (let dot = 0; dot < DOT_BITS.length; dot++)
      pixels[corner + (dot >> 1) * frame.width + (dot & 1)] = pattern & DOT_BITS[dot] ? ink : paper;
  }
  return frame;
}

/** The smallest form that loses nothing: dots, unless there is text. */
export function cellsToPixels(picture: CellPicture, roms: Roms): Frame {
  return picture.chars.every((code) => dotPattern(code) !== undefined)
    ? renderDots(picture)
    : renderCells(picture, roms);
}
