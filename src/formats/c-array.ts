// Files as C arrays, which is how homebrew embeds them.

import { latin1 } from '../codec/struct.js';
import { narrowText, peekText } from '../codec/text.js';
import { hex } from '../model/wording.js';

export interface CArray {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const BYTES_PER_LINE = 16;
/** Comments, and preprocessor lines. A backslash continues neither in any real converter's output. */
const IGNORED = /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|\/\/.*|^[ \t]*#.*/gm;
const C_WORDS =
  /^(?:auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|if|inline|int|long|main|register|restrict|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while|bool|class|new|delete|true|false)$/;

function parseNumber(token: string): number {
  const [, sign, digits] = /^([-+]?)(0x[\da-f]+|0b[01]+|\d+)[ul]*$/i.exec(token) ?? [];
  return (sign === '-' ? -1 : 1) * (/^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits));
}

function elementSize(declaration: string, values: readonly number[]): number {
  if (/char|int8|\b[us]8\b|byte/i.test(declaration)) return 1;
  if (/short|int16|\b[us]16\b|\bword\b/i.test(declaration)) return 2;
  if (/\bint\b|long|int32|\b[us]32\b|dword/i.test(declaration)) return 4;
  return [1, 2].find((size) => values.every((value) => value < 256 ** size)) ?? 4;
}

/** Every array of whole numbers in C source. Wide elements are little-endian, as on the GP32. */
export function readCArrays(bytes: Uint8Array): CArray[] {
  if (/\0[^\0]/.test(peekText(bytes))) return [];
  const source = latin1(narrowText(bytes)).replaceAll('\xc2\xa0', ' ').replace(IGNORED, ' ');
  return source.split(';').flatMap((statement): CArray[] => {
    const equals = statement.indexOf('=');
    const [body, declaration] = [
      statement.slice(equals + 1).trim(),
      statement.slice(Math.max(0, equals - 200), equals),
    ];
    const name = /(\w+)\s*\[/.exec(declaration);
    if (equals < 0 || !name || !body.startsWith('{')) return [];
    const values = body
      .split(/[\s,{}\0]+/)
      .filter(Boolean)
      .map(parseNumber);
    if (values.length === 0 || values.some(Number.isNaN)) return [];
    const size = elementSize(declaration.slice(0, name.index), values);
    return [
      {
        name: name[1],
        bytes: new Uint8Array(values.length * size).map((_, at) => values[Math.floor(at / size)] >> ((at % size) * 8)),
      },
    ];
  });
}

/** `name` may be anything: it is reduced to an identifier. */
export function writeCArray(bytes: Uint8Array, name: string): Uint8Array {
  const plain = name.normalize('NFD').replace(/\p{M}/gu, '').replace(/\W+/g, '_');
  const identifier = /^[a-z]/i.test(plain) && !C_WORDS.test(plain) ? plain : `data_${plain}`;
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
