import { once } from '../support/once.js';
import { CODE_PAGES } from './code-pages.generated.js';

/** Says which character each of a font's codes is. */
export interface CodeTable {
  /** `character` is one code point, or a base with its combining marks. */
  codeOf(character: string): number | undefined;
  textOf(code: number): string | undefined;
  /** What to draw for a code that has no glyph of its own. */
  sequenceOf?(code: number): readonly number[] | undefined;
}

export const FONTCHARACTER = 'fontcharacter';
export const ENCODINGS: readonly string[] = ['unicode', FONTCHARACTER, ...Object.keys(CODE_PAGES)];

const UNICODE: CodeTable = {
  codeOf(character: string): number | undefined {
    const code = character.codePointAt(0) as number;
    return character.length === (code > 0xffff ? 2 : 1) ? code : undefined;
  },
  textOf: (code: number): string | undefined =>
    code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined,
};

const ALIASES: readonly [RegExp, string][] = [
  [/^(iso10646\d*|utf8|ucs2|unicode)$/, 'unicode'],
  [/^fontcharacter(9860)?$/, FONTCHARACTER],
  [/^(latin1|ascii|usascii|iso646\w*)$/, 'iso-8859-1'],
  [/^latin2$/, 'iso-8859-2'],
  [/^latin9$/, 'iso-8859-15'],
  [/^tis620\d*$/, 'iso-8859-11'],
  [/^(mac|macintosh|appleroman|macroman)$/, 'macroman'],
  [/^ansi$/, 'windows-1252'],
];

/** The standard name of an encoding, however it is spelled: CP1252, ISO8859-2, ibm-437. */
export function findEncoding(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[^a-z\d]/g, '');
  const alias = ALIASES.find(([pattern]) => pattern.test(plain));
  if (alias) return alias[1];
  const page = /^(?:microsoft|ibm)?(?:cp|win|windows|dos)?(\d+)$/.exec(plain)?.[1];
  const wanted = page ? [`cp${page}`, `windows${page}`] : [plain];
  return ENCODINGS.find((encoding) => wanted.includes(encoding.replaceAll('-', '')));
}

export function checkEncoding(name: string): string {
  const encoding = findEncoding(String(name));
  if (!encoding) throw new RangeError(`"${name}" is not a known encoding; choose from ${ENCODINGS.join(', ')}`);
  return encoding;
}

function singleByteTable(upperHalf: string): CodeTable {
  const codes = new Map(Array.from(upperHalf, (character, index) => [character, 0x80 + index]));
  codes.delete('\ufffd');
  for (let code = 0; code < 0x80; code++) codes.set(String.fromCharCode(code), code);
  const texts = new Map(Array.from(codes, ([character, code]) => [code, character]));
  return { codeOf: (character) => codes.get(character), textOf: (code) => texts.get(code) };
}

const TABLES: ReadonlyMap<string, () => CodeTable> = new Map(
  Object.entries(CODE_PAGES).map(([name, upperHalf]) => [name, once(() => singleByteTable(upperHalf))]),
);

/** Unicode or a single-byte code page, by its standard name. */
export function codeTableOf(encoding: string): CodeTable {
  return TABLES.get(encoding)?.() ?? UNICODE;
}
