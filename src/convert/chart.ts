// A labelled grid of a font's glyphs.

import { toPixelWord, WHITE } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { type Rect, union } from '../../hw/raster/clip.js';
import { PLAIN_SCREEN } from '../devices/rgb/descriptor.js';
import { ROMS } from '../devices/roms.js';
import { createDevice } from '../devices/table.js';
import { boxOf, type Font, type Glyph, sortedCodes } from '../model/font.js';
import { createLimitedFrame, pasteFrame } from '../model/frame-tools.js';
import { glyphsOf, withChanges } from '../model/lazy-glyphs.js';
import { meanInkLuma } from '../model/monochrome.js';
import { hex } from '../support/wording.js';
import { type CodeRange, inRanges } from './font.js';

interface Row {
  readonly label: string;
  /** By column. */
  readonly glyphs: Glyph[];
}

const COLUMNS = 16;
const PADDING = 2;
const LABEL = { width: 6, height: 8 };
/** Past this many rows, they are set in several blocks side by side. */
const ROWS_PER_BLOCK = 256;
const THEMES = {
  light: { page: WHITE, cell: 0xe4e8ee, ink: 0x000000, label: 0x5a6478 },
  dark: { page: 0x101218, cell: 0x39425a, ink: WHITE, label: 0x9aa4b8 },
};

function gatherRows(font: Font, ranges: readonly CodeRange[] | undefined): Row[] {
  const rows = new Map<string, Row>();
  const add = (label: string, index: number, glyph: Glyph): void => {
    const row = rows.get(label) ?? { label, glyphs: [] };
    rows.set(label, row);
    row.glyphs[index % COLUMNS] = glyph;
  };
  for (const code of sortedCodes(font))
    if (!ranges || inRanges(code, ranges)) add(hex(code - (code % COLUMNS)), code, glyphsOf(font).get(code) as Glyph);
  for (const [index, glyph] of ranges ? [] : font.uncoded.entries()) add(`#${index - (index % COLUMNS)}`, index, glyph);
  if (rows.size === 0) throw new RangeError('the font has no glyph in that range');
  return [...rows.values()];
}

/** Rows of sixteen, labelled by their first code in hex; empty ones are skipped. Glyphs without a code follow, numbered after a #. */
export function drawChart(font: Font, ranges?: readonly CodeRange[]): Frame {
  const rows = gatherRows(font, ranges);
  const theme = THEMES[font.colored && meanInkLuma(font) > 110 ? 'dark' : 'light'];
  const box = rows
    .flatMap((row) => row.glyphs)
    .reduce<Rect>((all, glyph) => union(all, boxOf(glyph)), {
      x: 0,
      y: 0,
      width: LABEL.width,
      height: Math.max(LABEL.height, font.height),
    });
  const cellWidth = box.width + 2 * PADDING;
  const cellHeight = box.height + 2 * PADDING;
  const margin = (rows.reduce((most, { label }) => Math.max(most, label.length), 0) + 1) * LABEL.width;
  const width = margin + COLUMNS * (cellWidth + 1);
  const top = LABEL.height + 2 * PADDING;
  const chart = createLimitedFrame(
    Math.ceil(rows.length / ROWS_PER_BLOCK) * width,
    top + Math.min(rows.length, ROWS_PER_BLOCK) * (cellHeight + 1),
    'the chart (`range` narrows it)',
  );
  const cell = createDevice(PLAIN_SCREEN, { width: cellWidth, height: cellHeight });
  const strip = createDevice(PLAIN_SCREEN, { width: margin, height: LABEL.height });
  const label = (text: string, x: number, y: number): void => {
    strip.clear(theme.page);
    strip.drawText(text, { font: ROMS.font('casio'), color: theme.label });
    pasteFrame(chart, strip.scanOut(), x, y);
  };
  pixelWords(chart).fill(toPixelWord(theme.page));
  const cellFrame = cell.scanOut();
  rows.forEach((row, index) => {
    const left = Math.floor(index / ROWS_PER_BLOCK) * width;
    const y = top + (index % ROWS_PER_BLOCK) * (cellHeight + 1);
    const xOf = (column: number): number => left + margin + column * (cellWidth + 1);
    for (let column = 0; y === top && column < COLUMNS; column++)
      label(hex(column, 1), xOf(column) + ((cellWidth - LABEL.width) >> 1), PADDING);
    label(row.label, left + PADDING, y + ((cellHeight - LABEL.height) >> 1) + 1);
    // As a font of its own, a row can show glyphs that no text reaches.
    const glyphs = new Map<number, Glyph>(row.glyphs.flatMap((glyph, column) => [[column, glyph]]));
    const rowFont = withChanges(font, {
      glyphs,
      encoding: 'unicode',
      trimsLines: false,
      endCode: undefined,
      newlineCode: undefined,
    });
    for (const column of glyphs.keys()) {
      cell.clear(theme.cell);
      cell.drawText([column], {
        font: rowFont,
        x: PADDING - box.x,
        y: PADDING - box.y,
        color: font.colored ? undefined : theme.ink,
      });
      pasteFrame(chart, cell.scanOut(cellFrame), xOf(column), y);
    }
  });
  return chart;
}
