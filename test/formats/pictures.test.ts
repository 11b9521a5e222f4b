import { describe, expect, it } from 'vitest';
import { decodePicture } from '../../src/index.js';
import { bmpFile, COLORS, PICTURES, packRow, pcxFile } from './samples/pictures.js';
import { bytes, failure, le16, le32, patch, rgba, zeros } from './support.js';

const pixelsOf = (file, options?) => rgba(decodePicture(file, options));
const colorsAt = (...indices) => indices.map((index) => COLORS[index] * 256 + 255);

describe('BMP', () => {
  it('stores blue first and the bottom row first, unless the height is negative', () => {
    expect(pixelsOf(PICTURES.bmp)).toEqual([0x060504ff, 0x030201ff]);
    expect(pixelsOf(patch(PICTURES.bmp, 22, le32(-2)))).toEqual([0x030201ff, 0x060504ff]);
  });

  it.each([12, 40, 64, 108, 124])(
    'reads 1, 2, 4 and 8 bits through the palette after a header of %i bytes',
    (headerSize) => {
      for (const depth of [1, 2, 4, 8]) {
        const [bottom, top] = [
          [1, 0, 0, 1, 1, 0, 1, 0, 1],
          [0, 1, 1, 1, 0, 0, 0, 0, 0],
        ];
        const rows = [bottom, top].map((row) => packRow(row, depth));
        const file = bmpFile({ width: 9, height: 2, depth, headerSize, palette: COLORS.slice(0, 2), rows });
        expect(pixelsOf(file)).toEqual(colorsAt(...top, ...bottom));
      }
    },
  );

  it('takes 16 bits as 555, unless masks say otherwise', () => {
    const file = bmpFile({ width: 2, height: 1, depth: 16, rows: [le16(0x7c00, 0x0210)] });
    expect(pixelsOf(file)).toEqual([0xff0000ff, 0x008484ff]);
    expect(pixelsOf(PICTURES.bmpMasked)).toEqual([0xff0000ff, 0x008284ff]);
  });

  it('uses the fourth byte as alpha only if a mask says so and some pixel has any', () => {
    const read = (fields, ...words) =>
      pixelsOf(bmpFile({ width: 2, height: 1, depth: 32, rows: [le32(...words)], ...fields }));
    const masked = { compression: 3, headerSize: 124, masks: [0xff0000, 0xff00, 0xff, 0xff000000] };
    expect(read({}, 0x80112233, 0)).toEqual([0x112233ff, 0xff]);
    expect(read(masked, 0x80112233, 0)).toEqual([0x11223380, 0]);
    expect(read(masked, 0x112233, 0)).toEqual([0x112233ff, 0xff]);
  });

  it('unpacks runs, literals and jumps', () => {
    expect(pixelsOf(PICTURES.bmpRle8)).toEqual(colorsAt(0, 0, 0, 3, 3, 1, 1, 2, 3, 2));
    expect(pixelsOf(PICTURES.bmpRle4)).toEqual(colorsAt(1, 2, 1, 3, 2, 1, 0, 3));
  });

  it.each([
    ['JPEG inside', patch(PICTURES.bmp, 30, le32(4)), 'unsupported', 14],
    ['a negative width', patch(PICTURES.bmp, 18, le32(-1)), 'corrupt', 18],
    ['more than 64 million pixels', patch(PICTURES.bmp, 18, le32(2 ** 31 - 1, -(2 ** 31))), 'too-large', 18],
    ['more rows than the file has', patch(PICTURES.bmp, 18, le32(8000, 8000)), 'truncated', 62],
    ['a vast picture in a few runs', patch(PICTURES.bmpRle4, 18, le32(8000, 8000)), 'truncated', 80],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodePicture(file))).toMatchObject({ code, format: 'bmp', offset });
  });
});

describe('PCX', () => {
  it('drops the padding of each row, and takes the palette from after the pixels', () => {
    expect(pixelsOf(PICTURES.pcx)).toEqual([5, 5, 200, 9, 9, 9].map((red) => red * 2 ** 24 + 0x0102ff));
  });

  it('finds a palette at the end of the file when something lies before it', () => {
    const file = bytes(PICTURES.pcx.subarray(0, -769), zeros(3), PICTURES.pcx.subarray(-769));
    expect(pixelsOf(file)[0]).toBe(0x050102ff);
  });

  it('shows greys when there is no palette, and warns', () => {
    const picture = decodePicture(PICTURES.pcx.subarray(0, -769));
    expect([rgba(picture)[0], picture.warnings]).toEqual([0x050505ff, [expect.stringContaining('no palette')]]);
  });

  it('lets a run cross from one plane to the next', () => {
    expect(pixelsOf(PICTURES.pcx24)).toEqual([0x010103ff, 0x010204ff]);
  });

  it('reads a fourth plane as alpha, and unpacked rows', () => {
    const file = pcxFile({
      width: 1,
      height: 1,
      depth: 8,
      planes: 4,
      bytesPerLine: 1,
      packed: 0,
      data: [0xc1, 2, 3, 4],
    });
    expect(pixelsOf(file)).toEqual([0xc1020304]);
  });

  it('takes bit k of an index from plane k, or several bits from one plane', () => {
    expect(pixelsOf(PICTURES.pcxPlanes)).toEqual(colorsAt(0, 1, 2, 3));
    const file = pcxFile({ width: 3, height: 1, depth: 4, bytesPerLine: 2, palette: COLORS, data: [0x31, 0x20] });
    expect(pixelsOf(file)).toEqual(colorsAt(3, 1, 2));
  });

  it('shows one bit as black and white when the header has no colours', () => {
    expect(pixelsOf(pcxFile({ width: 2, height: 1, depth: 1, bytesPerLine: 1, data: [0x40] }))).toEqual([
      0xff, 0xffffffff,
    ]);
  });

  it.each([
    ['two planes of 8 bits', patch(PICTURES.pcx24, 65, 2), 'unsupported', 65],
    ['rows too short for the width', patch(PICTURES.pcx24, 66, 1), 'corrupt', 66],
    ['a right edge left of the left', patch(PICTURES.pcx24, 8, le16(0)), 'corrupt', 4],
    ['more than 64 million pixels', patch(PICTURES.pcx24, 8, le16(65535, 65535)), 'too-large', 4],
  ])('refuses %s', (_, file, code, offset) => {
    expect(failure(() => decodePicture(file))).toMatchObject({ code, format: 'pcx', offset });
  });
});

describe('GP32 sprites', () => {
  const [RED, BLUE] = [0xfb0000ff, 0x0404ffff];

  it("reads Mirko's upright, under either signature", () => {
    for (const file of [PICTURES.mirko, patch(PICTURES.mirko, 0, 'GP32')]) expect(pixelsOf(file)).toEqual([RED, BLUE]);
  });

  it('does not take text that starts with GP32 for one', () => {
    expect(failure(() => decodePicture(bytes('GP32 is a console'))).code).toBe('unknown-format');
  });

  it("reads the SDK's by columns from the bottom, and finds the padding from the length", () => {
    const sprite = { width: 2, height: 2, depth: 16 };
    for (const gap of [zeros(0), zeros(4)]) {
      const file = bytes(le16(0xf800, 0x003f), gap, le16(0, 0xf800), gap);
      expect(pixelsOf(file, { sprite })).toEqual([BLUE, RED, RED, 0xff]);
    }
  });

  it('reads 8 bits through the system palette, RRRGGGBB', () => {
    const picture = decodePicture(bytes(0xe0, 0, 0, 0), { sprite: { width: 1, height: 1, depth: 8 } });
    expect([rgba(picture), picture.native]).toEqual([[RED], { machine: 'gp32', values: bytes(0xe0) }]);
  });

  it('lists the lengths that would fit when the size is wrong', () => {
    expect(failure(() => decodePicture(zeros(10), { sprite: { width: 2, height: 2, depth: 16 } }))).toMatchObject({
      code: 'needs-option',
      message: expect.stringMatching(/16 \(16 bits, padded to 8\) or 8 .* found 10/),
    });
  });

  it.each([{ width: Number.NaN }, { height: -1 }, { depth: 4 }, { padding: 2 }])(
    'refuses the argument %o at once',
    (wrong) => {
      expect(() => decodePicture(zeros(8), { sprite: { width: 1, height: 1, ...wrong } })).toThrow(RangeError);
    },
  );
});
