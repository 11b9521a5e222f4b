import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { readDump } from '../../src/devices/dump.js';
import { extractFiles } from '../../src/formats/extract.js';
import { decodeFile, decodeFont, decodePicture } from '../../src/index.js';
import { cArray, WRAPPERS } from '../support/wrappers.js';
import { OPTIONS, SAMPLES } from './samples/all.js';
import { FONTS, PAGE } from './samples/fonts.js';
import { OKF } from './samples/okf.js';
import { bytes, failure, noise, zeros } from './support.js';

describe.each(Object.entries(WRAPPERS))('a file in %s', (_, wrap) => {
  it('is read as the plain one is, whatever its format', () => {
    // A shorter string is taken for a message.
    for (const [name, file] of SAMPLES.filter(([, { length }]) => length >= 16))
      expect(decodeFile(wrap(file), OPTIONS), name).toEqual(decodeFile(file, OPTIONS));
  });

  it("may be a sprite, a sheet, or a BMFont's page", () => {
    const sprite = { sprite: { width: 4, height: 3 } };
    const sheet = { sheet: { width: 1, height: 2 } };
    expect(decodePicture(wrap(noise(32)), sprite)).toEqual(decodePicture(noise(32), sprite));
    expect(decodeFont(wrap(PAGE), sheet)).toEqual(decodeFont(PAGE, sheet));
    expect(decodeFont(FONTS.bmfont, { readFile: () => wrap(PAGE) })).toEqual(decodeFont(FONTS.bmfont, OPTIONS));
  });

  it('may be a dump', () => {
    expect(readDump(wrap(noise(1024)))).toMatchObject({ bytes: noise(1024), device: 'casio', warnings: [] });
  });

  it('is searched by extract', () => {
    expect(extractFiles(wrap(bytes(noise(9), OKF.rle8))).map((find) => find.bytes)).toEqual([OKF.rle8]);
  });
});

describe('source with several arrays', () => {
  const palette = cArray(zeros(1024), 'palette');

  it('gives the sprite that has the size', () => {
    const options = { sprite: { width: 4, height: 3 } };
    expect(decodePicture(bytes(palette, cArray(noise(32))), options)).toEqual(decodePicture(noise(32), options));
  });

  it("gives the named device's dump, or else the longest", () => {
    const source = bytes(palette, cArray(noise(19200)));
    expect([readDump(source).device, readDump(source, 'casio').bytes]).toEqual(['psion3a', zeros(1024)]);
    expect(readDump(bytes(palette, cArray(noise(1024)))).warnings).toEqual([
      expect.stringContaining('first, palette,'),
    ]);
  });

  it('gives an array before a banner that looks like text art', () => {
    const banner = 'char *banner = "########\\n#......#\\n";';
    expect(decodeFile(bytes(banner, cArray(OKF.raw8))).format).toBe('okf');
  });

  it('gives the file of the format that was named', () => {
    expect(decodeFont(bytes(palette, cArray(FONTS.bdf)), { format: 'bdf' }).warnings).toEqual([]);
  });
});

describe('unwrapping', () => {
  const likeGzip = (length) => bytes(0x1f, 0x8b, 8, noise(length - 3));

  it('leaves alone a dump or a sprite that only begins as gzip does', () => {
    expect(readDump(likeGzip(1024)).bytes).toEqual(likeGzip(1024));
    expect(decodePicture(likeGzip(32), { sprite: { width: 4, height: 3 } }).width).toBe(4);
  });

  it('leaves alone a dump, a sprite or a ROM whose bytes happen to spell an array', () => {
    const likeSource = (length) => bytes('a[]={1};'.padEnd(length, '\xff'));
    expect(readDump(likeSource(1024)).bytes).toEqual(likeSource(1024));
    expect(decodePicture(likeSource(32), { sprite: { width: 4, height: 3 } }).width).toBe(4);
    expect(extractFiles(bytes(likeSource(0x10000), OKF.rle8))).toHaveLength(1);
  });

  it('blames gzip for a damaged one, inside an array too', () => {
    const cut = gzipSync(noise(1024)).subarray(0, 500);
    for (const job of [() => decodeFile(cArray(cut)), () => readDump(cut), () => extractFiles(cut)])
      expect(failure(job).format).toBe('gzip');
  });

  it('stops after 8 wrappers', () => {
    const zipped = (times) => (times === 0 ? OKF.raw8 : gzipSync(zipped(times - 1)));
    expect(decodeFile(zipped(8)).format).toBe('okf');
    expect(failure(() => decodeFile(zipped(9)))).toMatchObject({ code: 'too-large', format: 'file' });
  });
});
