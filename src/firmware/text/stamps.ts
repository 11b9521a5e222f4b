// The SIMD twin of paintStencils: glyphs are put in the device's memory when first drawn, and go out in long lists.

import { isCoordinate } from '../../../hw/check.js';
import { BLANK, type Holdings, type Stamper, type StampStore, TOO_LARGE } from '../../../hw/raster/stamp-store.js';
import { inkBox, reframe } from '../../model/font.js';
import type { GlyphStrip, StripOutline } from '../../model/glyph-strip.js';
import type { Face } from './face.js';
import type { Layout, Line } from './layout.js';
import type { Slot } from './slot.js';
import { paintStencils, type StencilPass } from './stencils.js';

/** Without a stamper, stencils do it all. */
export function paintGlyphs(
  layout: Layout,
  lines: readonly Line[],
  pass: StencilPass,
  stamper: Stamper | undefined,
): void {
  if (stamper === undefined) paintStencils(layout, lines, pass);
  else paintStamps(layout, lines, pass, stamper);
}

function paintStamps(layout: Layout, lines: readonly Line[], pass: StencilPass, stamper: Stamper): void {
  const { face, ids } = layout;
  const { store } = stamper;
  const owner = face.prepared(pass.key);
  let holdings = store.holdingsOf(owner);
  for (const line of lines) {
    const x = line.x + pass.offset.x;
    const y = line.y + pass.offset.y;
    let at = isCoordinate(y) ? line.start : line.end;
    for (;;) {
      at = store.listStamps(holdings.stamps, ids, layout.pens, at, line.end, x, y);
      if (at === line.end) break;
      const stamp = holdings.stamps[ids[at]];
      if (stamp === undefined && !store.isFull) {
        stampOf(stamper, holdings, face, face.slots[ids[at]], pass.shadows);
        continue;
      }
      // The list or the store is full, or the glyph is too large. What is listed goes first.
      drawList(stamper, layout);
      if (stamp === TOO_LARGE) paintStencils(layout, [{ ...line, start: at, end: ++at }], pass);
      else if (stamp === undefined) {
        store.empty();
        holdings = store.holdingsOf(owner);
      }
    }
  }
  drawList(stamper, layout);
}

function drawList({ store, draw }: Stamper, { placement }: Layout): void {
  const end = store.takeList();
  if (end > store.listAt) draw(end, placement.clip);
}

/** Adds the slot's stamp to a store that is not full, unless it is there. */
export function stampOf(stamper: Stamper, holdings: Holdings, face: Face, slot: Slot, shadows: boolean): number {
  holdings.stamps[slot.id] ??= addStamp(stamper, holdings, face, slot, shadows);
  return holdings.stamps[slot.id];
}

function addStamp(stamper: Stamper, holdings: Holdings, face: Face, slot: Slot, shadows: boolean): number {
  const { store } = stamper;
  const strip = shadows ? undefined : stripOf(face, stamper);
  const outline = strip && face.outline(slot.code);
  if (outline) return addStripStamp(store, holdings, strip, outline);
  const bitmap = shadows ? slot.glyph.shadow : slot.glyph;
  const box = bitmap && inkBox(bitmap);
  if (!box?.width || !bitmap) return BLANK;
  if (box.width * box.height * stamper.bytesPerPixel > store.largest) return TOO_LARGE;
  return stamper.add(store, box, reframe(bitmap, box), face.colored && !shadows);
}

/** The face's strip, if stamps can be drawn straight from it. */
export function stripOf({ strip }: Face, { store, takesStrips }: Stamper): GlyphStrip | undefined {
  return strip && takesStrips && strip.bytes.length <= store.largest ? strip : undefined;
}

export function addStripStamp(store: StampStore, holdings: Holdings, strip: GlyphStrip, outline: StripOutline): number {
  if (outline.ink.width === 0) return BLANK;
  holdings.shared ??= store.copyIn(strip.bytes);
  const coverageAt = holdings.shared + strip.coverageAt + outline.firstPixel;
  return store.addStamp(outline.ink, coverageAt, holdings.shared + outline.firstPixel * 2, strip.height);
}
