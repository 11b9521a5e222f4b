// The SIMD twins of TypedRuns.
//
// A sprite's runs are too short to repay a loop of their own. So each is done as one, two or four vectors, of which the
// later ones end with the run and may overlap the earlier.

import { firstBytes } from '../raster/vectors.as';

const WIDTH = 320;
const HEIGHT = 240;

const enum Job { Fill, Copy, KeyBytes, KeyWords }

/** What the target is to hold. `value` is the fill or the key. */
@inline
function result(job: Job, to: usize, from: usize, value: v128): v128 {
  if (job === Job.Fill) return value;
  const pixels = v128.load(from);
  if (job === Job.Copy) return pixels;
  return v128.bitselect(v128.load(to), pixels, job === Job.KeyWords ? i16x8.eq(pixels, value) : i8x16.eq(pixels, value));
}

/** Both are read before either is stored, because a load that overlaps a recent store waits for it. */
@inline
function twoVectors(job: Job, to: usize, from: usize, value: v128, second: usize): void {
  const a = result(job, to, from, value);
  const b = result(job, to + second, from + second, value);
  v128.store(to, a);
  v128.store(to + second, b);
}

@inline
function fourVectors(job: Job, to: usize, from: usize, value: v128, third: usize): void {
  const a = result(job, to, from, value);
  const b = result(job, to + 16, from + 16, value);
  twoVectors(job, to + third, from + third, value, 16);
  v128.store(to, a);
  v128.store(to, b, 16);
}

/** All in bytes. */
@inline
function eachRun(job: Job, to: usize, toStride: usize, from: usize, fromStride: usize, length: usize, count: usize, value: v128): void {
  const end = to + count * toStride;
  if (length < 16) {
    const inRun = firstBytes(length);
    for (; to < end; to += toStride, from += fromStride) v128.store(to, v128.bitselect(result(job, to, from, value), v128.load(to), inRun));
  } else if (length <= 32) {
    const second = length - 16;
    // Four runs a turn, since the loop's own work costs as much as theirs.
    for (; count >= 4; count -= 4) {
      twoVectors(job, to, from, value, second);
      twoVectors(job, to += toStride, from += fromStride, value, second);
      twoVectors(job, to += toStride, from += fromStride, value, second);
      twoVectors(job, to += toStride, from += fromStride, value, second);
      to += toStride;
      from += fromStride;
    }
    for (; to < end; to += toStride, from += fromStride) twoVectors(job, to, from, value, second);
  } else if (length <= 64) {
    for (; to < end; to += toStride, from += fromStride) fourVectors(job, to, from, value, length - 32);
  } else {
    const last = length - 32;
    for (; to < end; to += toStride, from += fromStride) {
      let at: usize = 0;
      for (; at + 32 < last; at += 64) fourVectors(job, to + at, from + at, value, 32);
      if (at < last) fourVectors(job, to + at, from + at, value, last - at);
      else twoVectors(job, to + last, from + last, value, 16);
    }
  }
}

/** The clip is here because these few sums cost several times as much in JavaScript, where each is checked. */
@inline
function place(job: Job, page: usize, size: i32, x: i32, y: i32, width: i32, height: i32, source: usize, stride: i32, value: v128): void {
  const left = max(x, 0);
  const bottom = min(y + height, HEIGHT);
  const count = min(x + width, WIDTH) - left;
  const length = bottom - max(y, 0);
  if (count <= 0 || length <= 0) return;
  const to = page + ((left + 1) * HEIGHT - bottom) * size;
  const from = source + ((left - x) * stride + y + height - bottom) * size;
  eachRun(job, to, HEIGHT * size, from, stride * size, length * size, count, value);
}

export function fill(page: usize, size: i32, x: i32, y: i32, width: i32, height: i32, value: i32): void {
  place(Job.Fill, page, size, x, y, width, height, 0, 0, size === 2 ? i16x8.splat(<i16>value) : i8x16.splat(<i8>value));
}

export function copy(page: usize, size: i32, x: i32, y: i32, width: i32, height: i32, source: usize, stride: i32, key: i32): void {
  if (key < 0 && size === 2) place(Job.Copy, page, 2, x, y, width, height, source, stride, i32x4.splat(0));
  else if (key < 0) place(Job.Copy, page, 1, x, y, width, height, source, stride, i32x4.splat(0));
  else if (size === 2) place(Job.KeyWords, page, 2, x, y, width, height, source, stride, i16x8.splat(<i16>key));
  else place(Job.KeyBytes, page, 1, x, y, width, height, source, stride, i8x16.splat(<i8>key));
}
