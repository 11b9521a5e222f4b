import { deflateSync } from 'node:zlib';
import { decode } from 'fast-png';
import { describe, expect, it } from 'vitest';
import { decodePicture, encodePng } from '../../src/index.js';
import { chunk, PICTURES, pngFile, pngOf } from './samples/pictures.js';
import { be16, be32, bytes, failure, frameOf, patch, rgba, seeded, zeros } from './support.js';

const KINDS = [
  ...[1, 2, 4, 8, 16].map((depth) => ['grey', depth, 0, 1]),
  ...[1, 2, 4, 8].map((depth) => ['indexed', depth, 3, 1]),
  ...[8, 16].flatMap((depth) => [
    ['RGB', depth, 2, 3],
    ['grey and alpha', depth, 4, 2],
    ['RGBA', depth, 6, 4],
  ]),
];
const PALETTE = Array.from({ length: 256 }, (_, index) => [index, 255 - index, index ^ 0x55]);

describe('reading PNG', () => {
  it.each(KINDS)('reads %s at %i bits, plain and interlaced, under every filter', (_, depth, colorType, channels) => {
    const random = seeded(depth * 10 + colorType);
    const expand = (samples) => {
      const [a, b, c, d] = samples.map((sample) => Math.round((sample / (2 ** depth - 1)) * 255));
      if (colorType === 3) return [...PALETTE[samples[0]], 255];
      return [
        [a, a, a, 255],
        [a, a, a, b],
        [a, b, c, 255],
        [a, b, c, d],
      ][channels - 1];
    };
    // The small sizes leave some of the seven passes empty.
    for (const [width, height] of [
      [1, 1],
      [3, 2],
      [2, 5],
      [13, 11],
    ]) {
      const list = (length, make) => Array.from({ length }, make);
      const pixels = list(height, () => list(width, () => list(channels, () => random(2 ** depth))));
      const chunks = colorType === 3 ? [chunk('PLTE', PALETTE.slice(0, 2 ** depth))] : [];
      for (const interlace of [0, 1]) {
        const picture = decodePicture(pngFile({ pixels, colorType, depth, interlace, chunks }));
        expect([picture.width, [...picture.data]]).toEqual([width, pixels.flat().flatMap(expand)]);
      }
    }
  });

  it('takes alpha for a palette from tRNS, and leaves the later entries opaque', () => {
    expect(rgba(decodePicture(PICTURES.pngInterlaced)).slice(0, 3)).toEqual([0x10203000, 0xff000080, 0x00ff00ff]);
  });

  it('clears the one grey or colour that tRNS names, comparing all 16 bits', () => {
    const alphas = (fields, ...key) =>
      rgba(decodePicture(pngFile({ ...fields, chunks: [chunk('tRNS', be16(...key))] }))).map((pixel) => pixel & 0xff);
    expect(alphas({ colorType: 0, depth: 2, pixels: [[[1], [2]]] }, 2)).toEqual([255, 0]);
    expect(
      alphas(
        {
          colorType: 2,
          depth: 16,
          pixels: [
            [
              [1, 2, 3],
              [1, 2, 4],
            ],
          ],
        },
        1,
        2,
        3,
      ),
    ).toEqual([0, 255]);
  });

  it('skips chunks that it does not need, even damaged ones', () => {
    const file = pngFile({ colorType: 0, pixels: [[[9]]], chunks: [patch(chunk('tEXt', 'a\0b'), 8, 'z')] });
    expect(rgba(decodePicture(file))).toEqual([0x090909ff]);
  });

  const header = (width, height, depth = 8, colorType = 0) => [be32(width, height), depth, colorType, 0, 0, 0];
  const data = (...parts) => chunk('IDAT', deflateSync(bytes(parts)));

  it.each([
    ['a wrong checksum', patch(PICTURES.png, 19, 4), 'checksum', 29],
    ['a depth that its colour type lacks', pngOf(header(1, 1, 4, 2), data(0, 0)), 'corrupt', 16],
    ['indices without a palette', pngOf(header(1, 1, 8, 3), data(0, 0)), 'corrupt', 16],
    ['no width', pngOf(header(0, 1), data(0)), 'corrupt', 16],
    ['a sixth filter', pngOf(header(1, 1), data(5, 0)), 'corrupt', 41],
    ['too few rows', pngOf(header(1, 2), data(0, 0)), 'corrupt', 41],
    ['data that is not deflated', pngOf(header(1, 1), chunk('IDAT', 'not deflated')), 'corrupt', 41],
    ['more than 64 million pixels', pngOf(header(8001, 8000), data(0)), 'too-large', 16],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodePicture(file))).toMatchObject({ code, format: 'png', offset });
  });

  it('reads the pixels of a stream that goes on beyond them', () => {
    expect(rgba(decodePicture(pngOf(header(1, 1), data(0, 7, zeros(100_000)))))).toEqual([0x070707ff]);
  });
});

describe('writing PNG', () => {
  it('writes a file in which another decoder finds the same pixels', () => {
    const frame = frameOf(2, [0x01020304, 0xff000000, 0x00ff00ff, 0x80808080]);
    const { width, height, data } = decode(encodePng(frame));
    expect([width, height, [...data]]).toEqual([2, 2, [...frame.data]]);
  });
});
