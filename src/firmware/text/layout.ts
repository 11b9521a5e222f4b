// The one layout routine. It follows the OKF engine, whose rules reduce to every other machine's for their fonts.

import { contains, type Rect } from '../../../hw/raster/clip.js';
import type { Face, Slot } from './face.js';
import { GlyphRun, NEWLINE, type RunRules, TAB } from './glyph-run.js';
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
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly advance: number;
}

/** Placed glyphs. The arrays are reused, so a layout holds only until the face's next is made. */
export interface Layout {
  readonly face: Face;
  readonly placement: Placement;
  readonly lines: readonly Line[];
  /** Slot ids. A negative one draws nothing. */
  readonly ids: Int32Array;
  /** Each entry's pen, from its line's `x`. */
  readonly pens: Float64Array;
  readonly bright: Uint8Array;
}

const SPACES_PER_TAB = 4;
/** The part of a line's width that lies left of `x`. */
const SHARE_LEFT = { left: 0, center: 0.5, right: 1 };

/** Each face lays text out in the same arrays, again and again. */
const runs = new WeakMap<Face, GlyphRun>();

/** How far `walk` came. */
type Walked = Pick<Line, 'end' | 'width' | 'advance'>;

function nextTabStop(face: Face, pen: number, spacing: number): number {
  const step = SPACES_PER_TAB * Math.max(1, (face.resolve(' ')[0].glyph.advance || face.height >> 1) + spacing);
  return (Math.floor(pen / step) + 1) * step;
}

/** Places entries from `start`, up to the first that is a newline, passes `limit`, or is `end`. */
function walk(face: Face, run: GlyphRun, start: number, end: number, charSpacing: number, limit: number): Walked {
  const { slots, trimsLines } = face;
  const { kerning } = face.font;
  const { ids, pens } = run;
  const spacing = face.spacing + charSpacing;
  let pen = 0;
  let width = 0;
  let previous = -1;
  let at = start;
  for (; at < end && ids[at] !== NEWLINE; at++) {
    if (ids[at] === TAB) {
      width = pen = nextTabStop(face, pen, spacing);
      previous = -1;
    } else {
      const { glyph, code } = slots[ids[at]];
      if (trimsLines && at === start) pen -= glyph.left;
      if (kerning) pen += kerning.get(previous)?.get(code) ?? 0;
      previous = code;
      pens[at] = pen;
      width = trimsLines ? pen + glyph.left + glyph.width : pen + glyph.advance + spacing;
      pen += glyph.advance + spacing;
    }
    if (width > limit) break;
  }
  return { end: at, width, advance: pen };
}

/** Where a line that overflows at `over` ends, and where the next starts. A space becomes the break; a hyphen stays. */
function findBreak({ slots }: Face, run: GlyphRun, start: number, over: number): [end: number, next: number] {
  for (let at = over; at > start; at--) {
    const text = run.ids[at] === TAB ? ' ' : slots[run.ids[at]].text;
    if (text === ' ') return [at, at + 1];
    if (text === '-') return [at + 1, at + 1];
  }
  const end = Math.max(over, start + 1);
  return [end, end];
}

function lineStep(face: Face, { lineSpacing }: Placement): number {
  return face.height + face.font.lineGap + lineSpacing;
}

export function layOut(face: Face, text: Text, placement: Placement): Layout {
  const { align, charSpacing, wrap } = placement;
  const run = runs.get(face) ?? new GlyphRun();
  runs.set(face, run);
  run.fill(face, checkLength(text), placement);
  const lines: Line[] = [];
  let y = placement.y - (placement.anchor === 'baseline' ? face.ascent : 0);
  for (let start = 0; run.length > 0 && start <= run.length; y += lineStep(face, placement)) {
    let walked = walk(face, run, start, run.length, charSpacing, wrap);
    let { end } = walked;
    let next = end + 1;
    if (end < run.length && run.ids[end] !== NEWLINE) {
      [end, next] = findBreak(face, run, start, end);
      walked = walk(face, run, start, end, charSpacing, Infinity);
    }
    const { width, advance } = walked;
    const x = placement.x - Math.trunc(width * SHARE_LEFT[align]);
    lines.push({ start, end, x, y, width, advance });
    start = next;
  }
  return { face, placement, lines, ids: run.ids, pens: run.pens, bright: run.bright };
}

export function measure({ face, placement, lines, ids, pens }: Layout): TextMetrics {
  const { slots } = face;
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  let width = -Infinity;
  let advance = -Infinity;
  let missing: Set<string> | undefined;
  for (const line of lines) {
    width = Math.max(width, line.width);
    advance = Math.max(advance, line.advance);
    for (let at = line.start; at < line.end; at++) {
      if (ids[at] < 0) continue;
      const slot: Slot = slots[ids[at]];
      const { ink } = slot;
      if (slot.missing !== undefined) missing = (missing ?? new Set<string>()).add(slot.missing);
      if (ink.width === 0) continue;
      const x = line.x + pens[at] + ink.x;
      const y = line.y + ink.y;
      if (x < left) left = x;
      if (y < top) top = y;
      if (x + ink.width > right) right = x + ink.width;
      if (y + ink.height > bottom) bottom = y + ink.height;
    }
  }
  const last = lines.at(-1);
  const inked = left < right;
  const ink = inked
    ? { x: left, y: top, width: right - left, height: bottom - top }
    : { x: placement.x, y: placement.y, width: 0, height: 0 };
  const drop = Math.max(0, lines.length - 1) * lineStep(face, placement);
  return {
    width: last ? width : 0,
    height: last ? drop + face.height : 0,
    advance: last ? advance : 0,
    ink,
    cursor: { x: last ? last.x + last.advance : placement.x, y: placement.y + drop },
    missing: missing ? [...missing] : [],
    clipped: inked && !contains(placement.clip, ink),
  };
}
