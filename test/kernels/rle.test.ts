import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { SimdCore } from '../../hw/simd/core.js';
import { KERNELS, type Kernels } from '../../src/codec/rle/unpack.generated.js';
import { DecodeError, ogfRle, okfRle, pcxRle, setKernels } from '../../src/index.js';
import { between, expectSame, forAll, onBothPaths, type Random } from './paths.js';

const GUARD = 0xa5;
const repeat = (value: number, count: number): number[] => new Array(count).fill(value);

/** For each scheme: the run at an offset as the specification reads it, and some way to write a run of at most `room`. */
const SCHEMES = [
  {
    name: 'OKF',
    codec: okfRle,
    kernel: 'unpackOkf' as const,
    values: 32,
    read: (bytes: Uint8Array, at: number) =>
      bytes[at] >= 32
        ? { size: 1, data: repeat(bytes[at] & 31, bytes[at] >> 5) }
        : { size: 2, data: repeat(bytes[at], bytes[at + 1] ?? 0) },
    write: (random: Random, room: number, long: boolean) =>
      long ? [random(32), random(Math.min(room, 255) + 1)] : [((1 + random(Math.min(room, 7))) << 5) | random(32)],
  },
  {
    name: 'PCX',
    codec: pcxRle,
    kernel: 'unpackPcx' as const,
    values: 256,
    read: (bytes: Uint8Array, at: number) =>
      bytes[at] >= 0xc0 ? { size: 2, data: repeat(bytes[at + 1], bytes[at] & 63) } : { size: 1, data: [bytes[at]] },
    write: (random: Random, room: number, long: boolean) =>
      long ? [0xc0 | random(Math.min(room, random(2) ? 3 : 63) + 1), random(256)] : [random(0xc0)],
  },
  {
    name: 'OGF',
    codec: ogfRle,
    kernel: 'unpackOgf' as const,
    values: 256,
    read(bytes: Uint8Array, at: number) {
      const opcode = bytes[at] ?? 0;
      if (opcode >= 0x80) return { size: 2, data: repeat(bytes[at + 1], opcode - 0x80) };
      if (opcode >= 0x40) return { size: opcode - 0x3f, data: [...bytes.subarray(at + 1, at + opcode - 0x3f)] };
      return { size: 1, data: repeat(opcode >= 0x20 ? 0 : 255, opcode % 32) };
    },
    write(random: Random, room: number, long: boolean) {
      if (long) return [0x80 | random(Math.min(room, 127) + 1), random(256)];
      if (random(2)) return [(random(2) << 5) | random(Math.min(room, 31) + 1)];
      const count = random(Math.min(room, 63) + 1);
      return [0x40 | count, ...Array.from({ length: count }, () => random(256))];
    },
  },
];
type Scheme = (typeof SCHEMES)[number];

const shapes = fc.record({
  lineLength: fc.oneof(between(1, 40), between(1, 1500)),
  lines: between(1, 24),
  offset: between(0, 17),
  trailing: fc.constantFrom(0, 1, 500),
  /** In a hundred runs, how many have a count byte. */
  longRuns: fc.constantFrom(0, 3, 40, 100),
  alignment: between(0, 17),
});
type Shape = typeof shapes extends fc.Arbitrary<infer T> ? T : never;

/** Uses every opcode, with the empty and wasteful runs that our encoder never writes. */
function validStream({ read, write }: Scheme, shape: Shape, random: Random): Uint8Array {
  const bytes = repeat(0xff, shape.offset);
  for (let line = 0; line < shape.lines; line++) {
    for (let room = shape.lineLength; room > 0; ) {
      const run = write(random, room, random(100) < shape.longRuns);
      room -= read(Uint8Array.from(run), 0).data.length;
      bytes.push(...run);
    }
  }
  return Uint8Array.from([...bytes, ...Array.from({ length: shape.trailing }, () => random(256))]);
}

function model({ read }: Scheme, source: Uint8Array, { offset, lineLength, lines }: Shape) {
  const data: number[] = [];
  let at = offset;
  while (data.length < lineLength * lines) {
    const run = read(source, at);
    if (at + run.size > source.length) return { outcome: { code: 'truncated', offset: source.length } };
    if (run.data.length > lineLength - (data.length % lineLength)) return { outcome: { code: 'corrupt', offset: at } };
    data.push(...run.data);
    at += run.size;
  }
  return { outcome: { end: at }, data };
}

function expectAsModel(scheme: Scheme, source: Uint8Array, shape: Shape): void {
  const { offset, lineLength, lines, alignment } = shape;
  const memory = new Uint8Array(alignment + lineLength * lines + 600).fill(GUARD);
  const target = memory.subarray(alignment, alignment + lineLength * lines);
  const { outcome, data } = model(scheme, source, shape);
  const decode = () => {
    try {
      return { end: scheme.codec.decode(source, target, { offset, lineLength }) };
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      return { code: error.code, offset: error.offset };
    }
  };
  expect(decode()).toEqual(outcome);
  if (data) expectSame(target, data);
  target.fill(GUARD);
  expectSame(memory, repeat(GUARD, memory.length));
}

for (const scheme of SCHEMES) {
  // A kernel that gave up would pass the tests below, since typed arrays then do the job again.
  it(`the ${scheme.name} SIMD kernel finishes a valid stream by itself`, () => {
    setKernels('simd');
    const { kernels, memory } = KERNELS.onScratch(0) as SimdCore<Kernels>;
    forAll(shapes, 100, (shape, random) => {
      const source = validStream(scheme, { ...shape, offset: 0, trailing: 0 }, random);
      const [targetAt, size] = [source.length + 512, shape.lines * shape.lineLength];
      memory.set(source);
      expect(kernels[scheme.kernel](0, source.length, targetAt, targetAt + size, shape.lineLength)).toBe(source.length);
    });
  });

  onBothPaths(`${scheme.name} RLE`, () => {
    it('decodes any valid stream, and writes nothing outside the target', () => {
      forAll(shapes, 200, (shape, random) => expectAsModel(scheme, validStream(scheme, shape, random), shape));
    });

    it('finds the same fault as a plain loop in a stream with changed bytes', () => {
      forAll(shapes, 200, (shape, random) => {
        const source = validStream(scheme, shape, random);
        for (let changes = 1 + random(3); changes > 0; changes--) source[random(source.length)] = random(256);
        expectAsModel(scheme, source, shape);
      });
    });

    it('does not read past the end of a stream that was cut short', () => {
      forAll(shapes, 200, (shape, random) => {
        const source = validStream(scheme, { ...shape, trailing: 0 }, random);
        // Decoding it whole first leaves the missing bytes in any scratch memory.
        expectAsModel(scheme, source, shape);
        const cut = 1 + random(Math.min(source.length - shape.offset, random(2) ? 3 : 400));
        expectAsModel(scheme, source.subarray(0, source.length - cut), shape);
      });
    });

    it('gives back what was encoded', () => {
      forAll(shapes, 60, ({ lineLength, lines, longRuns }, random) => {
        let value = 0;
        const data = new Uint8Array(lineLength * lines).map(() => {
          if (random(101) >= longRuns) value = [0, scheme.values - 1, random(scheme.values)][random(3)];
          return value;
        });
        const target = new Uint8Array(data.length);
        scheme.codec.decode(scheme.codec.encode(data, { lineLength }), target, { lineLength });
        expectSame(target, data);
      });
    });
  });
}
