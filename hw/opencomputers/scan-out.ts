import { toPixelWord } from '../color.js';
import { bytesOf, type Frame, pixelWords } from '../display.js';
import { alignUp, simd } from '../simd/core.js';
import { CELL_HEIGHT, CELL_WIDTH, type CharacterRom, FLAGS_AT, RIGHT_HALF_AT, SPILLS } from './character-rom.js';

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

/** Pixel rows made per SIMD call: few enough that they are still in the first-level cache when they are copied out. */
const BAND_ROWS = 4;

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
  const rowWords = frame.width * CELL_HEIGHT;
  const bandWords = frame.width * BAND_ROWS;
  const masks = masksForSimd();
  const recordsAt = alignUp(masks.length);
  const bandAt = recordsAt + alignUp(columns * RECORD_WORDS * 4);
  const core = simd(bandAt + bandWords * 4);
  const records = core
    ? new Int32Array(core.memory.buffer, recordsAt, columns * RECORD_WORDS)
    : new Int32Array(columns * RECORD_WORDS);
  const band = core && new Int32Array(core.memory.buffer, bandAt, bandWords);
  core?.memory.set(masks);
  const palette = grid.colors && new Int32Array(grid.colors).map((color) => toPixelWord(color));
  for (let row = 0; row < frame.height / CELL_HEIGHT; row++) {
    fetchColors(grid.foreground, row * grid.stride, palette, records, 0);
    fetchColors(grid.background, row * grid.stride, palette, records, 1);
    const spills = fetchGlyphs(grid.chars, row * grid.stride, rom, records);
    if (core && band) {
      for (let y = 0; y < CELL_HEIGHT; y += BAND_ROWS) {
        core.kernels.expandCells(recordsAt, columns, y, 0, bandAt);
        pixels.set(band, row * rowWords + y * frame.width);
      }
    } else expandCells(records, pixels, row * rowWords);
    if (spills) drawRightHalves(grid, rom, row, records, pixels.subarray(row * rowWords));
  }
}

function fetchColors(
  cells: Uint8Array | Uint32Array,
  start: number,
  palette: Int32Array | undefined,
  records: Int32Array,
  field: number,
): void {
  const [step, end] = [RECORD_WORDS, records.length];
  if (palette) for (let at = start, to = field; to < end; at++, to += step) records[to] = palette[cells[at]];
  else for (let at = start, to = field; to < end; at++, to += step) records[to] = toPixelWord(cells[at]);
}

/** Returns whether the row holds a wide glyph. */
function fetchGlyphs(chars: Uint32Array, start: number, rom: CharacterRom, records: Int32Array): boolean {
  const end = records.length;
  // The places come first, on their own: a call in the second loop would make V8 check its arrays again at every turn.
  for (let at = start, to = 2; to < end; at++, to += RECORD_WORDS) records[to] = rom.placeOf(chars[at]);
  const { table } = rom;
  let flags = 0;
  for (let to = 2; to < end; to += RECORD_WORDS) {
    const place = records[to];
    records[to] = table[place];
    records[to + 1] = table[place + 1];
    records[to + 2] = table[place + 2];
    records[to + 3] = table[place + 3];
    flags |= table[place + FLAGS_AT];
  }
  return (flags & SPILLS) !== 0;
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
    const place = rom.placeOf(grid.chars[row * grid.stride + column]);
    if (!(rom.table[place + FLAGS_AT] & SPILLS)) continue;
    for (let y = 0; y < CELL_HEIGHT; y++) {
      const bits =
        (rom.table[place + RIGHT_HALF_AT + (y >> 2)] >> ((y & 3) * 8)) &
        ~bytes[(column + 1) * RECORD_WORDS * 4 + ROWS_AT + y];
      const to = (y * columns + column + 1) * CELL_WIDTH;
      for (let x = 0; x < CELL_WIDTH; x++) if (bits & (0x80 >> x)) band[to + x] = records[column * RECORD_WORDS];
    }
  }
}
