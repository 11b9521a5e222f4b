// The memory around a pixel, in hex, and the bits that are the pixel's own.

import type { PixelAddress } from '../../hw/display.js';
import { CELL_HEIGHT, CELL_WIDTH } from '../../hw/opencomputers/character-rom.js';
import type { AnyDevice } from '../devices/table.js';
import type { Point } from '../firmware/text/options.js';
import { hex } from '../support/wording.js';
import { box, element } from './dom.js';

/** Shared among the planes. */
const ROWS = 6;
const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

interface Memory {
  readonly units: ArrayLike<number>;
  readonly digits: number;
  readonly perRow: number;
  /** Where the pixel is. */
  readonly offsets: readonly number[];
}

function memoryOf(device: AnyDevice, { x, y }: Point, { bytes }: PixelAddress): Memory {
  if ('vram' in device)
    return { units: device.vram, digits: 2, perRow: 16, offsets: bytes.map(({ offset }) => offset) };
  const { chars, width } = device.cells;
  return {
    units: chars,
    digits: 4,
    perRow: 8,
    offsets: [Math.floor(y / CELL_HEIGHT) * width + Math.floor(x / CELL_WIDTH)],
  };
}

function hexBlock({ units, digits, perRow, offsets }: Memory, middle: number, count: number): HTMLElement {
  const centred = Math.floor(middle / perRow) - (count >> 1);
  const firstRow = Math.max(0, Math.min(centred, Math.ceil(units.length / perRow) - count));
  const rows = Array.from({ length: count }, (_, row) => {
    const start = (firstRow + row) * perRow;
    const cells = Array.from({ length: Math.min(perRow, units.length - start) }, (_, column) => {
      const unit = units[start + column];
      return element(
        offsets.includes(start + column) ? 'mark' : 'span',
        { className: unit ? '' : 'zero' },
        hex(unit, digits),
      );
    });
    return box('row', element('b', {}, hex(start, 5)), ...cells);
  });
  return box('hex', ...rows);
}

/** A block for each plane. Neighbouring bytes share one. On a screen of cells, it shows code points. */
export function hexView(device: AnyDevice, at: Point, address: PixelAddress): HTMLElement[] {
  const memory = memoryOf(device, at, address);
  const planes = memory.offsets.filter((offset) => !memory.offsets.includes(offset - 1));
  return planes.map((offset) => hexBlock(memory, offset, ROWS / planes.length));
}

/** Each of the pixel's bytes in binary, highest bit first. */
export function bitsView(vram: Uint8Array, { bytes }: PixelAddress): HTMLElement {
  const spell = ({ offset, mask }: PixelAddress['bytes'][number]): HTMLElement =>
    element(
      'span',
      {},
      ...BITS.map((bit) => element((mask >> bit) & 1 ? 'mark' : 'span', {}, String((vram[offset] >> bit) & 1))),
    );
  return box('bits', ...bytes.map(spell));
}
