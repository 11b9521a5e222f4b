// Writes a file as a C array, which is how homebrew embeds it.

import type { Constants } from '../model/decoded.js';
import { hex } from '../support/wording.js';

const BYTES_PER_LINE = 16;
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

/** Reduces any name to one that C and C++ take. */
export function identifierFor(name: string): string {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
  return /^[a-z]/i.test(plain) && !RESERVED.has(plain) ? plain : `data_${plain}`;
}

function defineArray(type: string, name: string, values: Uint8Array | Uint16Array): string {
  const perLine = BYTES_PER_LINE / values.BYTES_PER_ELEMENT;
  const literal = (value: number): string => `0x${hex(value, 2 * values.BYTES_PER_ELEMENT)},`;
  const lines = [];
  for (let at = 0; at < values.length; at += perLine)
    lines.push(`  ${Array.from(values.subarray(at, at + perLine), literal).join(' ')}\n`);
  // An ARM reads a misaligned word wrongly, and the OKF engine reads its header in place.
  const aligned = '#ifdef __GNUC__\n__attribute__((aligned(4)))\n#endif\n';
  return `${aligned}const unsigned ${type} ${name}[${values.length}] = {\n${lines.join('')}};\n`;
}

/** The prefix keeps it apart from the guard of a program's own header of the same name. */
function guard(identifier: string, source: string): string {
  const macro = `FBSIM_${identifier}_H`;
  return `#ifndef ${macro}\n#define ${macro}\n\n${source}\n#endif\n`;
}

/**
 * `name` may be anything: it is reduced to an identifier. That and an underscore go before each constant's name.
 * Other headers include one that has constants, so it gets a guard. A bare array is written as release 1 wrote it.
 */
export function writeCArray(bytes: Uint8Array, name: string, constants: Constants = {}, isHeader = false): Uint8Array {
  const identifier = identifierFor(name);
  const parts = [defineArray('char', identifier, bytes)];
  const macros: string[] = [];
  for (const [key, value] of Object.entries(constants)) {
    if (typeof value === 'number')
      macros.push(`#define ${identifier}_${key} ${value > 0x7fff ? `0x${hex(value)}` : value}\n`);
    else parts.push(defineArray('short', `${identifier}_${key}`, value));
  }
  const source = [macros.join(''), ...parts].filter(Boolean).join('\n');
  return new TextEncoder().encode(isHeader && macros.length > 0 ? guard(identifier, source) : source);
}
