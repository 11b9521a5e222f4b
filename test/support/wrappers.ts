// The wrappers that people put round a file, written as their tools write them.

import { gzipSync } from 'node:zlib';

const text = (source: string) => new TextEncoder().encode(source);
const numbers = (file: Uint8Array) => Array.from(file, (byte) => `0x${byte.toString(16)}`).join(', ');
const octal = (file: Uint8Array) => Array.from(file, (byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
const gzip = (file: Uint8Array) => new Uint8Array(gzipSync(file));

export const cArray = (file: Uint8Array, name = 'data') =>
  text(`unsigned char ${name}[] = {\n  ${numbers(file)}\n};\nunsigned int ${name}_len = ${file.length};\n`);

const stdArray = (file: Uint8Array) =>
  text(`#include <array>\nconstexpr std::array<std::uint8_t, ${file.length}> data{{${numbers(file)}}};\n`);

const strings = (file: Uint8Array) =>
  text(`const char data[${file.length + 1}] =\n  "${octal(file).replace(/.{80}/g, '$&"\n  "')}";\n`);

export const WRAPPERS: Record<string, (file: Uint8Array) => Uint8Array> = {
  gzip,
  'a C array': (file) => cArray(file),
  'a bare list': (file) =>
    text(`  ${Array.from(file, (byte) => `0x${byte.toString(16).padStart(2, '0')}`).join(', ')}\n`),
  'an array after one under #if 0': (file) =>
    text(`#if 0\nchar old[] = {${numbers(file.subarray(0, -1))}};\n#else\nchar data[] = {${numbers(file)}};\n#endif\n`),
  'a std::array': stdArray,
  'string literals': strings,
  'gzip in an array': (file) => cArray(gzip(file)),
  'an array in gzip': (file) => gzip(cArray(file)),
  'gzip in strings in gzip': (file) => gzip(strings(gzip(file))),
};
