// The SIMD twin of drawText for its commonest call: one line, given no more than a font and a place. A program makes such
// calls by the dozen for each frame, and laying one out in JavaScript costs three times as much as drawing it.

import { isCoordinate } from '../../../hw/check.js';
import { WHITE } from '../../../hw/color.js';
import type { Gp32Board } from '../../../hw/gp32/board.js';
import { FULL, rgbToWord } from '../../../hw/gp32/color.js';
import { HEIGHT, SCREEN, WIDTH } from '../../../hw/gp32/panel.js';
import { NO_CLIP } from '../../../hw/gp32/stamps.js';
import { type Holdings, type Stamper, TOO_LARGE } from '../../../hw/raster/stamp-store.js';
import type { Font } from '../../model/font.js';
import type { Face } from '../text/face.js';
import { FIRST_MARK } from '../text/glyph-run.js';
import type { TextMetrics, TextOptions } from '../text/options.js';
import { reachOf } from '../text/slot.js';
import { addStripStamp, stampOf, stripOf } from '../text/stamps.js';
import { GLYPHS_KEY } from './text.js';

const SPACE = 32;

/** All that follows from the font and the page. */
interface Setup {
  readonly font: Font | undefined;
  readonly page: number;
  readonly face: Face;
  /** What the face's stamps are kept under. */
  readonly owner: object;
  /** Undefined for a font with kerning or a shadow. */
  readonly stamper: Stamper | undefined;
}

function isPlain(options: TextOptions): boolean {
  if (typeof options !== 'object' || options === null) return false;
  for (const name in options) if (name !== 'font' && name !== 'x' && name !== 'y') return false;
  return true;
}

export class LinePrinter {
  private last: Setup | undefined;

  constructor(
    private readonly board: Gp32Board,
    private readonly faceFor: (options: TextOptions) => Face,
  ) {}

  /** Returns nothing, having drawn nothing, for any other call. */
  print(text: unknown, options: TextOptions): TextMetrics | undefined {
    if (typeof text !== 'string' || !isPlain(options) || this.board.depth !== 16) return undefined;
    const { x = 0, y = 0 } = options;
    const { stamps } = this.board;
    if (typeof x !== 'number' || typeof y !== 'number' || !isCoordinate(x) || !isCoordinate(y)) return undefined;
    if (!stamps.canPrint(text.length)) return undefined;
    const setup = this.setUp(options);
    const { face, stamper } = setup;
    if (stamper === undefined) return undefined;
    const holdings = stamper.store.holdingsOf(setup.owner);
    for (let at = 0; ; ) {
      at = stamper.store.listLetters(holdings.letters, text, at);
      if (at === text.length) break;
      if (!addLetter(stamper, holdings, face, text[at])) return undefined;
    }
    const line = stamps.layOutLine(text.length, x | 0, y | 0, face.spacing, face.trimsLines);
    const { ink, width, advance } = line;
    const inside = ink.x >= 0 && ink.y >= 0 && ink.x + ink.width <= WIDTH && ink.y + ink.height <= HEIGHT;
    stamper.draw(line.listEnd, inside ? NO_CLIP : SCREEN);
    const cursor = { x: x + advance, y };
    return { width, height: face.height, advance, ink, cursor, missing: [], clipped: ink.width > 0 && !inside };
  }

  private setUp(options: TextOptions): Setup {
    const { font } = options;
    const page = this.board.openPage().address;
    if (this.last !== undefined && this.last.font === font && this.last.page === page) return this.last;
    const face = this.faceFor(options);
    const { smooth, shadowColor } = face.font;
    const suits = face.kerning === undefined && shadowColor === undefined;
    const ink = face.colored ? undefined : rgbToWord(WHITE);
    const stamper = suits ? this.board.stamps.stamper(page, ink, smooth ? FULL : undefined) : undefined;
    this.last = { font, page, face, owner: face.prepared(GLYPHS_KEY), stamper };
    return this.last;
  }
}

/** Returns false unless the character stands alone, and is exactly one of the font's glyphs. */
function addLetter(stamper: Stamper, holdings: Holdings, face: Face, character: string): boolean {
  const { store } = stamper;
  const unit = character.charCodeAt(0);
  if (unit < SPACE || unit >= FIRST_MARK) return false;
  if (store.isFull) {
    store.empty();
    return false;
  }
  // A glyph of a strip needs no slot, and making one would double the cost of its first use.
  const strip = stripOf(face, stamper);
  const outline = strip && face.outline(face.spec.codeTable.codeOf(character) ?? -1);
  if (outline) {
    const stamp = addStripStamp(store, holdings, strip, outline);
    holdings.letters[unit] = store.addLetter(stamp, outline.left, reachOf(outline, face.trimsLines), outline.advance);
    return true;
  }
  const slots = face.findText(character) ?? face.resolve(character);
  if (slots.length !== 1 || slots[0].missing !== undefined) return false;
  const stamp = stampOf(stamper, holdings, face, slots[0], false);
  if (stamp === TOO_LARGE) return false;
  holdings.letters[unit] = store.addLetter(stamp, slots[0].left, slots[0].reach, slots[0].advance);
  return true;
}
