// Callers speak in pixels on every device. Here text is laid out in cells or in dots, each a `unit` of pixels.

import { checkInteger } from '../../../hw/check.js';
import { checkRect, type Rect, type Size } from '../../../hw/raster/clip.js';
import type { TextMetrics, TextOptions } from '../text/options.js';

export function scaleRect({ x, y, width, height }: Rect, unit: Size): Rect {
  return { x: x * unit.width, y: y * unit.height, width: width * unit.width, height: height * unit.height };
}

/** The units that lie wholly inside. */
function unitsInside({ x, y, width, height }: Rect, unit: Size): Rect {
  const left = Math.ceil(x / unit.width);
  const top = Math.ceil(y / unit.height);
  return {
    x: left,
    y: top,
    width: Math.max(0, Math.floor((x + width) / unit.width) - left),
    height: Math.max(0, Math.floor((y + height) / unit.height) - top),
  };
}

export function optionsInUnits(options: TextOptions, unit: Size): TextOptions {
  const { wrap, clip } = options;
  const divide = (name: 'x' | 'y' | 'charSpacing' | 'lineSpacing', size: number): number | undefined =>
    options[name] === undefined ? undefined : Math.floor(checkInteger(name, options[name]) / size);
  return {
    ...options,
    x: divide('x', unit.width),
    y: divide('y', unit.height),
    charSpacing: divide('charSpacing', unit.width),
    lineSpacing: divide('lineSpacing', unit.height),
    wrap: typeof wrap === 'number' ? Math.max(1, Math.floor(checkInteger('wrap', wrap, 1) / unit.width)) : wrap,
    clip: clip && unitsInside(checkRect('clip', clip), unit),
  };
}

export function metricsInPixels(metrics: TextMetrics, unit: Size): TextMetrics {
  const { width, height, advance, ink, cursor } = metrics;
  return {
    ...metrics,
    width: width * unit.width,
    height: height * unit.height,
    advance: advance * unit.width,
    ink: scaleRect(ink, unit),
    cursor: { x: cursor.x * unit.width, y: cursor.y * unit.height },
  };
}
