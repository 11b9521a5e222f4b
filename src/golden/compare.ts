import { checkInteger, checkOptions } from '../../hw/check.js';
import { bytesOf, checkFrame, type Frame, pixelWords } from '../../hw/display.js';
import { checkRect, partOf, type Rect } from '../../hw/raster/clip.js';
import { alignUp } from '../../hw/simd/core.js';
import { KERNELS } from './compare.generated.js';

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

/** @internal */
export const COMPARE_OPTIONS = ['region', 'ignore', 'maxChannelStep', 'maxDifferentPixels'] as const;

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

/**
 * For each row, the first column that may differ and the one after the last. Nothing, if typed arrays are to search.
 * The result lies in scratch memory, so it holds until the next kernel runs.
 */
function findChangedSpans(a: Frame, b: Frame): Int32Array | undefined {
  const { width, height } = a;
  const rowBytes = width * 4;
  const band = Math.max(1, Math.floor(BAND_BYTES / rowBytes));
  const secondAt = alignUp(band * rowBytes);
  const spansAt = 2 * secondAt;
  const core = KERNELS.onScratch(spansAt + height * 8);
  if (!core) return undefined;
  const first = bytesOf(a.data);
  const second = bytesOf(b.data);
  for (let row = 0; row < height; row += band) {
    core.memory.set(first.subarray(row * rowBytes, (row + band) * rowBytes));
    core.memory.set(second.subarray(row * rowBytes, (row + band) * rowBytes), secondAt);
    core.kernels.findChangedSpans(0, secondAt, rowBytes, Math.min(band, height - row), spansAt + row * 8);
  }
  return new Int32Array(core.memory.buffer, spansAt, height * 2);
}

/** The next place before `end` where the two differ, or else `end`. On its own, so that V8 compiles a tight loop. */
function nextChange(a: Int32Array, b: Int32Array, start: number, end: number): number {
  let at = start;
  while (
    at + 4 <= end &&
    ((a[at] ^ b[at]) | (a[at + 1] ^ b[at + 1]) | (a[at + 2] ^ b[at + 2]) | (a[at + 3] ^ b[at + 3])) === 0
  )
    at += 4;
  while (at < end && a[at] === b[at]) at++;
  return at;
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
  if (actual === expected) return { equal: true, differentPixels: 0, first: undefined, bounds: undefined };
  const a = pixelWords(actual);
  const b = pixelWords(expected);
  const spans = findChangedSpans(actual, expected);
  let count = 0;
  let left = width;
  let right = 0;
  let bottom = 0;
  let first: Comparison['first'];
  for (let y = region.y; y < region.y + region.height; y++) {
    const start = y * width + Math.max(region.x, spans ? spans[2 * y] : 0);
    const end = y * width + Math.min(region.x + region.width, spans ? spans[2 * y + 1] : width);
    for (let at = nextChange(a, b, start, end); at < end; at = nextChange(a, b, at + 1, end)) {
      const x = at - y * width;
      if ((step > 0 && withinStep(a[at], b[at], step)) || (ignore.length > 0 && isIgnored(ignore, x, y))) continue;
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
  return comparePixels(
    checkFrame(actual),
    checkFrame(expected),
    checkOptions('compareFrames', options, COMPARE_OPTIONS),
  );
}
