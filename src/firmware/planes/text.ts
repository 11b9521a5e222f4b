import { type BitOrder, BitPlane, OPS, type RasterMode } from '../../../hw/raster/bit-plane.js';
import { type Glyph, inkBox, reframe } from '../../model/font.js';
import type { Layout } from '../text/layout.js';

/** Says which pixels of a glyph go on a plane. */
export interface InkRule {
  /** Stands for the rule, in the cache of packed glyphs. */
  readonly key: string;
  isInk(coverage: number): boolean;
}

const THRESHOLD: InkRule = { key: 'threshold', isInk: (coverage) => coverage >= 0x80 };

/** Just the box around a glyph's ink. No rule takes a pixel without coverage for ink. */
function packInk(glyph: Glyph, rule: InkRule, order: BitOrder): BitPlane {
  const { coverage, width, height } = reframe(glyph, inkBox(glyph));
  const inks = coverage.map((value) => Number(rule.isInk(value)));
  return BitPlane.pack(inks, width, height, order);
}

/** Prints on one plane. Both machines' text routines, and `drawText`, come here. */
export function printOnPlane(
  plane: BitPlane,
  { face, placement: { clip }, lines, ids, pens }: Layout,
  mode: RasterMode,
  rule: InkRule = THRESHOLD,
): void {
  const { slots, height } = face;
  const packed = face.prepared<BitPlane>(rule === THRESHOLD ? plane.order : `${plane.order} ${rule.key}`);
  const op = OPS[mode === 'replace' ? 'set' : mode];
  if (mode === 'replace')
    for (const { x, y, advance } of lines) plane.fill({ x, y, width: advance, height }, 'clear', clip);
  for (const line of lines) {
    for (let at = line.start; at < line.end; at++) {
      const id = ids[at];
      if (id < 0) continue;
      const slot = slots[id];
      if (slot.inkLeft === slot.inkRight) continue;
      packed[id] ??= packInk(slot.glyph, rule, plane.order);
      plane.stamp(packed[id], line.x + pens[at] + slot.inkLeft, line.y + slot.inkTop, op, clip);
    }
  }
}
