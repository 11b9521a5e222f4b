// The character sets of Chinese, Japanese and Korean fonts. Their tables come from the TextDecoder that Node and
// browsers have, so none is shipped.

type Span = readonly [first: number, last: number];

export interface MultiByteSet {
  /** TextDecoder's name for text in this set. */
  readonly label: string;
  /** As an X11 font names it. */
  readonly registry: string;
  /** The first bytes of its pairs, as they are in text. */
  readonly leads: Span;
  /** A byte that comes before each pair in text. */
  readonly shift?: number;
  /** Its codes are the bytes of text without their top bits. This set has the same characters with them. */
  readonly withTopBits?: string;
  /** Characters that vendors give the same code as another, or that have a better one than the first. */
  readonly also?: Readonly<Record<string, number>>;
}

/** A set's characters, both ways. */
export interface Characters {
  readonly codes: ReadonlyMap<string, number>;
  readonly texts: ReadonlyMap<number, string>;
}

const TOP_BITS = 0x8080;
/** Rows of the 94x94 sets. */
const EUC_BYTES: Span = [0xa1, 0xfe];
const TRAILS: Span = [0x40, 0xfe];
const UNASSIGNED = /[\ufffd\p{Co}\p{Cc}]/u;

const JIS_VARIANTS = {
  '\u301c': 0xa1c1,
  '\u2016': 0xa1c2,
  '\u2212': 0xa1dd,
  '\u2014': 0xa1bd,
  '¢': 0xa1f1,
  '£': 0xa1f2,
  '¬': 0xa2cc,
};
const GB_VARIANTS = { '\u30fb': 0xa1a4, '\u2015': 0xa1aa };
const JIS = { label: 'euc-jp', leads: [0xa1, 0xf4], also: JIS_VARIANTS } as const;

export const MULTI_BYTE_SETS: Readonly<Record<string, MultiByteSet>> = {
  gb2312: { label: 'gbk', registry: 'GB2312.1980-0', leads: EUC_BYTES, withTopBits: 'gbk', also: GB_VARIANTS },
  gbk: { label: 'gbk', registry: 'GBK-0', leads: [0x81, 0xfe] },
  big5: { label: 'big5', registry: 'BIG5-0', leads: [0xa1, 0xf9], also: { 十: 0xa451, 卅: 0xa4ca } },
  jisx0208: { ...JIS, registry: 'JISX0208.1990-0', withTopBits: 'euc-jp' },
  jisx0212: { label: 'euc-jp', registry: 'JISX0212.1990-0', leads: [0xa1, 0xed], shift: 0x8f, withTopBits: 'jisx0212' },
  'euc-jp': { ...JIS, registry: 'JISX0208.1990-1' },
  'shift-jis': { label: 'shift_jis', registry: 'SHIFTJIS-0', leads: [0x81, 0xfc] },
  ksc5601: { label: 'euc-kr', registry: 'KSC5601.1987-0', leads: EUC_BYTES, withTopBits: 'euc-kr' },
  'euc-kr': { label: 'euc-kr', registry: 'KSC5601.1987-1', leads: EUC_BYTES },
};

const numbersIn = ([first, last]: Span): number[] => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** Asks the decoder for every code. Where two codes are one character, text finds the lower. */
export function charactersOf({ label, leads, shift, withTopBits, also = {} }: MultiByteSet): Characters {
  const decoder = new TextDecoder(label);
  const mask = withTopBits ? ~TOP_BITS : ~0;
  const texts = new Map(numbersIn([0, 0x7f]).map((code) => [code, String.fromCharCode(code)]));
  const add = (code: number, bytes: number[]): void => {
    const text = decoder.decode(Uint8Array.from(bytes));
    if (Array.from(text).length === 1 && !UNASSIGNED.test(text)) texts.set(code, text);
  };
  if (!withTopBits) for (const byte of numbersIn([0x80, 0xff])) add(byte, [byte]);
  const trails = numbersIn(withTopBits ? EUC_BYTES : TRAILS);
  for (const lead of numbersIn(leads)) {
    for (const trail of trails) add(((lead << 8) | trail) & mask, shift ? [shift, lead, trail] : [lead, trail]);
  }
  const codes = new Map(Array.from(texts, ([code, text]) => [text, code] as const).reverse());
  for (const [text, code] of Object.entries(also)) codes.set(text, code & mask);
  return { codes, texts };
}
