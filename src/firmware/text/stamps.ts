// The SIMD twin of paintStencils: glyphs are put in the device's memory when first drawn, and go out in long lists.

import { isCoordinate } from '../../../hw/check.js';
import { ENTRY_WORDS, type Holdings, type Stamper } from '../../../hw/raster/stamp-store.js';
import { inkBox, reframe } from '../../model/font.js';
import type { Face } from './face.js';
import type { Layout, Line } from './layout.js';
import type { Slot } from './slot.js';
import { paintStencils, type StencilPass } from './stencils.js';

/** In place of a stamp's address. */
const BLANK = 0;
const TOO_LARGE = -1;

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
  const { face, ids, pens } = layout;
  const { store } = stamper;
  const { list } = store;
  const owner = face.prepared(pass.key);
  let holdings = store.holdingsOf(owner);
  let listed = 0;
  for (const line of lines) {
    const left = line.x + pass.offset.x;
    const top = line.y + pass.offset.y;
    for (let at = line.start, end = isCoordinate(top) ? line.end : 0; at < end; at++) {
      const id = ids[at];
      if (id < 0) continue;
      let stamp = holdings.stamps[id];
      if (stamp === undefined) {
        if (store.isFull) {
          listed = flush(stamper, listed, layout);
          store.empty();
          holdings = store.holdingsOf(owner);
        }
        stamp = holdings.stamps[id] = addStamp(stamper, holdings, face, face.slots[id], pass.shadows);
      }
      const x = left + pens[at];
      if (stamp > BLANK && isCoordinate(x)) {
        list[listed] = stamp;
        list[listed + 1] = x;
        list[listed + 2] = top;
        listed += ENTRY_WORDS;
        if (listed === list.length) listed = flush(stamper, listed, layout);
      } else if (stamp === TOO_LARGE) {
        listed = flush(stamper, listed, layout);
        paintStencils(layout, [{ ...line, start: at, end: at + 1 }], pass);
      }
    }
  }
  flush(stamper, listed, layout);
}

/** Draws the first `listed` words of the list, and returns how many are then left: none. */
function flush({ store, draw }: Stamper, listed: number, { placement }: Layout): number {
  if (listed > 0) draw(store.listAt + listed * 4, placement.clip);
  return 0;
}

function addStamp(stamper: Stamper, holdings: Holdings, face: Face, slot: Slot, shadows: boolean): number {
  const { store } = stamper;
  const { strip } = face;
  const { inkLeft, inkTop, inkRight, inkBottom, column } = slot;
  if (!shadows && inkLeft === inkRight) return BLANK;
  if (!shadows && strip && column !== undefined && stamper.takesStrips && strip.bytes.length <= store.largest) {
    holdings.shared ??= store.copyIn(strip.bytes);
    const first = (column + inkLeft - slot.left + 1) * strip.height - inkBottom;
    const ink = { x: inkLeft, y: inkTop, width: inkRight - inkLeft, height: inkBottom - inkTop };
    return store.addStamp(ink, holdings.shared + strip.coverageAt + first, holdings.shared + first * 2, strip.height);
  }
  const bitmap = shadows ? slot.glyph.shadow : slot.glyph;
  const box = bitmap && inkBox(bitmap);
  if (!box?.width || !bitmap) return BLANK;
  if (box.width * box.height * stamper.bytesPerPixel > store.largest) return TOO_LARGE;
  return stamper.add(store, box, reframe(bitmap, box), face.colored && !shadows);
}
