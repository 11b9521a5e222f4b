// Finds the arrays in C and C++ source, which is how homebrew embeds files. It is no compiler: macros are not expanded.

import { latin1, latin1Bytes } from '../codec/struct.js';
import { narrowText, peekText } from '../codec/text.js';
import { DecodeError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { stripSource } from './c-literals.js';

export interface CArray {
  readonly name: string;
  readonly bytes: Uint8Array;
}

interface Declaration {
  readonly name: string;
  readonly type: string;
  /** NaN for one that is left out, or is not a plain number. */
  readonly dimensions: readonly number[];
  /** A pointer or a string class, which only a string can fill. */
  readonly needsString: boolean;
}

const MAX_DECLARATION = 200;
const MAX_ARRAYS = 100_000;
/** A shorter string is a message or a signature, and no file. */
const MIN_STRING = 16;
/** Each costs a look at what comes before it. */
const MAX_OPENINGS = 2_000_000;
/** An array that declares more zeros than this after its elements is a buffer. */
const MAX_ZEROS = 4 * 2 ** 20;
/** Bytes that are meant to be included between an array's braces. */
const BARE_LIST = /^\s*0x[\da-f]{2}\s*,/i;
const ATTRIBUTES = /__attribute__\s*\(\(.*?\)\)+|\b(?:alignas|_Alignas|__declspec)\s*\([^)]*\)+|\[\[.*?\]\]/gs;
/** A mark, a stripped string, a number, or what a cast consists of. */
const TOKEN =
  /[\0- ]*(?:([{},])|"(\d+)"(?:sv?\b)?|([-+]?(?:0x[\da-f]+|0b[01]+|\d+))[ul]*(?![\w.])|[()]|static_cast|<[\w: ]{1,30}>|(?:std::)?(?:byte|u?int\d+_t)\b|(?:(?:un)?signed|char|short|[us](?:8|16|32))\b)/iy;

function parseNumber(token: string): number {
  const digits = token.replace(/^[-+]/, '');
  const value = /^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
  return token[0] === '-' ? -value : value;
}

/** It starts after whatever ended the last declaration, or the last function. */
function declarationBefore(code: string, at: number): Declaration | undefined {
  const before = code.slice(Math.max(0, at - MAX_DECLARATION), at);
  const text = before
    .slice(Math.max(...Array.from(';{}', (mark) => before.lastIndexOf(mark))) + 1)
    .replace(ATTRIBUTES, ' ');
  const plain = /\b(\w+)\s*((?:\[[^[\]]*\]\s*)+)/.exec(text);
  // What is left open is a macro or a function's parameters.
  if (plain && !/\(\s*$|\[[^=(]*\)\s*$/.test(text)) {
    const dimensions = Array.from(plain[2].matchAll(/\[\s*(.*?)\s*\]/gs), ([, size]) => Number(size || Number.NaN));
    return { name: plain[1], type: text.slice(0, plain.index), dimensions, needsString: false };
  }
  const name = /\b(\w+)\s*(?:=[^=]*|\(\s*)?$/.exec(text)?.[1];
  const container = /\b(?:array|to_array|vector)\b\s*(?:<([^<>,]*)(?:,([^<>]*))?>)?/.exec(text);
  if (name && container)
    return { name, type: container[1] ?? '', dimensions: [Number(container[2])], needsString: false };
  const holdsString = /\*|\b(?:string|string_view|auto)\b/.test(text);
  return name && holdsString ? { name, type: 'char', dimensions: [], needsString: true } : undefined;
}

/** How many more zeros one source may ask for without spelling them. */
interface Spare {
  inRows: number;
  atEnds: number;
}

interface Initialiser {
  readonly numbers: readonly number[];
  /** Indices of the strings that it joins. */
  readonly strings: readonly number[];
  readonly end: number;
}

/** It has no elements unless every one is a literal. Short rows of a table are filled with zeros, as in C. */
function readInitialiser(code: string, start: number, rowLength: number, spare: Spare): Initialiser {
  const token = new RegExp(TOKEN);
  const numbers: number[] = [];
  const strings: number[] = [];
  let depth = 0;
  let commas = 0;
  let end = start;
  let inElement = false;
  token.lastIndex = start;
  for (let match = token.exec(code); match; match = token.exec(code)) {
    const [, mark, string, number] = match;
    if (depth === 0 && end > start && !string) break;
    // Two numbers without a comma are a sum, and two strings with one are a list.
    if ((number && inElement) || (string && commas > 0)) break;
    end = token.lastIndex;
    if (string) strings.push(Number(string));
    if (number) numbers.push(parseNumber(number));
    if (number || mark === ',') inElement = Boolean(number);
    if (mark === ',') commas++;
    if (mark === '{') depth++;
    if (mark === '}') depth--;
    const missing = mark === '}' && depth === 1 ? (rowLength - (numbers.length % rowLength)) % rowLength : 0;
    if (missing > spare.inRows) break;
    for (let count = 0; count < missing; count++, spare.inRows--) numbers.push(0);
  }
  return depth === 0 ? { numbers, strings, end } : { numbers: [], strings: [], end };
}

function elementSize(type: string, values: readonly number[]): number {
  if (/char|int8|\b[us]8\b|byte/i.test(type)) return 1;
  if (/short|int16|\b[us]16\b|\bword\b/i.test(type)) return 2;
  if (/\b(?:int|unsigned)\b|long|int32|\b[us]32\b|dword/i.test(type)) return 4;
  return [1, 2].find((size) => values.every((value) => value < 256 ** size && value >= -(256 ** size) / 2)) ?? 4;
}

const declaredLength = ({ dimensions }: Declaration): number => dimensions.reduce((all, size) => all * size, 1);

/** Wide elements are little-endian, as on the GP32. */
function bytesOfNumbers(declaration: Declaration, values: readonly number[]): Filled {
  const size = elementSize(declaration.type, values);
  const bytes = new Uint8Array(values.length * size).map((_, at) => values[Math.floor(at / size)] >> ((at % size) * 8));
  return { bytes, zeros: (declaredLength(declaration) - values.length) * size };
}

/** The zero that ends a string is no part of the file, unless the array is declared longer still. */
function bytesOfString(declaration: Declaration, text: string): Filled {
  const zeros = declaredLength(declaration) - text.length;
  return { bytes: latin1Bytes(text), zeros: zeros > 1 ? zeros : 0 };
}

interface Filled {
  readonly bytes: Uint8Array;
  /** How many follow the elements, to make up the declared length. */
  readonly zeros: number;
}

const tooMany = (limit: string): DecodeError =>
  new DecodeError('too-large', 'file', 0, `expected at most ${limit}, found more`);

/** Source has few controls, and zeros only as padding. */
function mayBeSource(start: string): boolean {
  const controls = Array.from(start).filter((character) => character > '\0' && character < '\t').length;
  return !/\0[^\0]/.test(start) && controls * 200 <= start.length;
}

/** Every array of whole numbers, and then every string that could be a file: a banner may pass for text art. */
export function readCArrays(source: Uint8Array): CArray[] {
  if (!mayBeSource(peekText(source))) return [];
  const { code: stripped, strings } = stripSource(latin1(narrowText(source)), MAX_OPENINGS);
  const code = BARE_LIST.test(stripped) ? `char list[] = {${stripped}}` : stripped;
  if (strings.length > MAX_OPENINGS) throw tooMany(`${MAX_OPENINGS} strings`);
  const arrays: CArray[] = [];
  const texts: CArray[] = [];
  const opening = /\{|"\d+"/g;
  const spare = { inRows: MAX_ZEROS, atEnds: LIMITS.bytes };
  let openings = 0;
  for (let match = opening.exec(code); match; match = opening.exec(code)) {
    if (++openings > MAX_OPENINGS) throw tooMany(`${MAX_OPENINGS} blocks and strings`);
    const declaration = declarationBefore(code, match.index);
    if (!declaration) continue;
    const { name, dimensions, needsString } = declaration;
    const found = readInitialiser(code, match.index, dimensions.length === 2 ? dimensions[1] : Number.NaN, spare);
    opening.lastIndex = Math.max(opening.lastIndex, found.end);
    const text = found.strings.map((index) => strings[index]).join('');
    const isString = found.strings.length > 0;
    if (isString ? text.length < MIN_STRING : needsString || found.numbers.length === 0) continue;
    const filled = isString ? bytesOfString(declaration, text) : bytesOfNumbers(declaration, found.numbers);
    const zeros = filled.zeros > 0 && filled.zeros <= Math.min(MAX_ZEROS, spare.atEnds) ? filled.zeros : 0;
    spare.atEnds -= zeros;
    const bytes = new Uint8Array(filled.bytes.length + zeros);
    bytes.set(filled.bytes);
    (isString ? texts : arrays).push({ name, bytes });
    if (arrays.length + texts.length > MAX_ARRAYS) throw tooMany(`${MAX_ARRAYS} arrays`);
  }
  return [...arrays, ...texts];
}
