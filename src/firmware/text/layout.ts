// The one layout routine. It follows the OKF engine, whose rules reduce to every other machine's for their fonts.

import { contains, type Rect, union } from '../../../hw/raster/clip.js';
import type { Face } from './face.js';
import { NEWLINE, type RunRules, TAB } from './glyph-run.js';
import { checkLength, type Text, type TextMetrics, type TextOptions } from './options.js';

export interface Placement extends RunRules {
  readonly x: number;
  readonly y: number;
  readonly anchor: NonNullable<TextOptions['anchor']>;
  readonly align: NonNullable<TextOptions['align']>;
  /** Infinity for no wrapping. */
  readonly wrap: number;
  readonly charSpacing: number;
  readonly lineSpacing: number;
  readonly clip: Rect;
}

export interface Line {
  /** Its entries in the run. */
  readonly start: number;
  readonly end: number;
  /** Its top left. */
  x: number;
  readonly y: number;
  readonly width: number;
  readonly advance: number;
  /** The edges of its ink, from its top left. All are 0 if it has none. */
  readonly inkLeft: number;
  readonly inkTop: number;
  readonly inkRight: number;
  readonly inkBottom: number;
}

/** Placed glyphs. The arrays are reused, so a layout holds only until the face's next is made. */
export interface Layout {
  readonly face: Face;
  readonly placement: Placement;
  readonly lines: readonly Line[];
  /** Slot ids. A negative one draws nothing. */
  readonly ids: readonly number[];
  /** Each entry's pen, from its line's `x`. */
  readonly pens: readonly number[];
  /** The entries that an escape made brighter, if any. */
  readonly bright: ReadonlySet<number> | undefined;
}

const SPACES_PER_TAB = 4;
/** The part of a line's width that lies left of `x`. */
const SHARE_LEFT = { center: 0.5, right: 1 };

function nextTabStop(face: Face, pen: number, spacing: number): number {
  const step = SPACES_PER_TAB * Math.max(1, (face.resolve(' ')[0].advance || face.height >> 1) + spacing);
  return (Math.floor(pen / step) + 1) * step;
}

/** Makes a line at `y` of the entries from `start`, up to the first that is a newline, passes `limit`, or is `end`. */
function walk(face: Face, start: number, end: number, y: number, charSpacing: number, limit: number): Line {
  const { slots, kerning, trimsLines } = face;
  const { ids, pens } = face.run;
  const spacing = face.spacing + charSpacing;
  const trailing = trimsLines ? 0 : spacing;
  let pen = trimsLines && start < end && ids[start] >= 0 ? 0 - slots[ids[start]].left : 0;
  let width = 0;
  let previous = -1;
  let inkLeft = 0;
  let inkTop = 0;
  let inkRight = 0;
  let inkBottom = 0;
  let at = start;
  for (; at < end && width <= limit; at++) {
    const id = ids[at];
    if (id < 0) {
      // A gap would make the array a slower kind.
      pens[at] = pen;
      if (id === NEWLINE) break;
      width = pen = nextTabStop(face, pen, spacing);
      previous = -1;
      continue;
    }
    const slot = slots[id];
    if (kerning !== undefined) pen += kerning.get(previous)?.get(slot.code) ?? 0;
    previous = slot.code;
    pens[at] = pen;
    if (slot.inkLeft < slot.inkRight) {
      const first = inkLeft === inkRight;
      if (first || pen + slot.inkLeft < inkLeft) inkLeft = pen + slot.inkLeft;
      if (first || pen + slot.inkRight > inkRight) inkRight = pen + slot.inkRight;
      if (first || slot.inkTop < inkTop) inkTop = slot.inkTop;
      if (first || slot.inkBottom > inkBottom) inkBottom = slot.inkBottom;
    }
    width = pen + slot.reach + trailing;
    pen += slot.advance + spacing;
  }
  return {
    start,
    end: width > limit ? at - 1 : at,
    x: 0,
    y,
    width,
    advance: pen,
    inkLeft,
    inkTop,
    inkRight,
    inkBottom,
  };
}

/** Where a line that overflows at `over` ends, and where the next starts. A space becomes the break; a hyphen stays. */
function findBreak({ slots, run }: Face, start: number, over: number): [end: number, next: number] {
  for (let at = over; at > start; at--) {
    const text = run.ids[at] === TAB ? ' ' : slots[run.ids[at]].text;
    if (text === ' ') return [at, at + 1];
    if (text === '-') return [at + 1, at + 1];
  }
  const end = Math.max(over, start + 1);
  return [end, end];
}

function lineStep(face: Face, { lineSpacing }: Placement): number {
  return face.height + face.lineGap + lineSpacing;
}

export function layOut(face: Face, text: Text, placement: Placement): Layout {
  const { align, charSpacing, wrap } = placement;
  const { run } = face;
  run.fill(checkLength(text), placement);
  const lines: Line[] = [];
  let y = placement.y - (placement.anchor === 'baseline' ? face.ascent : 0);
  for (let start = 0; run.length > 0 && start <= run.length; y += lineStep(face, placement)) {
    let line = walk(face, start, run.length, y, charSpacing, wrap);
    let next = line.end + 1;
    if (line.width > wrap) {
      const [end, afterBreak] = findBreak(face, start, line.end);
      line = walk(face, start, end, y, charSpacing, Infinity);
      next = afterBreak;
    }
    line.x = placement.x - (align === 'left' ? 0 : Math.trunc(line.width * SHARE_LEFT[align]));
    lines.push(line);
    start = next;
  }
  return { face, placement, lines, ids: run.ids, pens: run.pens, bright: run.bright };
}

function missingIn({ face, lines, ids }: Layout): string[] {
  const names = new Set<string>();
  for (const { start, end } of lines) {
    for (let at = start; at < end; at++) {
      const name = ids[at] < 0 ? undefined : face.slots[ids[at]].missing;
      if (name !== undefined) names.add(name);
    }
  }
  return [...names];
}

function inkOf({ x, y, inkLeft, inkTop, inkRight, inkBottom }: Line): Rect {
  return { x: x + inkLeft, y: y + inkTop, width: inkRight - inkLeft, height: inkBottom - inkTop };
}

export function measure(layout: Layout): TextMetrics {
  const { face, placement, lines } = layout;
  const { x, y } = placement;
  const last = lines.at(-1);
  let width = last?.width ?? 0;
  let advance = last?.advance ?? 0;
  let ink: Rect = { x, y, width: 0, height: 0 };
  for (const line of lines) {
    width = Math.max(width, line.width);
    advance = Math.max(advance, line.advance);
    if (line.inkLeft < line.inkRight) ink = union(ink, inkOf(line));
  }
  const drop = Math.max(0, lines.length - 1) * lineStep(face, placement);
  return {
    width,
    height: last ? drop + face.height : 0,
    advance,
    ink,
    cursor: { x: last ? last.x + last.advance : x, y: y + drop },
    missing: face.hasMissed ? missingIn(layout) : [],
    clipped: ink.width > 0 && !contains(placement.clip, ink),
  };
}
