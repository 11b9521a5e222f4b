import fc from 'fast-check';
import { it } from 'vitest';
import { turnStrip } from '../../src/formats/gp32/okf/strip.js';
import { indexedFrame } from '../../src/model/picture.js';
import { between, expectSame, forAll, onBothPaths } from './paths.js';

const sizes = fc.record({ width: fc.oneof(between(1, 20), between(1, 1500)), height: between(1, 40) });

onBothPaths('expanding decoded bytes', () => {
  it("merges OKF's red, green and blue runs into columns of words with the intensity bit", () => {
    forAll(sizes, 100, ({ width, height }, random) => {
      const planes = new Uint8Array(width * height * 3).map(() => random(32));
      const expected = Array.from({ length: width * height }, (_, at) => {
        const red = (height - 1 - (at % height)) * width * 3 + Math.floor(at / height);
        return planes[red] * 2048 + planes[red + width] * 64 + planes[red + 2 * width] * 2 + 1;
      });
      const { bytes } = turnStrip(planes, undefined, 0, { width, height });
      expectSame(new Uint16Array(bytes.buffer, 0, width * height), expected);
    });
  });

  it('looks up palette indices, and shows those past the end as black', () => {
    forAll(fc.tuple(sizes, fc.constantFrom(2, 16, 256)), 60, ([{ width, height }, colors], random) => {
      const palette = Array.from({ length: colors }, () => random(2 ** 24));
      const indices = new Uint8Array(width * height).map(() => random(256));
      const expected = [...indices]
        .map((index) => palette[index] ?? 0)
        .flatMap((color) => [color >> 16, (color >> 8) & 255, color & 255, 255]);
      expectSame(indexedFrame(width, height, indices, palette).data, expected);
    });
  });
});
