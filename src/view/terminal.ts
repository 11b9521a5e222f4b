import { blueOf, fromPixelWord, greenOf, type Rgb, redOf } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { SPACE } from '../../hw/opencomputers/cell-buffer.js';
import { isWideByTable } from '../../hw/opencomputers/wide-table.js';
import { fitSize, resizeFrame } from '../model/frame-tools.js';
import type { CellPicture } from '../model/picture.js';
import { artOf } from './text-art.js';

export interface Terminal {
  readonly columns: number;
  /** Bits of colour: 24, 8, or 1 for none. */
  readonly depth: number;
}

interface Cell {
  readonly text: string;
  readonly ink: Rgb;
  readonly paper: Rgb;
}

const RESET = '\x1b[0m';

function colorCode(color: Rgb, depth: number): string {
  const channels = [redOf(color), greenOf(color), blueOf(color)];
  if (depth >= 24) return `2;${channels.join(';')}`;
  // The 256-colour cube has the levels 0, 95, 135, 175, 215 and 255.
  return `5;${16 + channels.reduce((index, value) => index * 6 + (value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40))), 0)}`;
}

function paintLine(cells: readonly Cell[], depth: number): string {
  if (depth < 4)
    return `${cells
      .map(({ text }) => text)
      .join('')
      .trimEnd()}\n`;
  const parts = cells.map(({ text, ink, paper }, at) => {
    const same = at > 0 && cells[at - 1].ink === ink && cells[at - 1].paper === paper;
    return same ? text : `\x1b[38;${colorCode(ink, depth)};48;${colorCode(paper, depth)}m${text}`;
  });
  return `${parts.join('')}${RESET}\n`;
}

/** Two pixels to a character, shrunk if the frame is wider than the terminal. */
export function previewFrame(source: Frame, { columns, depth }: Terminal, paper?: Rgb): string {
  const frame =
    source.width > columns ? resizeFrame(source, fitSize(source, { width: columns, height: source.height })) : source;
  const { width, height } = frame;
  const pixels = pixelWords(frame);
  const art = depth < 4 ? artOf(frame, { paper }) : undefined;
  let text = '';
  for (let y = 0; y < height; y += 2) {
    const below = Math.min(y + 1, height - 1);
    const cells = Array.from({ length: width }, (_, x) => ({
      text: art ? ' ▀▄█'[Number(art[y][x] === '#') + 2 * Number(art[y + 1]?.[x] === '#')] : '▀',
      ink: fromPixelWord(pixels[y * width + x]),
      paper: fromPixelWord(pixels[below * width + x]),
    }));
    text += paintLine(cells, depth);
  }
  return text;
}

/** The cells' own characters, cut at the terminal's width. Any that a terminal would obey or merge is replaced. */
export function previewCells(
  { columns, rows, chars, foreground, background }: CellPicture,
  terminal: Terminal,
): string {
  let text = '';
  for (let row = 0; row < rows; row++) {
    const cells: Cell[] = [];
    for (let at = row * columns, end = at + Math.min(columns, terminal.columns); at < end; at++) {
      const wide = chars[at] > 0xff && isWideByTable(chars[at]);
      const character = String.fromCodePoint(Math.min(chars[at], 0x10ffff));
      const fits = !wide || (at + 1 < end && chars[at + 1] === SPACE);
      cells.push({
        text: fits && !/[\p{C}\p{M}\p{Zl}\p{Zp}]/u.test(character) ? character : '\ufffd',
        ink: foreground[at],
        paper: background[at],
      });
      if (wide && fits) at++;
    }
    text += paintLine(cells, terminal.depth);
  }
  return text;
}
