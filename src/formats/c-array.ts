// Files as C arrays, which is how homebrew embeds them.

import { latin1 } from '../codec/struct.js';
import { narrowText, peekText } from '../codec/text.js';
import { DecodeError } from '../support/errors.js';
import { hex } from '../support/wording.js';

export interface CArray {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const BYTES_PER_LINE = 16;
const MAX_DECLARATION = 200;
const MAX_ARRAYS = 100_000;
/** Comments, strings and preprocessor lines. A backslash continues no line in any real converter's output. */
const IGNORED = /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|\/\/.*|"(?:[^"\\\r\n]|\\.){0,4096}"?|^[ \t]*#.*/gm;
/** The words of C and C++, and the macros that compilers define without an underscore. */
const RESERVED = new Set(
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class compl
  concept const const_cast consteval constexpr constinit continue co_await co_return co_yield decltype default delete do
  double dynamic_cast else enum explicit export extern false float for friend goto i386 if inline int linux long main
  mutable namespace new noexcept not not_eq NULL nullptr operator or or_eq private protected public register
  reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct switch template
  this thread_local throw true try typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void
  volatile wchar_t while xor xor_eq`.split(/\s+/),
);

function parseNumber(token: string): number {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|0b[01]+|\d+)[ul]*$/i.exec(token) ?? [];
  return (sign === '-' ? -1 : 1) * (/^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits));
}

/** Nothing, unless every element is a number. */
function parseElements(body: string): Int32Array | undefined {
  const values = new Int32Array(body.length >> 1);
  let count = 0;
  for (const [token] of body.matchAll(/[^\0- ,{}]+/g)) {
    const value = parseNumber(token);
    if (Number.isNaN(value)) return undefined;
    values[count++] = value;
  }
  return count > 0 ? values.subarray(0, count) : undefined;
}

function elementSize(declaration: string, values: Int32Array): number {
  if (/char|int8|\b[us]8\b|byte/i.test(declaration)) return 1;
  if (/short|int16|\b[us]16\b|\bword\b/i.test(declaration)) return 2;
  if (/\b(?:int|unsigned)\b|long|int32|\b[us]32\b|dword/i.test(declaration)) return 4;
  return [1, 2].find((size) => values.every((value) => value < 256 ** size && value >= -(256 ** size) / 2)) ?? 4;
}

/** Every array of whole numbers in C source. Wide elements are little-endian, as on the GP32. */
export function readCArrays(bytes: Uint8Array): CArray[] {
  if (/\0[^\0]/.test(peekText(bytes))) return [];
  const source = latin1(narrowText(bytes)).replaceAll('\xc2\xa0', ' ').replace(IGNORED, ' ');
  const arrays: CArray[] = [];
  for (const { 1: body, index } of source.matchAll(/=\s*(\{[^;=]*)/g)) {
    // The declaration starts after whatever ended the last one, or the last function.
    const before = source.slice(Math.max(0, index - MAX_DECLARATION), index);
    const declaration = before.slice(Math.max(...Array.from(';{}', (mark) => before.lastIndexOf(mark))) + 1);
    const name = /\b(\w+)\s*\[/.exec(declaration);
    const values = name && parseElements(body);
    if (!values) continue;
    const size = elementSize(declaration.slice(0, name.index), values);
    const data = new Uint8Array(values.length * size).map(
      (_, at) => values[Math.floor(at / size)] >> ((at % size) * 8),
    );
    if (arrays.push({ name: name[1], bytes: data }) > MAX_ARRAYS)
      throw new DecodeError('too-large', 'file', 0, `expected at most ${MAX_ARRAYS} arrays, found more`);
  }
  return arrays;
}

/** `name` may be anything: it is reduced to an identifier. */
export function writeCArray(bytes: Uint8Array, name: string): Uint8Array {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
  const identifier = /^[a-z]/i.test(plain) && !RESERVED.has(plain) ? plain : `data_${plain}`;
  const lines = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    lines.push(`  ${Array.from(bytes.subarray(at, at + BYTES_PER_LINE), (byte) => `0x${hex(byte)},`).join(' ')}\n`);
  }
  // An ARM reads a misaligned word wrongly, and the OKF engine reads its header in place.
  const aligned = '#ifdef __GNUC__\n__attribute__((aligned(4)))\n#endif\n';
  return new TextEncoder().encode(
    `${aligned}const unsigned char ${identifier}[${bytes.length}] = {\n${lines.join('')}};\n`,
  );
}
