import { toPixelWord } from '../color.js';
import { bytesOf, type Frame, pixelWords } from '../display.js';
import { alignUp, simd } from '../simd/core.js';
import { CELL_HEIGHT, CELL_WIDTH, type CharacterRom } from './character-rom.js';

/** Cells as scan-out reads them: `foreground` and `background` index `colors`. */
export interface CellGrid {
  readonly stride: number;
  readonly chars: Uint32Array;
  readonly foreground: Uint8Array | Uint32Array;
  readonly background: Uint8Array | Uint32Array;
  /** Without it, the cells hold RGB. */
  readonly colors?: Uint32Array;
}

/** A cell ready to expand is six words: foreground, background, and the glyph's 16 row bytes. */
const RECORD_WORDS = 6;
const ROWS_AT = 8;

let rowMasks: Uint8Array | undefined;

/** For each row byte, eight words of all ones or all zeros. */
function masksForSimd(): Uint8Array {
  rowMasks ??= bytesOf(Int32Array.from({ length: 256 * CELL_WIDTH }, (_, at) => -(((at >> 3) >> (7 - (at & 7))) & 1)));
  return rowMasks;
}

/** Fills a frame with the top-left cells of a grid, 8x16 pixels each. */
export function scanCells(grid: CellGrid, rom: CharacterRom, frame: Frame): void {
  const columns = frame.width / CELL_WIDTH;
  const pixels = pixelWords(frame);
  const bandWords = frame.width * CELL_HEIGHT;
  const masks = masksForSimd();
  const recordsAt = alignUp(masks.length);
  const bandAt = recordsAt + alignUp(columns * RECORD_WORDS * 4);
  const core = simd(bandAt + bandWords * 4);
  const records = core
    ? new Int32Array(core.memory.buffer, recordsAt, columns * RECORD_WORDS)
    : new Int32Array(columns * RECORD_WORDS);
  const band = core && new Int32Array(core.memory.buffer, bandAt, bandWords);
  core?.memory.set(masks);
  for (let row = 0; row < frame.height / CELL_HEIGHT; row++) {
    const spills = fetchRow(grid, rom, row, records);
    if (core && band) {
      core.kernels.expandCells(recordsAt, columns, 0, bandAt);
      pixels.set(band, row * bandWords);
    } else expandCells(records, pixels, row * bandWords);
    if (spills) drawRightHalves(grid, rom, row, records, pixels.subarray(row * bandWords));
  }
}

/** Returns whether the row holds a wide glyph. */
function fetchRow(
  { stride, chars, foreground, background, colors }: CellGrid,
  rom: CharacterRom,
  row: number,
  records: Int32Array,
): boolean {
  let anySpills = false;
  for (let at = row * stride, to = 0; to < records.length; at++, to += RECORD_WORDS) {
    const { rows, spills } = rom.glyph(chars[at]);
    records[to] = toPixelWord(colors ? colors[foreground[at]] : foreground[at]);
    records[to + 1] = toPixelWord(colors ? colors[background[at]] : background[at]);
    records[to + 2] = rows[0];
    records[to + 3] = rows[1];
    records[to + 4] = rows[2];
    records[to + 5] = rows[3];
    anySpills ||= spills;
  }
  return anySpills;
}

function expandCells(records: Int32Array, pixels: Int32Array, start: number): void {
  const bytes = bytesOf(records);
  for (let y = 0, to = start; y < CELL_HEIGHT; y++) {
    for (let cell = 0; cell < records.length; cell += RECORD_WORDS, to += CELL_WIDTH) {
      const paper = records[cell + 1];
      const ink = records[cell] ^ paper;
      // Shifting a bit up to the sign and back down makes a mask of it.
      const bits = bytes[cell * 4 + ROWS_AT + y] << 24;
      pixels[to] = paper ^ (ink & (bits >> 31));
      pixels[to + 1] = paper ^ (ink & ((bits << 1) >> 31));
      pixels[to + 2] = paper ^ (ink & ((bits << 2) >> 31));
      pixels[to + 3] = paper ^ (ink & ((bits << 3) >> 31));
      pixels[to + 4] = paper ^ (ink & ((bits << 4) >> 31));
      pixels[to + 5] = paper ^ (ink & ((bits << 5) >> 31));
      pixels[to + 6] = paper ^ (ink & ((bits << 6) >> 31));
      pixels[to + 7] = paper ^ (ink & ((bits << 7) >> 31));
    }
  }
}

/** A wide glyph spills over the next cell's background in its own foreground, under that cell's glyph. */
function drawRightHalves(grid: CellGrid, rom: CharacterRom, row: number, records: Int32Array, band: Int32Array): void {
  const columns = records.length / RECORD_WORDS;
  const bytes = bytesOf(records);
  for (let column = 0; column + 1 < columns; column++) {
    const { rows, spills } = rom.glyph(grid.chars[row * grid.stride + column]);
    for (let y = 0; spills && y < CELL_HEIGHT; y++) {
      const bits = (rows[4 + (y >> 2)] >> ((y & 3) * 8)) & ~bytes[(column + 1) * RECORD_WORDS * 4 + ROWS_AT + y];
      const to = (y * columns + column + 1) * CELL_WIDTH;
      for (let x = 0; x < CELL_WIDTH; x++) if (bits & (0x80 >> x)) band[to + x] = records[column * RECORD_WORDS];
    }
  }
}
