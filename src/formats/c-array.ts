// Writes a file as a C array, which is how homebrew embeds it.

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
