import { describe, expect, it } from 'vitest';
import { byteRows, packBits, toHex, unpackBits } from '../../src/codec/bits.js';
import { byteSum, crc16, crc32 } from '../../src/codec/checksum.js';
import { bytes, noise, slowCrc16, slowCrc32, zeros } from '../formats/support.js';

describe('one-bit rows', () => {
  it('pads rows to bytes, with the highest bit leftmost', () => {
    const pixels = bytes([1, 0, 0, 0, 0, 0, 0, 1, 1], [0, 1, 0, 0, 0, 0, 0, 0, 0]);
    const rows = byteRows({ width: 9, height: 2 });
    expect(packBits(pixels, 1, rows)).toEqual(bytes(0x81, 0x80, 0x40, 0x00));
    expect(unpackBits(bytes(0x81, 0xff, 0x40, 0x7f), rows, 1)).toEqual(pixels);
  });

  it('starts at any bit of a row whose lowest bit is leftmost', () => {
    const rows = { width: 3, height: 1, start: 1, stride: 2, order: 'lsb-first', firstBit: 7 };
    expect(unpackBits(bytes(0xff, 0x80, 0x02), rows, 255)).toEqual(bytes(255, 0, 255));
    expect(packBits(bytes(128, 127, 255), 0x80, rows, zeros(3))).toEqual(bytes(0, 0x80, 0x02));
  });

  it('spells bytes as two capital digits each', () => {
    expect(toHex(bytes(0, 0x0a, 0xff))).toBe('000AFF');
  });
});

describe('checksums', () => {
  it('gives the published check values for "123456789"', () => {
    expect([crc16(bytes('123456789')), crc32(bytes('123456789'))]).toEqual([0x31c3, 0xcbf43926]);
  });

  it('agrees with the bit-by-bit definitions', () => {
    for (const data of [0, 1, 7, 1001].map((length) => noise(length)))
      expect([crc16(data), crc32(data)]).toEqual([slowCrc16(data), slowCrc32(data)]);
  });

  it("sums bytes as in the FONTCHARACTER specification's example", () => {
    expect(byteSum(bytes(0xff, 0x02, 0x03))).toBe(0x104);
  });
});
