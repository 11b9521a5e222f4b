import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareFrames, type Frame, type Rect } from '../../src/index.js';
import { between, forAll, onBothPaths } from './paths.js';

const cases = fc.record({
  width: fc.oneof(between(1, 40), between(1, 700), between(4000, 9000)),
  height: between(1, 40),
  changes: fc.constantFrom(0, 1, 2, 30, 3000),
  maxChannelStep: fc.constantFrom(0, 0, 100),
  partial: fc.boolean(),
});

const holds = (rect: Rect, x: number, y: number): boolean =>
  x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;

onBothPaths('compareFrames', () => {
  it('counts and bounds the pixels that a plain loop finds', () => {
    forAll(cases, 150, ({ width, height, changes, maxChannelStep, partial }, random) => {
      const golden: Frame = { width, height, data: new Uint8ClampedArray(width * height * 4).map(() => random(256)) };
      const frame = { ...golden, data: golden.data.slice() };
      // Half of the changes are in a row's last pixel, where a vector would run on into the next row.
      for (let change = 0; change < changes; change++)
        frame.data[(random(height) * width + (random(2) ? width - 1 : random(width))) * 4 + random(4)] ^=
          1 << random(8);
      const someRect = (): Rect => ({
        x: random(width),
        y: random(height),
        width: 1 + random(width),
        height: 1 + random(height),
      });
      const [region, ignore] = partial ? [someRect(), [someRect()]] : [undefined, []];

      const points: { x: number; y: number }[] = [];
      for (let at = 0; at < width * height; at++) {
        const [x, y] = [at % width, Math.floor(at / width)];
        let step = 0;
        for (let byte = at * 4; byte < at * 4 + 4; byte++)
          step = Math.max(step, Math.abs(frame.data[byte] - golden.data[byte]));
        if (step > maxChannelStep && (!region || holds(region, x, y)) && !ignore.some((rect) => holds(rect, x, y)))
          points.push({ x, y });
      }
      const [left, right] = [Math.min, Math.max].map((extreme) => extreme(...points.map(({ x }) => x)));
      const [first, last] = [points[0], points[points.length - 1]];
      expect(compareFrames(frame, golden, { region, ignore, maxChannelStep })).toEqual({
        equal: points.length === 0,
        differentPixels: points.length,
        first,
        bounds: first && { x: left, y: first.y, width: right - left + 1, height: last.y - first.y + 1 },
      });
    });
  });
});
