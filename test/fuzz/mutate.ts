// Ways to damage a file. `random(n)` gives a whole number below n.

import { be16, be32, bytes, le16, le32, noise } from '../formats/support.js';

/** Sizes and offsets at the edges of the number types and of the limits. */
const HOSTILE = [
  0,
  1,
  2,
  7,
  8,
  9,
  31,
  32,
  127,
  128,
  255,
  256,
  700,
  4095,
  4096,
  4097,
  8000,
  0x7fff,
  0x8000,
  0xffff,
  0x10000,
  0x10ffff,
  0x110000,
  2 ** 31 - 1,
  2 ** 31,
  -1,
  -2,
  -128,
  -4096,
];

export const pick = (random, list) => list[random(list.length)];

/** Half of all damage goes to the first bytes, where the sizes and offsets are. */
const placeIn = (file, random) => random(random(2) ? Math.min(file.length, 96) : file.length);
const splice = (file, at, removed, added) => bytes(file.subarray(0, at), added, file.subarray(at + removed));
const overwrite = (file, at, added) => splice(file, at, added.length, added);

function hostileDigits(file, random) {
  const numbers = [
    ...Buffer.from(file)
      .toString('latin1')
      .matchAll(/(?<=[ ="])-?\d+/g),
  ];
  if (numbers.length === 0) return hostileField(file, random);
  const { index, 0: digits } = pick(random, numbers);
  return splice(file, index, digits.length, String(pick(random, [...HOSTILE, '9'.repeat(400), '1.5', '1e9', ''])));
}

function hostileField(file, random) {
  const at = placeIn(file, random);
  const value = pick(random, [...HOSTILE, file.length, file.length - 1, file.length - at, random(file.length)]);
  return overwrite(file, at, pick(random, [le16, le32, be16, be32, Uint8Array.of.bind(Uint8Array)])(value));
}

function nudge(file, random) {
  const at = placeIn(file, random);
  return overwrite(file, at, bytes(random(2) ? file[at] ^ (1 << random(8)) : file[at] + random(5) - 2));
}

function repeatPart(file, random) {
  const from = random(file.length);
  return splice(file, random(2) ? from : random(file.length), 0, file.subarray(from, from + 1 + random(64)));
}

const MUTATIONS = [
  hostileField,
  hostileField,
  hostileDigits,
  nudge,
  nudge,
  nudge,
  repeatPart,
  (file, random) => file.subarray(0, random(file.length)),
  (file, random) => overwrite(file, placeIn(file, random), noise(1 + random(4), random(2 ** 31))),
  (file, random) => splice(file, random(file.length), 1 + random(16), ''),
  // Room for a size that has grown to be believed.
  (file, random) =>
    bytes(
      file,
      noise(random(2) ? 64 : 8192, random(2 ** 31)).map((byte) => byte & 0x0f),
    ),
];

export function mutate(file, random) {
  let damaged = file;
  for (let left = 1 + random(3); left > 0; left--) damaged = pick(random, MUTATIONS)(damaged, random);
  return damaged;
}
