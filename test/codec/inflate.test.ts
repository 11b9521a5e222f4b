import { deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { gunzip, inflate } from '../../src/codec/inflate.js';
import { bytes, failure, noise, patch, zeros } from '../formats/support.js';

const TEXT = bytes('a font, or any other file');
const ZIPPED = bytes(gzipSync(TEXT));
const same = (a, b) => Buffer.compare(a, b) === 0;

describe('gunzip', () => {
  it('reads what zlib wrote', () => {
    expect(gunzip(ZIPPED)).toEqual(TEXT);
    expect(gunzip(bytes(gzipSync('')))).toEqual(zeros(0));
  });

  it('joins the members of a file that has several', () => {
    expect(gunzip(bytes(ZIPPED, gzipSync('!')))).toEqual(bytes(TEXT, '!'));
  });

  it.each([0x00, 0x1a, 0xff])('accepts padding with the byte %i', (filler) => {
    for (const count of [1, 4, 512, 3 << 20]) expect(gunzip(bytes(ZIPPED, zeros(count).fill(filler)))).toEqual(TEXT);
  });

  it('refuses data that does not match its checksum', () => {
    const stored = bytes(gzipSync(TEXT, { level: 0 }));
    const error = failure(() => gunzip(patch(stored, 20, '?')));
    expect(error).toMatchObject({ code: 'checksum', format: 'gzip', offset: stored.length - 8 });
  });

  it('refuses a file cut at any byte, and calls it truncated where deflated data is missing', () => {
    for (let length = 3; length < ZIPPED.length; length++) {
      const { code, offset } = failure(() => gunzip(ZIPPED.subarray(0, length)));
      if (length > 10 && length < ZIPPED.length - 8) expect([code, offset]).toEqual(['truncated', length]);
    }
  });

  it('calls a block of no known type corrupt', () => {
    expect(failure(() => gunzip(patch(ZIPPED, 10, 0x07))).code).toBe('corrupt');
  });

  it('stops at 64 MiB', () => {
    const member = gzipSync(zeros(1 << 20));
    expect(failure(() => gunzip(bytes(Array(4000).fill(member))))).toMatchObject({ code: 'too-large', format: 'gzip' });
  });
});

describe('inflate', () => {
  it('reads a stream that ends anywhere near the edge of the pieces that it is fed in', () => {
    const data = noise(16400);
    for (let length = 16360; length < data.length; length++) {
      const part = data.subarray(0, length);
      expect(same(inflate('zlib', deflateSync(part, { level: 0 }), length).data, part)).toBe(true);
    }
  });

  it('does not wade through all that follows a stream', () => {
    const { data } = inflate('zlib', bytes(deflateSync(TEXT), zeros(60 << 20)), 1000);
    expect(data).toEqual(TEXT);
  }, 5000);
});
