import { checkInteger } from '../../hw/check.js';
import { bytesOf, type Frame, pixelWords } from '../../hw/display.js';
import { checkRect, partOf, type Rect } from '../../hw/raster/clip.js';
import { alignUp, simd } from '../../hw/simd/core.js';

/** Without these, comparison is exact. */
export interface CompareOptions {
  /** Compares only this part. */
  readonly region?: Rect;
  readonly ignore?: readonly Rect[];
  /** A pixel counts as equal if no channel is off by more than this, from 0 to 255. */
  readonly maxChannelStep?: number;
  /** The frames count as equal if no more than this many pixels differ. */
  readonly maxDifferentPixels?: number;
}

export interface Comparison {
  /** Within the tolerance. */
  readonly equal: boolean;
  readonly differentPixels: number;
  /** The box around them. */
  readonly bounds: Rect | undefined;
  /** The first, in reading order. */
  readonly first: { readonly x: number; readonly y: number } | undefined;
}

/** Rows are compared this many bytes at a time, so that the copies stay in the first-level cache. */
const BAND_BYTES = 16384;

/** 1 for each row that may differ. */
function markChangedRows(a: Frame, b: Frame): Uint8Array {
  const { width, height } = a;
  const marks = new Uint8Array(height).fill(1);
  const rowBytes = width * 4;
  const band = Math.max(1, Math.floor(BAND_BYTES / rowBytes));
  const secondAt = alignUp(band * rowBytes);
  const core = simd(2 * secondAt + height);
  if (!core) return marks;
  const [first, second] = [bytesOf(a.data), bytesOf(b.data)];
  for (let row = 0; row < height; row += band) {
    core.memory.set(first.subarray(row * rowBytes, (row + band) * rowBytes));
    core.memory.set(second.subarray(row * rowBytes, (row + band) * rowBytes), secondAt);
    core.kernels.markChangedRows(0, secondAt, rowBytes, Math.min(band, height - row), 2 * secondAt + row);
  }
  marks.set(core.memory.subarray(2 * secondAt, 2 * secondAt + height));
  return marks;
}

function withinStep(a: number, b: number, step: number): boolean {
  for (let shift = 0; shift < 32; shift += 8)
    if (Math.abs(((a >>> shift) & 0xff) - ((b >>> shift) & 0xff)) > step) return false;
  return true;
}

function isIgnored(ignore: readonly Rect[], x: number, y: number): boolean {
  for (const rect of ignore)
    if (x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height) return true;
  return false;
}

/** @internal Also sets a byte of `marks` for each pixel that differs. */
export function comparePixels(actual: Frame, expected: Frame, options: CompareOptions, marks?: Uint8Array): Comparison {
  const { width, height } = actual;
  if (width !== expected.width || height !== expected.height)
    throw new RangeError(`the sizes differ: ${width}x${height} and ${expected.width}x${expected.height}`);
  const region = partOf(actual, 'region', options.region);
  if (region.width * region.height === 0)
    throw new RangeError(`the region is outside the ${width}x${height} frame, so nothing would be compared`);
  const ignore = (options.ignore ?? []).map((rect) => checkRect('ignore', rect));
  const step = checkInteger('maxChannelStep', options.maxChannelStep ?? 0, 0, 255);
  const allowed = checkInteger('maxDifferentPixels', options.maxDifferentPixels ?? 0, 0);
  const [a, b, changedRows] = [pixelWords(actual), pixelWords(expected), markChangedRows(actual, expected)];
  let [count, left, right, bottom] = [0, width, 0, 0];
  let first: Comparison['first'];
  for (let y = region.y; y < region.y + region.height; y++) {
    if (!changedRows[y]) continue;
    for (let at = y * width + region.x, end = at + region.width; at < end; at++) {
      if (a[at] === b[at]) continue;
      const x = at - y * width;
      if ((step > 0 && withinStep(a[at], b[at], step)) || isIgnored(ignore, x, y)) continue;
      count++;
      first ??= { x, y };
      if (x < left) left = x;
      if (x > right) right = x;
      bottom = y;
      if (marks) marks[at] = 1;
    }
  }
  return {
    equal: count <= allowed,
    differentPixels: count,
    first,
    bounds: first && { x: left, y: first.y, width: right - left + 1, height: bottom - first.y + 1 },
  };
}

/** The frames must have the same size. */
export function compareFrames(actual: Frame, expected: Frame, options: CompareOptions = {}): Comparison {
  return comparePixels(actual, expected, options);
}
