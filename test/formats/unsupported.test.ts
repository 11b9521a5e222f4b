import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { decodeFile } from '../../src/index.js';
import { PICTURES } from './samples/pictures.js';
import { be32, bytes, failure, le16, le32, noise, utf8, zeros } from './support.js';

const refusalOf = (file, options?) => failure(() => decodeFile(file, options));

describe('a file that is not read', () => {
  it.each([
    ['WebP', bytes('RIFF', le32(10), 'WEBPVP8L')],
    ['TIFF', bytes('II*\0', le32(8))],
    ['TIFF', bytes('MM\0*', be32(8))],
    ['AVIF', bytes(be32(24), 'ftypmif1', zeros(4), 'mif1avif')],
    ['HEIC', bytes(be32(24), 'ftypheic', zeros(4), 'mif1heic')],
    ['MP4', bytes(be32(16), 'ftypisom', zeros(4))],
    ['ICO', bytes(le16(0, 1, 1), 16, 16, zeros(6), le32(40, 22), zeros(40))],
    ['PSD', bytes('8BPS\0\x01')],
    ['PDF', bytes('%PDF-1.7\n')],
    ['JPEG XL', bytes(0xff, 0x0a, 0)],
    ['TGA', bytes(0, 0, 2, zeros(9), le16(1, 1), 32, 8, zeros(4))],
    ['DDS', bytes('DDS ', le32(124))],
    ['PGM', bytes('P5\n1 1\n255\n\0')],
    ['XBM', utf8('#define a_width 8\n#define a_height 1\nstatic char a_bits[] = {0x01};')],
    ['XPM', utf8('/* XPM */\nstatic char *a[] = {"1 1 1 1", ". c red", "."};')],
    ['Type 1', bytes('%!PS-AdobeFont-1.0: Tiny')],
    ['xz', bytes('\xfd7zXZ\0')],
    ['tar', bytes('a.bdf', zeros(252), 'ustar', zeros(250))],
    ['Git LFS', utf8('version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n')],
    ['HTML', utf8('\n\n<!DOCTYPE html>\n<html lang="en"><svg></svg></html>')],
    ['JSON', utf8('{"message": "Not Found"}')],
    ['XML whose root is <Error>', utf8('<?xml version="1.0"?><Error><Code/></Error>')],
    ['plain text that begins "404: Not Found"', utf8('404: Not Found')],
    ['plain text that begins "Привет, мир"', Buffer.from('\ufeffПривет, мир\r\nagain', 'utf16le')],
    ['C source, whose largest array, b, has 3 bytes', utf8('char a[] = {1}; char b[] = {1, 2, 3};')],
    ['3000 bytes of binary data', noise(3000)],
    ['an empty file', zeros(0)],
  ])('is named, also inside gzip: %s', (name, file) => {
    for (const each of [file, gzipSync(file)])
      expect(refusalOf(each)).toMatchObject({
        code: 'unknown-format',
        offset: 0,
        message: expect.stringContaining(name),
      });
  });

  it('is named when another format was asked for', () => {
    expect(refusalOf(PICTURES.png, { format: 'okf' }).message).toBe('not okf: this is a file of the format png');
    expect(refusalOf(bytes('II*\0'), { sheet: { width: 1, height: 1 } }).message).toContain('TIFF');
  });

  it('has its text quoted harmlessly', () => {
    expect(refusalOf(utf8('a\u202eb\u009b')).message).toContain('"a\\u202Eb\\x9B"');
  });
});
