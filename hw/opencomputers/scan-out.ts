import { toPixelWord } from '../color.js';
import { bytesOf, type Frame, pixelWords } from '../display.js';
import { alignUp } from '../simd/core.js';
import {
  CELL_HEIGHT,
  CELL_WIDTH,
  type CharacterRom,
  FLAGS_AT,
  GLYPH_WORDS,
  RIGHT_HALF_AT,
  SPILLS,
} from './character-rom.js';
import { KERNELS } from './scan-out.generated.js';

/** Cells as scan-out reads them: `foreground` and `background` index `colors`. */
export interface CellGrid {
  readonly stride: number;
  readonly chars: Uint32Array;
  readonly foreground: Uint8Array | Uint32Array;
  readonly background: Uint8Array | Uint32Array;
  /** Without it, the cells hold RGB. */
  readonly colors?: Uint32Array;
}

/** A cell ready to expand is three words: two colours, and its glyph's place in the ROM's table. */
const RECORD_WORDS = 3;
const INK = 0;
const PAPER = 1;
const GLYPH = 2;

/** Pixel rows made per SIMD call: few enough that they are still in the first-level cache when they are copied out. */
const BAND_ROWS = 4;

/** Fills a frame with the top-left cells of a grid, 8x16 pixels each. */
export function scanCells(grid: CellGrid, rom: CharacterRom, frame: Frame): void {
  const columns = frame.width / CELL_WIDTH;
  const pixels = pixelWords(frame);
  const rowWords = frame.width * CELL_HEIGHT;
  const bandWords = frame.width * BAND_ROWS;
  const recordsAt = alignUp(256 * CELL_WIDTH * 4);
  const bandAt = recordsAt + alignUp(columns * RECORD_WORDS * 4);
  const tableAt = bandAt + alignUp(bandWords * 4);
  // There must be room for the table even if every cell brings a new glyph.
  const core = KERNELS.onScratch(tableAt + (rom.used + grid.chars.length * GLYPH_WORDS) * 4);
  const records = core
    ? new Int32Array(core.memory.buffer, recordsAt, columns * RECORD_WORDS)
    : new Int32Array(columns * RECORD_WORDS);
  const band = core && new Int32Array(core.memory.buffer, bandAt, bandWords);
  core?.kernels.makeMasks(0);
  const palette = grid.colors && new Int32Array(grid.colors).map((color) => toPixelWord(color));
  for (let row = 0, copied = 0; row < frame.height / CELL_HEIGHT; row++) {
    fetchColors(grid.foreground, row * grid.stride, palette, records, INK);
    fetchColors(grid.background, row * grid.stride, palette, records, PAPER);
    fetchGlyphs(grid.chars, row * grid.stride, rom, records);
    if (core && band) {
      if (copied < rom.used) core.memory.set(bytesOf(rom.table.subarray(copied, rom.used)), tableAt + copied * 4);
      copied = rom.used;
      for (let y = 0; y < CELL_HEIGHT; y += BAND_ROWS) {
        core.kernels.expandCells(recordsAt, columns, tableAt + y, 0, bandAt);
        pixels.set(band, row * rowWords + y * frame.width);
      }
    } else expandCells(records, rom.table, pixels, row * rowWords);
    if (rom.anySpills) drawRightHalves(records, rom.table, pixels, row * rowWords);
  }
}

function fetchColors(
  cells: Uint8Array | Uint32Array,
  start: number,
  palette: Int32Array | undefined,
  records: Int32Array,
  field: number,
): void {
  const step = RECORD_WORDS;
  const end = records.length;
  if (palette) for (let at = start, to = field; to < end; at++, to += step) records[to] = palette[cells[at]];
  else for (let at = start, to = field; to < end; at++, to += step) records[to] = toPixelWord(cells[at]);
}

function fetchGlyphs(chars: Uint32Array, start: number, rom: CharacterRom, records: Int32Array): void {
  for (let at = start, to = GLYPH; to < records.length; at++, to += RECORD_WORDS) records[to] = rom.placeOf(chars[at]);
}

/** Row `y` of the glyph or half at `place`, in the low byte. */
function rowOf(table: Int32Array, place: number, y: number): number {
  return table[place + (y >> 2)] >> ((y & 3) * 8);
}

function expandCells(records: Int32Array, table: Int32Array, pixels: Int32Array, start: number): void {
  for (let y = 0, to = start; y < CELL_HEIGHT; y++) {
    for (let cell = 0; cell < records.length; cell += RECORD_WORDS, to += CELL_WIDTH) {
      const paper = records[cell + PAPER];
      const ink = records[cell + INK] ^ paper;
      // Shifting a bit up to the sign and back down makes a mask of it.
      const bits = rowOf(table, records[cell + GLYPH], y) << 24;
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
function drawRightHalves(records: Int32Array, table: Int32Array, pixels: Int32Array, start: number): void {
  const columns = records.length / RECORD_WORDS;
  for (let column = 1, cell = 0; column < columns; column++, cell += RECORD_WORDS) {
    const place = records[cell + GLYPH];
    if (!(table[place + FLAGS_AT] & SPILLS)) continue;
    for (let y = 0; y < CELL_HEIGHT; y++) {
      const bits = rowOf(table, place + RIGHT_HALF_AT, y) & ~rowOf(table, records[cell + RECORD_WORDS + GLYPH], y);
      const to = start + (y * columns + column) * CELL_WIDTH;
      for (let x = 0; x < CELL_WIDTH; x++) if (bits & (0x80 >> x)) pixels[to + x] = records[cell + INK];
    }
  }
}
