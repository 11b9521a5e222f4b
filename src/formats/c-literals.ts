// The first pass over C source: comments and preprocessor lines go, and strings and characters are decoded.
// Text has one character for each byte throughout.

import { latin1 } from '../codec/struct.js';

export interface Stripped {
  /** Each string is its number in `strings`, in quotes. Each character is its value. */
  readonly code: string;
  readonly strings: readonly string[];
}

/** A comment, a part under #if 0, a preprocessor line, a character, or the start of a raw or an ordinary string. */
const OPENING =
  /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|\/\/.*|^[ \t]*#[ \t]*if[ \t]+0\b[\s\S]*?(?:#[ \t]*e(?:lse|lif|ndif).*|$(?![\s\S]))|^[ \t]*#.*|(?<!\w)'([^'\\\r\n]|\\[^\r\n][\da-f]{0,2})'|(?:\bu8)?R"(\w{0,16})\(|(?:\bu8)?"/gim;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|u([\da-fA-F]{4})|(\r\n?|\n)|(.))/g;
const CONTROLS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
/** As in 0xFFFF'0000. */
const DIGIT_SEPARATOR = /(?<=[\da-f])'(?=[\da-f])/gi;
const NO_BREAK_SPACE = '\xc2\xa0';

function unescaped(literal: string): string {
  return literal.replace(ESCAPE, (_, octal, hex, unicode, newline, other) => {
    if (octal || hex) return String.fromCharCode((octal ? Number.parseInt(octal, 8) : Number.parseInt(hex, 16)) & 0xff);
    if (unicode) return latin1(new TextEncoder().encode(String.fromCharCode(Number.parseInt(unicode, 16))));
    return newline ? '' : (CONTROLS[other] ?? other);
  });
}

/** Where its closing quote is, or else the end of its line. A pattern would run out of stack on a long one. */
function endOfString(text: string, start: number): number {
  let at = start;
  for (; at < text.length && !'"\r\n'.includes(text[at]); at++) {
    if (text[at] === '\\') at += text.startsWith('\r\n', at + 1) ? 2 : 1;
  }
  return at;
}

/** It stops early once there are more than `mostStrings`. */
export function stripSource(text: string, mostStrings: number): Stripped {
  const opening = new RegExp(OPENING);
  const parts: string[] = [];
  const strings: string[] = [];
  let copied = 0;
  for (let match = opening.exec(text); match && strings.length <= mostStrings; match = opening.exec(text)) {
    const [found, character, delimiter] = match;
    const start = opening.lastIndex;
    parts.push(text.slice(copied, match.index), ' ');
    if (character !== undefined) parts.push(String(unescaped(character).charCodeAt(0)));
    else if (delimiter !== undefined) {
      const closing = `)${delimiter}"`;
      const end = text.includes(closing, start) ? text.indexOf(closing, start) : text.length;
      parts.push(`"${strings.push(text.slice(start, end)) - 1}"`);
      opening.lastIndex = end + closing.length;
    } else if (/^(?:u8)?"$/.test(found)) {
      const end = endOfString(text, start);
      parts.push(`"${strings.push(unescaped(text.slice(start, end))) - 1}"`);
      opening.lastIndex = end + 1;
    }
    copied = opening.lastIndex;
  }
  parts.push(text.slice(copied));
  return { code: parts.join('').replaceAll(NO_BREAK_SPACE, ' ').replace(DIGIT_SEPARATOR, ''), strings };
}
