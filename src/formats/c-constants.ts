// What C source says of an array beside its bytes: `hero_width` of `hero`, say. Sprite converters write these.

import { latin1 } from '../codec/struct.js';
import { narrowText } from '../codec/text.js';
import type { Constants } from '../model/decoded.js';
import type { CArray } from './c-source.js';

export interface DescribedArray extends CArray {
  readonly constants?: Constants;
}

const COMMENT = /\/\*[\s\S]*?(?:\*\/|$)/g;
const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w{1,200})_([a-z]+)[ \t]+\(?(0x[\da-f]+|\d+)[ul]*\)?[ \t]*(?:\/\/.*)?$/gim;
const PALETTE = '_palette';
const PALETTE_BYTES = 512;

/** Each array with the numbers that are defined for it. The palette of such an array becomes one of its constants. */
export function describeArrays(source: Uint8Array, arrays: readonly CArray[]): DescribedArray[] {
  const described = new Map<string, Record<string, number | Uint16Array>>();
  const text = latin1(narrowText(source)).replace(COMMENT, ' ');
  for (const [, name, key, value] of text.matchAll(DEFINE)) {
    const constants = described.get(name) ?? {};
    constants[key.toLowerCase()] = Number(value);
    described.set(name, constants);
  }
  const names = new Set(arrays.map(({ name }) => name));
  const kept = arrays.filter(({ name, bytes }) => {
    const stem = name.slice(0, -PALETTE.length);
    const isPalette = name.endsWith(PALETTE) && bytes.length === PALETTE_BYTES && names.has(stem);
    const owner = isPalette ? described.get(stem) : undefined;
    if (owner) owner.palette = new Uint16Array(bytes.slice().buffer);
    return !owner;
  });
  return kept.map((array) => ({ ...array, constants: described.get(array.name) }));
}
