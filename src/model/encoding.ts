import { once } from '../support/once.js';
import { CODE_PAGES } from './code-pages.generated.js';
import { type Characters, charactersOf, MULTI_BYTE_SETS } from './multi-byte.js';

/** Says which character each of a font's codes is. */
export interface CodeTable {
  /** `character` is one code point, or a base with its combining marks. */
  codeOf(character: string): number | undefined;
  textOf(code: number): string | undefined;
  /** What to draw for a code that has no glyph of its own. */
  sequenceOf?(code: number): readonly number[] | undefined;
}

export const FONTCHARACTER = 'fontcharacter';
export const ENCODINGS: readonly string[] = [
  'unicode',
  FONTCHARACTER,
  ...Object.keys(CODE_PAGES),
  'jisx0201',
  ...Object.keys(MULTI_BYTE_SETS),
];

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
  [/^(gb231219801|euccn|gbk0?|cp936)$/, 'gbk'],
  [/^gb2312/, 'gb2312'],
  [/^(big5|cp950$)/, 'big5'],
  [/^jisx0201/, 'jisx0201'],
  [/^jisx0208(19\d\d)?1$/, 'euc-jp'],
  [/^jisx0208/, 'jisx0208'],
  [/^jisx0212/, 'jisx0212'],
  [/^(shiftjis0?|sjis0?|cp932)$/, 'shift-jis'],
  [/^ks(c5601|x1001)(19\d\d)?1$/, 'euc-kr'],
  // The 3 of KSC5601.1992-3 is Johab, which has other codes.
  [/^ks(c5601|x1001)(19\d\d)?0?$/, 'ksc5601'],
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

function codePage(upperHalf: string): Characters {
  const codes = new Map(Array.from(upperHalf, (character, index) => [character, 0x80 + index]));
  codes.delete('\ufffd');
  for (let code = 0; code < 0x80; code++) codes.set(String.fromCharCode(code), code);
  return { codes, texts: new Map(Array.from(codes, ([character, code]) => [code, character])) };
}

/** Half-width katakana from 0xA1, and ASCII with a yen sign and an overline for its backslash and tilde. */
function jisX0201(): Characters {
  const katakana = Array.from({ length: 63 }, (_, index) => String.fromCharCode(0xff61 + index)).join('');
  const { codes, texts } = codePage('\ufffd'.repeat(0xa1 - 0x80) + katakana);
  return {
    codes: new Map(codes).set('¥', 0x5c).set('‾', 0x7e),
    texts: new Map(texts).set(0x5c, '¥').set(0x7e, '‾'),
  };
}

const lazyTable = (make: () => Characters): (() => CodeTable) =>
  once(() => {
    const { codes, texts } = make();
    return { codeOf: (character) => codes.get(character), textOf: (code) => texts.get(code) };
  });

const TABLES: ReadonlyMap<string, () => CodeTable> = new Map([
  ...Object.entries(CODE_PAGES).map(([name, upperHalf]) => [name, lazyTable(() => codePage(upperHalf))] as const),
  ...Object.entries(MULTI_BYTE_SETS).map(([name, set]) => [name, lazyTable(() => charactersOf(set))] as const),
  ['jisx0201', lazyTable(jisX0201)],
]);

/** Unicode, a code page or a multi-byte set, by its standard name. */
export function codeTableOf(encoding: string): CodeTable {
  return TABLES.get(encoding)?.() ?? UNICODE;
}
