// CASIO's FONTCHARACTER encoding: codes of one or two bytes, many of which are commands shown as a sequence of others.

import { describeCharacter, hex } from '../support/wording.js';
import type { Decoded } from './decoded.js';
import type { CodeTable } from './encoding.js';

export const SPELLINGS = ['unicode', 'cat', 'newcat', 'ctf', 'casemul'] as const;
/** A way to write FONTCHARACTER as text: in Unicode, or in the tokens of a program listing format. */
export type Spelling = (typeof SPELLINGS)[number];

export interface SetCharacter extends Readonly<Partial<Record<Spelling, string>>> {
  /** The lead byte times 256, plus the main byte. */
  readonly code: number;
  /** The codes that it is displayed as. */
  readonly sequence?: readonly number[];
}

export interface CharacterSet extends Decoded {
  readonly kind: 'set';
  /** The bytes that begin a two-byte code. */
  readonly leads: readonly number[];
  readonly characters: readonly SetCharacter[];
}

/** Far longer than any keyword. It stops nested sequences from growing without end. */
const MAX_EXPANSION = 1024;
const MAX_NESTING = 32;
export const NEWLINE_CODE = 0x0d;

export function packCodes(codes: Iterable<number>): Uint8Array {
  return Uint8Array.from([...codes].flatMap((code) => (code > 0xff ? [code >> 8, code & 0xff] : [code])));
}

/** A lead byte takes the next byte even if that is zero. A lead with nothing after it stands alone. */
export function unpackCodes(bytes: ArrayLike<number>, leads: readonly number[]): number[] {
  const codes: number[] = [];
  for (let at = 0; at < bytes.length; at++) {
    codes.push(leads.includes(bytes[at]) && at + 1 < bytes.length ? (bytes[at] << 8) | bytes[++at] : bytes[at]);
  }
  return codes;
}

/** Only a zero at a character boundary ends text. */
export function untilEnd(codes: number[]): number[] {
  return codes.includes(0) ? codes.slice(0, codes.indexOf(0)) : codes;
}

/** Says what is wrong with a set's sequences, if anything is: a loop, or an absurd length. */
export function findSequenceFault(characters: readonly SetCharacter[]): string | undefined {
  const sequences = new Map(characters.map(({ code, sequence }) => [code, sequence]));
  const lengths = new Map<number, number>();
  const depths = new Map<number, number>();
  const lengthOf = (code: number, nesting: number): number => {
    if (nesting > MAX_NESTING) return Number.POSITIVE_INFINITY;
    let length = lengths.get(code);
    if (length === undefined) {
      // Meeting this code again on the way down is a loop.
      lengths.set(code, Number.POSITIVE_INFINITY);
      const parts = sequences.get(code);
      length = parts?.reduce((sum, part) => sum + lengthOf(part, nesting + 1), 0) ?? 1;
      // A chain that is listed from its far end is never walked far, so its depth is kept too.
      const depth = parts?.reduce((most, part) => Math.max(most, 1 + (depths.get(part) ?? 0)), 0) ?? 0;
      depths.set(code, depth);
      if (depth > MAX_NESTING) length = Number.POSITIVE_INFINITY;
      lengths.set(code, length);
    }
    return length;
  };
  const faulty = characters.find(({ code }) => lengthOf(code, 0) > MAX_EXPANSION);
  if (!faulty) return undefined;
  const fault = Number.isFinite(lengths.get(faulty.code))
    ? `expands to more than ${MAX_EXPANSION} characters`
    : 'loops, or nests without end';
  return `the sequence of ${hex(faulty.code, 4)} ${fault}`;
}

/** A set, indexed both ways. */
export class SetIndex implements CodeTable {
  private static readonly indexes = new WeakMap<CharacterSet, SetIndex>();
  private readonly byCode = new Map<number, SetCharacter>();
  private readonly bySpelling: Partial<Record<Spelling, Map<string, number>>> = {};

  private constructor(readonly set: CharacterSet) {
    const fault = findSequenceFault(set.characters);
    if (fault) throw new RangeError(fault);
    for (const character of set.characters) this.byCode.set(character.code, character);
  }

  static of(set: CharacterSet): SetIndex {
    if (set?.kind !== 'set') throw new TypeError('set must be a CharacterSet, as decodeCharacterSet returns');
    const index = SetIndex.indexes.get(set) ?? new SetIndex(set);
    SetIndex.indexes.set(set, index);
    return index;
  }

  codeOf(character: string): number | undefined {
    return this.codesBy('unicode').get(character);
  }

  textOf(code: number): string | undefined {
    return this.byCode.get(code)?.unicode?.normalize('NFC');
  }

  sequenceOf(code: number): readonly number[] | undefined {
    return this.byCode.get(code)?.sequence;
  }

  /** Text to codes. A character that the set lacks is an error that names it. */
  encode(text: string, spelling: Spelling): number[] {
    const table = this.codesBy(spelling);
    const longest = [...table.keys()].reduce((most, token) => Math.max(most, token.length), 1);
    const source = text.replace(/\r\n?/g, '\n').normalize('NFC');
    const codes: number[] = [];
    const rawCode = /\\@((?:[\da-f]{2}){1,2})/iy;
    for (let at = 0; at < source.length; ) {
      rawCode.lastIndex = at;
      const digits = spelling === 'unicode' ? undefined : rawCode.exec(source)?.[1];
      if (digits) {
        const [code] = unpackCodes(digits.match(/../g)?.map((pair) => Number.parseInt(pair, 16)) ?? [], this.set.leads);
        codes.push(code);
        at += code > 0xff ? 6 : 4;
        continue;
      }
      let length = Math.min(longest, source.length - at);
      while (length > 0 && !table.has(source.slice(at, at + length))) length--;
      const character = String.fromCodePoint(source.codePointAt(at) as number);
      const code = length > 0 ? table.get(source.slice(at, at + length)) : this.codeOf(character);
      if (code === undefined) throw new RangeError(`the character set has no ${describeCharacter(character)}`);
      codes.push(code);
      at += length || character.length;
    }
    return codes;
  }

  /** Codes to text. One that cannot be spelled is written as `\@` and its hex digits, as CAT files do. */
  decode(codes: readonly number[], spelling: Spelling): string {
    const spell = (code: number): string => {
      const text =
        this.byCode.get(code)?.[spelling] ??
        (spelling === 'unicode' ? this.sequenceOf(code)?.map(spell).join('') : undefined);
      return text ?? `\\@${hex(code)}`;
    };
    return codes.map(spell).join('').replaceAll('\r\n', '\n').normalize('NFC');
  }

  /** The lowest code wins, so typed ASCII finds the ASCII glyph and not an operator that looks like it. */
  private codesBy(spelling: Spelling): Map<string, number> {
    let table = this.bySpelling[spelling];
    if (!table) {
      table = new Map();
      for (const { code, [spelling]: token } of this.set.characters) {
        const text = token?.replaceAll('\r\n', '\n').normalize('NFC');
        // Unicode spellings such as the exponent's "10" would swallow ordinary text.
        if (!text || (spelling === 'unicode' && /^[ -~]{2,}$/.test(text))) continue;
        if (code < (table.get(text) ?? Number.POSITIVE_INFINITY)) table.set(text, code);
      }
      this.bySpelling[spelling] = table;
    }
    return table;
  }
}
