// Fields that change a picture's pixels, and that few files use.

import { describe, expect, it } from 'vitest';
import { createDevice, decodePicture } from '../../src/index.js';
import { tintPicture } from '../../src/model/picture.js';
import { NODE_CANVAS } from '../../src/node/canvas.js';
import { withoutCanvas } from '../support/canvas.js';
import { pillow, withoutPillow } from '../support/pillow.js';
import { OPTIONS } from './samples/all.js';
import { lettersOf } from './samples/animations.js';
import { OC } from './samples/opencomputers.js';
import {
  bmpFile,
  COLORS,
  chunk,
  exif,
  exifSegment,
  jpegFile,
  PICTURES,
  pcxFile,
  pngFile,
  segment,
} from './samples/pictures.js';
import { be16, bytes, failure, le16, le32, patch, rgba, rowsOf, utf8, zeros } from './support.js';

const colorsOf = (file) => rgba(decodePicture(file)).map((pixel) => pixel >>> 8);
const codesOf = ({ warningDetails = [] }) => warningDetails.map(({ code }) => code);
const withCanvas = (file) => decodePicture(typeof file === 'string' ? utf8(file) : file, { canvas: NODE_CANVAS });
/** How the stored rows 123 and 456 are shown in each of Exif's orientations. */
const ORIENTATIONS = ['123/456', '321/654', '654/321', '456/123', '14/25/36', '41/52/63', '63/52/41', '36/25/14'].map(
  (shown, index) => [index + 1, shown],
);

it.each([
  ['a PNG of another compression', patch(PICTURES.png, 26, 1), 'compression and filter method 0'],
  ["Apple's PNG", bytes(PICTURES.png.subarray(0, 8), chunk('CgBI', zeros(4)), PICTURES.png.subarray(8)), 'Apple'],
  ['a PNG with an unknown critical chunk', pngFile({ colorType: 0, pixels: [[[0]]], chunks: [chunk('ABcD')] }), 'ABcD'],
  ['a PNG inside a BMP', bmpFile({ width: 1, height: 1, depth: 0, compression: 5 }), 'a PNG'],
  ["OS/2's Huffman BMP", bmpFile({ width: 1, height: 1, depth: 1, compression: 3, headerSize: 64 }), 'Huffman'],
  ['a lossless JPEG', jpegFile([], 0xc3), 'lossless'],
  ['a JPEG of 12 bits', jpegFile([], 0xc1, 12), '8 bits a sample'],
  ['another variant of CTIF', patch(OC.ctif8, 5, 1), 'variant'],
])('refuses %s by name', (_, file, words) => {
  const { code, message } = failure(() => decodePicture(file, { ...OPTIONS, ignoreChecksum: true }));
  expect([code, message]).toEqual(['unsupported', expect.stringContaining(words)]);
});

describe('PNG', () => {
  it.each(ORIENTATIONS)('turns upright from orientation %i', (orientation, shown) => {
    const pixels = [
      [[1], [2], [3]],
      [[4], [5], [6]],
    ];
    const picture = decodePicture(pngFile({ colorType: 0, pixels, chunks: [chunk('eXIf', exif(orientation, 'II'))] }));
    const levels = rgba(picture).map((pixel) => pixel >>> 24);
    expect(
      rowsOf(levels, picture.width)
        .map((row) => row.join(''))
        .join('/'),
    ).toBe(shown);
  });

  it('ignores the unused bits of a clear colour, and a clear colour where there is alpha', () => {
    const alphaOf = (colorType, pixel, key) =>
      decodePicture(pngFile({ colorType, pixels: [[pixel]], chunks: [chunk('tRNS', key)] })).data[3];
    expect([alphaOf(0, [7], be16(0xff07)), alphaOf(4, [7, 200], be16(7, 7))]).toEqual([0, 200]);
  });
});

describe('BMP', () => {
  const pixel = { width: 1, height: 1, depth: 32, rows: [[1, 2, 3, 128]] };

  it('heeds the alpha mask of a later header without bit fields, and the fourth byte of no other', () => {
    expect(rgba(decodePicture(bmpFile({ ...pixel, headerSize: 124, masks: [0, 0, 0, 0xff000000] })))).toEqual([
      0x03020180,
    ]);
    expect(rgba(decodePicture(bmpFile({ ...pixel, headerSize: 124 })))).toEqual([0x030201ff]);
  });

  it("reads OS/2's short header", () => {
    expect(colorsOf(bytes('BM', le32(34, 0, 30, 16, 1, 1), le16(1, 24), 1, 2, 3, 0))).toEqual([0x030201]);
  });

  it('warns of an index past the palette', () => {
    const file = bmpFile({ width: 1, height: 1, depth: 8, palette: COLORS, rows: [[4]] });
    expect(codesOf(decodePicture(file))).toEqual(['irregular']);
  });

  it.each([
    ['pixels that start inside the header', patch(PICTURES.bmp, 10, le32(0))],
    ['masks that are all zero', bmpFile({ ...pixel, compression: 3, masks: [0, 0, 0] })],
  ])('refuses %s', (_, file) => {
    expect(failure(() => decodePicture(file)).code).toBe('corrupt');
  });
});

describe('PCX', () => {
  const nibbles = { width: 2, height: 1, depth: 4, bytesPerLine: 2, data: [0x16, 0] };

  it.each([0, 3])("has the EGA's colours in version %i, unless its header holds others", (version) => {
    const file = patch(pcxFile(nibbles), 1, version);
    expect([colorsOf(file), decodePicture(file).warnings]).toEqual([[0x0000aa, 0xaa5500], []]);
    expect(colorsOf(patch(pcxFile({ ...nibbles, palette: COLORS }), 1, version))).toEqual([COLORS[1], 0]);
  });

  it('is not shown all black for want of a palette', () => {
    const file = pcxFile(nibbles);
    expect([colorsOf(file), codesOf(decodePicture(file))]).toEqual([[0x0000aa, 0xaa5500], ['irregular']]);
  });

  it.each([
    [0x00, [0x0000aa, 0x00aa00, 0xaa0000, 0xaa5500]],
    [0x60, [0x0000aa, 0x55ffff, 0xff55ff, 0xffffff]],
  ])("takes a CGA picture's colours from the choice %i", (choice, colors) => {
    const cga = { width: 320, height: 1, depth: 2, bytesPerLine: 80, packed: 0, data: [0x1b, zeros(79)] };
    expect(colorsOf(pcxFile({ ...cga, palette: [0x100000, choice << 16] })).slice(0, 4)).toEqual(colors);
    expect(colorsOf(pcxFile({ ...cga, palette: COLORS })).slice(0, 4)).toEqual(COLORS);
  });

  it('needs no palette if it says that it is grey', () => {
    const file = patch(pcxFile({ width: 1, height: 1, depth: 8, bytesPerLine: 2, data: [9, 0] }), 68, 2);
    expect([colorsOf(file), decodePicture(file).warnings]).toEqual([[0x090909], []]);
  });
});

describe.skipIf(withoutCanvas || withoutPillow)('JPEG', () => {
  /** Blocks of 8x8, whose greys are 40 times the digits of 123 over 456. */
  const stored = (mode = 'L', options = '') =>
    pillow(`
picture = Image.frombytes('L', (3, 2), bytes(range(40, 241, 40))).resize((24, 16), Image.NEAREST)
picture.convert('${mode}').save(out, 'JPEG', quality=95${options})`);
  const digitsOf = (picture) =>
    rowsOf(rgba(picture), picture.width)
      .filter((_, y) => y % 8 === 4)
      .map((row) =>
        row
          .filter((_, x) => x % 8 === 4)
          .map((pixel) => Math.round((pixel >>> 24) / 40))
          .join(''),
      )
      .join('/');
  const after = (file, ...segments) => bytes(file.subarray(0, 2), segments, file.subarray(2));

  it.each(ORIENTATIONS)('turns upright from orientation %i, once, also behind XMP', (orientation, shown) => {
    const file = stored();
    const xmp = segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0<x/>');
    expect(digitsOf(withCanvas(after(file, exifSegment(orientation, 'II'))))).toBe(shown);
    expect(digitsOf(withCanvas(after(file, xmp, 0xff, exifSegment(orientation))))).toBe(shown);
  });

  it.each([
    ['RGB', ', progressive=True'],
    ['CMYK', ''],
  ])('reads %s%s', (mode, options) => {
    expect(digitsOf(withCanvas(stored(mode, options)))).toBe('123/456');
  });

  it('warns of a file that is cut short, and of Exif data that is', () => {
    expect(codesOf(withCanvas(stored().subarray(0, -6)))).toEqual(['incomplete']);
    expect(codesOf(withCanvas(after(stored(), segment(0xe1, 'Exif\0\0MM'))))).toEqual(['irregular']);
  });
});

describe.skipIf(withoutCanvas)('SVG', () => {
  const XMLNS = 'xmlns="http://www.w3.org/2000/svg"';
  const HALF = '<rect width="2" height="2" fill="#f00"/>';
  const svg = (attributes, body = HALF) => `<svg ${XMLNS} ${attributes}>${body}</svg>`;
  const plain = svg('viewBox="0 0 4 2"');

  it.each([
    ['only a viewBox', plain],
    ['percentages', svg('width="100%" height="100%" viewBox="0,0,4,2"')],
    ['one side', svg("height = '2px' viewBox='0 0 4 2'")],
    ['no viewBox', svg('width="4" height="2"')],
    ['points and picas', svg('width="3pt" height="0.125pc" viewBox="0 0 4 2"')],
    ['a viewBox that starts elsewhere', svg('viewBox="-2 -1 4 2"', `<g transform="translate(-2 -1)">${HALF}</g>`)],
    [
      'a long comment with tags in it',
      `<?xml version="1.0"?>\n<!-- <b> <svg width="9"> ${'x'.repeat(99_000)} -->\n${plain}`,
    ],
    ['no namespace', `<svg viewBox="0 0 4 2"><defs><g id="a">${HALF}</g></defs><use xlink:href="#a"/></svg>`],
    [
      'a prefix',
      '<s:svg xmlns:s="http://www.w3.org/2000/svg" viewBox="0 0 4 2"><s:rect width="2" height="2" fill="red"/></s:svg>',
    ],
    [
      "Illustrator's entities",
      `<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg">]><svg xmlns="&ns;" viewBox="0 0 4 2">${HALF}</svg>`,
    ],
    ['Latin-1', bytes(`<?xml version="1.0" encoding="ISO-8859-1"?><!-- \xa9 -->${plain}`)],
    ['UTF-16', new Uint8Array(Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${plain}`, 'utf16le'))],
  ])('reads one with %s', (_, file) => {
    const picture = withCanvas(file);
    expect([lettersOf(picture), picture.warnings]).toEqual(['rr../rr..', []]);
  });

  it.each([
    ['width="1in" height="25.4mm"', 96, 96],
    ['width="2em" viewBox="0 0 4 2"', 32, 16],
    ['viewBox="0 0 400000 200"', 4096, 2],
  ])('gives %s a size of %ix%i', (attributes, width, height) => {
    expect(withCanvas(svg(attributes))).toMatchObject({ width, height });
  });

  it.each([
    ['no size at all', svg(''), 'irregular'],
    ['a linked picture', svg('viewBox="0 0 4 2"', '<image href="a.png" width="1" height="1"/>'), 'skipped'],
    ['animation', svg('viewBox="0 0 4 2"', '<g><set attributeName="x" to="1"/></g>'), 'frames-lost'],
  ])('warns of %s', (_, file, code) => {
    expect(codesOf(withCanvas(file))).toEqual([code]);
  });

  it.each([
    ['with a viewBox', 'viewBox="0 0 2 2"', (picture) => picture],
    ['without one', 'width="2" height="2"', (picture) => picture],
    ['and tinted', 'viewBox="0 0 2 2"', (picture) => tintPicture(picture, 0)],
  ])('is drawn at the size at which it is fitted, %s', (_, attributes, change) => {
    const device = createDevice('casio');
    device.drawPicture(change(withCanvas(svg(attributes, '<path d="M0 0H2L0 2z"/>'))), { fit: true });
    const rows = rowsOf(rgba(device.scanOut()), 128);
    const misses = rows.map((row, y) => Math.abs(row.filter((pixel) => pixel === 0xff).length - (63.5 - y)));
    expect(Math.max(...misses)).toBeLessThan(1);
  });

  it('can be sent to a worker', () => {
    expect(lettersOf(structuredClone(withCanvas(plain)))).toBe('rr../rr..');
  });
});
