// An OpenComputers screen: cells of a code point and two colour indices, shown at 8x16 pixels each.
//
// Facts: the source of OpenComputers 1.8.3. Nothing was compared with a running Minecraft client.
// Not simulated: the border and scaling of the block in the world, power, and touch input.

import { type Display, type Frame, frameToFill, type PixelAddress } from '../display.js';
import type { Size } from '../raster/clip.js';
import { CellBuffer } from './cell-buffer.js';
import { CELL_HEIGHT, CELL_WIDTH, type CharacterRom } from './character-rom.js';
import { scanCells } from './scan-out.js';
import type { TierSpec } from './tiers.js';

export class OcScreen implements Display {
  readonly cells: CellBuffer;
  /** The top-left part that is shown, in cells. */
  viewport: Size;

  /** `limits` is the lower tier of the screen and its GPU. */
  constructor(
    readonly limits: TierSpec,
    readonly rom: CharacterRom,
  ) {
    this.cells = new CellBuffer(limits.columns, limits.rows, limits.depth, rom);
    this.viewport = { width: limits.columns, height: limits.rows };
  }

  get width(): number {
    return this.viewport.width * CELL_WIDTH;
  }

  get height(): number {
    return this.viewport.height * CELL_HEIGHT;
  }

  scanOut(target?: Frame): Frame {
    const frame = frameToFill(target, this.width, this.height);
    const { width, chars, foreground, background, palette } = this.cells;
    scanCells({ stride: width, chars, foreground, background, colors: palette.colors }, this.rom, frame);
    return frame;
  }

  addressOf(x: number, y: number): PixelAddress {
    const column = Math.floor(x / CELL_WIDTH);
    const row = Math.floor(y / CELL_HEIGHT);
    const { width, chars, foreground, background } = this.cells;
    const at = row * width + column;
    const description = `cell ${column + 1},${row + 1} (foreground ${foreground[at]}, background ${background[at]})`;
    return { description, bytes: [], value: chars[at] };
  }
}
