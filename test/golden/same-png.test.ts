// Node's zlib is the reference: it packs the rows in every kind of block, and says what a damaged stream holds.

import { constants, deflateSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { crc32 } from '../../src/codec/checksum.js';
import { isSurelyPngOf } from '../../src/golden/same-png.js';
import { encodePng, type Frame, setKernels } from '../../src/index.js';
import { between, forAll, type Random } from '../kernels/paths.js';

beforeEach(() => setKernels('simd'));
afterEach(() => setKernels('auto'));

const holds = (file: Uint8Array, frame: Frame) => isSurelyPngOf(file, frame, crc32);

/** Noise, runs and copies from far back, so that a stream has literals and matches of every length and distance. */
function patchwork(width: number, height: number, random: Random): Frame {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let at = 0; at < data.length; ) {
    const back = random(2) && at > 0 ? 1 + random(Math.min(at, 2 << random(15))) : 0;
    for (let left = 1 + random(2 << random(9)); left > 0 && at < data.length; left--, at++)
      data[at] = back ? data[at - back] : random(2 << random(8));
  }
  return { width, height, data };
}

function rowsOf({ width, height, data }: Frame): Buffer {
  const row = (y: number) => Buffer.from([0, ...data.subarray(y * width * 4, (y + 1) * width * 4)]);
  return Buffer.concat(Array.from({ length: height }, (_, y) => row(y)));
}

/** The frame's own PNG, with other packed data in it. */
function withData(frame: Frame, packed: Uint8Array): Buffer {
  const own = encodePng(frame);
  const chunk = Buffer.concat([Buffer.from('sizeIDAT'), packed, Buffer.alloc(4)]);
  chunk.writeUInt32BE(packed.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([own.subarray(0, 33), chunk, own.subarray(-12)]);
}

const packings = fc.constantFrom(
  { level: 0 },
  { level: 1, memLevel: 1 },
  { level: 9 },
  { strategy: constants.Z_FIXED },
  { strategy: constants.Z_HUFFMAN_ONLY },
  { strategy: constants.Z_RLE },
);

it('knows a frame in stored, fixed and dynamic blocks, and no frame that is a bit off', () => {
  forAll(fc.tuple(between(1, 200), between(1, 100), packings), 120, ([width, height, packing], random) => {
    const frame = patchwork(width, height, random);
    for (const file of [encodePng(frame), withData(frame, deflateSync(rowsOf(frame), packing))]) {
      expect(holds(file, frame)).toBe(true);
      for (const at of [0, frame.data.length - 1, random(frame.data.length), random(frame.data.length)]) {
        const data = frame.data.slice();
        data[at] ^= 1 << random(8);
        expect(holds(file, { width, height, data })).toBe(false);
      }
    }
  });
});

it('notices a change to any byte of a blank screen, which is all long matches', () => {
  const frame = { width: 70, height: 3, data: new Uint8ClampedArray(840) };
  const file = encodePng(frame);
  const missed = [...frame.data.keys()].filter((at) => holds(file, { ...frame, data: frame.data.with(at, 1) }));
  expect(missed).toEqual([]);
});

it('passes a damaged stream only if zlib still finds the same rows in it', () => {
  forAll(packings, 3000, (packing, random) => {
    const frame = patchwork(12, 6, random);
    const packed = deflateSync(rowsOf(frame), packing);
    packed[2 + random(packed.length - 6)] ^= 1 << random(8);
    if (holds(withData(frame, packed), frame)) expect(inflateRawSync(packed.subarray(2))).toEqual(rowsOf(frame));
  });
});

it('refuses rows that stop short or go on, another shape, and any damage to the file', () => {
  const frame = { width: 4, height: 2, data: new Uint8ClampedArray(32) };
  for (const length of [33, 35]) expect(holds(withData(frame, deflateSync(Buffer.alloc(length))), frame)).toBe(false);
  const file = encodePng(frame);
  expect(holds(file, frame)).toBe(true);
  expect(holds(file, { ...frame, width: 2, height: 4 })).toBe(false);
  for (const at of file.keys()) {
    expect(holds(file.subarray(0, at), frame)).toBe(false);
    expect(holds(file.with(at, file[at] ^ 1), frame)).toBe(false);
  }
});
