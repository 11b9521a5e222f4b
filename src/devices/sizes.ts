// A sample at several sizes, one under the other, to choose a size by.

import { checkObject } from '../../hw/check.js';
import type { Device } from '../firmware/device.js';
import type { Text, TextMetrics, TextOptions } from '../firmware/text/options.js';
import { checkFont, type Font } from '../model/font.js';
import { canRedraw, redraw } from '../model/redraw.js';

const MAX_SIZES = 64;

/** @internal Reads sizes as people write them: `8-14`, `9,12` or `8-10 16`. */
export function parseSizes(text: string): number[] {
  return text
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((part) => {
      const [first, last = first] = /^\d+(?:-\d+)?$/.test(part) ? part.split('-').map(Number) : [];
      if (!(last >= first && last - first < MAX_SIZES))
        throw new RangeError(`\`sizes\` must be up to ${MAX_SIZES} rising sizes, such as 8-14 or 9,12; not "${part}"`);
      return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    });
}

interface Row {
  readonly size: number;
  readonly height: number;
  /** Each `y` counts from the row's top. */
  readonly label: TextOptions & { readonly y: number };
  readonly sample: TextOptions & { readonly y: number };
}

function planRows(device: Device, text: Text, sizes: readonly number[], options: TextOptions): Row[] {
  const font = checkFont('font', checkObject('the options', options).font as Font);
  if (!canRedraw(font)) throw new RangeError('`sizes` needs a TrueType font, and this one is of bitmaps');
  if (!(sizes?.length >= 1 && sizes.length <= MAX_SIZES))
    throw new RangeError(`sizes must list from 1 to ${MAX_SIZES}`);
  const isLeft = (options.align ?? 'left') === 'left';
  const left = isLeft ? (options.x ?? 0) : 0;
  const widest = device.measureText(`${Math.max(...sizes)} `);
  // Digits stand on the baseline, which not every device's font states.
  const labelAscent = widest.ink.y + widest.ink.height;
  return sizes.map((size) => {
    const x = isLeft ? left + widest.advance : options.x;
    const sample = { ...options, font: redraw(font, { size }), x, y: 0, anchor: 'top' as const };
    const { height: line, ink } = device.measureText(text, sample);
    const ascent = ink.y - device.measureText(text, { ...sample, anchor: 'baseline' }).ink.y;
    // An accent may stand above its line.
    const baseline = Math.max(ascent, ascent - ink.y, labelAscent);
    const sampleTop = baseline - ascent;
    const label = { x: left, y: baseline - labelAscent, color: options.color, clip: options.clip };
    const height = Math.max(sampleTop + line, label.y + widest.height);
    return { size, height, label, sample: { ...sample, y: sampleTop } };
  });
}

/** Draws the text at each size of a TrueType font, from `y` down, after the size in the device's own font. */
export function drawSizes(device: Device, text: Text, sizes: readonly number[], options: TextOptions): TextMetrics[] {
  const rows = planRows(device, text, sizes, options);
  let top = options.y ?? 0;
  return rows.map(({ size, height, label, sample }) => {
    device.drawText(String(size), { ...label, y: top + label.y });
    const metrics = device.drawText(text, { ...sample, y: top + sample.y });
    top += height;
    return metrics;
  });
}

/** @internal The sizes, in groups that each fit the screen. */
export function groupSizes(device: Device, text: Text, sizes: readonly number[], options: TextOptions): number[][] {
  const groups: number[][] = [];
  let room = -1;
  for (const { size, height } of planRows(device, text, sizes, options)) {
    if (height > room) {
      groups.push([]);
      room = device.height - (options.y ?? 0);
    }
    groups[groups.length - 1].push(size);
    room -= height;
  }
  return groups;
}
