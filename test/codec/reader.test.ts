import { describe, expect, it } from 'vitest';
import { ByteReader } from '../../src/codec/reader.js';
import { pcxRle } from '../../src/codec/rle/pcx.js';
import { ByteWriter } from '../../src/codec/writer.js';
import { bytes, failure, fromHex, zeros } from '../formats/support.js';

const LAYOUT = { magic: 2, count: 'u16', shift: 'i8' } as const;

describe('ByteReader', () => {
  it.each([
    ['u8', 0xfe, 0xfe],
    ['i8', -2, -2],
    ['u16', 0x80fe, 0xfe80],
    ['i16', 0x80fe - 0x10000, 0xfe80 - 0x10000],
    ['u32', 0x020180fe, 0xfe800102],
    ['i32', 0x020180fe, 0xfe800102 - 2 ** 32],
  ])('reads %s in both byte orders', (type, little, big) => {
    const read = (littleEndian) => new ByteReader(fromHex('fe800102'), 'x', littleEndian).number(type, 'it');
    expect([read(true), read(false)]).toEqual([little, big]);
  });

  it('counts from the start of a view, not of its buffer', () => {
    expect(new ByteReader(fromHex('ffff3412').subarray(2), 'x').number('u16', 'it')).toBe(0x1234);
  });

  it('reports a file that is cut short at its end, and says what was being read and from where', () => {
    const reader = new ByteReader(zeros(10), 'okf');
    expect(failure(() => reader.seek(8, 'it').take(4, 'the widths'))).toEqual({
      code: 'truncated',
      format: 'okf',
      offset: 10,
      message: 'okf, at byte 10: expected 4 bytes of the widths from byte 8, but the file ends here',
    });
    expect(failure(() => reader.seek(11, 'the mask'))).toMatchObject({ code: 'truncated', offset: 10 });
  });

  it('calls a negative size corrupt', () => {
    expect(failure(() => new ByteReader(zeros(4), 'x').take(-1, 'it')).code).toBe('corrupt');
  });

  it('points an error at the field of a header that is wrong', () => {
    const reader = new ByteReader(bytes('...AB', 1, 2, 0xff), 'x').seek(3, 'it');
    const [fields, fault] = reader.header(LAYOUT);
    expect(fields).toEqual({ magic: 'AB', count: 0x0201, shift: -1 });
    expect(fault('shift', 'a shift of 0').message).toBe('x, at byte 7: expected a shift of 0, found -1');
  });

  it('remembers the furthest byte that was read', () => {
    const reader = new ByteReader(zeros(20), 'x');
    reader.seek(10, 'it').skip(5, 'it');
    reader.seek(0, 'it').skip(2, 'it');
    expect(reader.extent).toBe(15);
  });

  it('refuses a count or an unpacked size that the file is too short for, before allocating it', () => {
    const reader = new ByteReader(zeros(20), 'x');
    expect(failure(() => reader.numbers('u32', 2 ** 40, 'it')).code).toBe('truncated');
    expect(failure(() => reader.unpack(pcxRle, 2 ** 40, undefined, 'it')).code).toBe('truncated');
  });

  it.each([
    ['pixels', 64_000_000],
    ['cells', 4_000_000],
    ['glyphs', 250_000],
  ])('allows a file %s up to %i in all', (kind, limit) => {
    const reader = new ByteReader(zeros(0), 'x');
    reader.reserve(kind, limit - 1);
    reader.reserve(kind, 1);
    expect(failure(() => reader.reserve(kind, 1)).code).toBe('too-large');
  });

  it('allows a metric of 4096 either way, and no more', () => {
    const reader = new ByteReader(zeros(0), 'x');
    expect(reader.metric(-4096, 'it')).toBe(-4096);
    for (const value of [4097, -4097, Number.NaN])
      expect(failure(() => reader.metric(value, 'it')).code).toBe('too-large');
  });

  it('keeps each warning once, and twenty at most', () => {
    const reader = new ByteReader(zeros(0), 'x');
    for (let count = 0; count < 100; count++) reader.warn('irregular', `odd ${count >> 1}`);
    expect(reader.warned.warnings).toEqual(Array.from({ length: 20 }, (_, index) => `odd ${index}`));
  });
});

describe('ByteWriter', () => {
  it('writes signed and wide numbers in both byte orders', () => {
    const write = (little) =>
      new ByteWriter('x', little)
        .number('i16', -2, 'it')
        .number('u64', 2 ** 32 + 1, 'it')
        .finish();
    expect(write(true)).toEqual(fromHex('feff 0100000001000000'));
    expect(write(false)).toEqual(fromHex('fffe 0000000100000001'));
  });

  it('cuts or pads the strings of a struct, and writes zero for what is left out', () => {
    const writer = new ByteWriter('x').struct(LAYOUT, { magic: 'ABC', shift: -1 }).struct(LAYOUT, { magic: 'A' });
    expect(writer.finish()).toEqual(bytes('AB', 0, 0, 0xff, 'A', 0, 0, 0, 0));
  });

  it.each([
    ['u8', 256],
    ['u8', -1],
    ['i8', 128],
    ['i8', -129],
    ['u16', 1.5],
  ])('refuses to wrap a %s of %d', (type, value) => {
    expect(() => new ByteWriter('OKF').number(type, value, 'a width')).toThrow(`OKF cannot hold a width of ${value}`);
  });

  it('keeps what it has when it grows', () => {
    expect(new ByteWriter('x').bytes([7]).bytes(zeros(5000)).bytes([9]).finish()).toEqual(bytes(7, zeros(5000), 9));
  });
});
