// The `unicode` table. It counts code points, and takes their widths from the screen's font.
//
// Facts: the UnicodeAPI class of OpenComputers 1.8.3. lua/kernel/sandbox.lua has checked the arguments' types.

import type { CharacterRom } from '../../hw/opencomputers/character-rom.js';
import type { HostFunction } from './engine/interpreter.js';
import { type LuaValue, toText } from './engine/values.js';

const SURROGATE = /[\ud800-\udfff]/;

const textOf = (value: LuaValue): string => toText(value as string | Uint8Array);

/** A string is its own list of characters, unless it has some beyond U+FFFF. */
function charactersOf(value: LuaValue): string | string[] {
  const text = textOf(value);
  return SURROGATE.test(text) ? [...text] : text;
}

function slice(characters: string | string[], start: number, end: number): string {
  return typeof characters === 'string' ? characters.slice(start, end) : characters.slice(start, end).join('');
}

function sub([text, from, to]: LuaValue[]): [string] {
  const characters = charactersOf(text);
  const placeOf = (index: number): number => (index < 0 ? characters.length + index + 1 : index);
  const start = Math.max(0, placeOf(from as number) - 1);
  return [slice(characters, start, Math.max(0, placeOf((to ?? -1) as number)))];
}

export function unicodeFunctions(rom: CharacterRom): Record<string, HostFunction> {
  const widthOf = (character: string | undefined): number => {
    if (character === undefined) throw new RangeError('index out of range');
    return rom.isWide(character.codePointAt(0) as number) ? 2 : 1;
  };
  return {
    char: (codePoints) => [codePoints.map((codePoint) => String.fromCodePoint(codePoint as number)).join('')],
    len: ([text]) => [charactersOf(text).length],
    lower: ([text]) => [textOf(text).toLowerCase()],
    upper: ([text]) => [textOf(text).toUpperCase()],
    reverse: ([text]) => [[...textOf(text)].reverse().join('')],
    sub,
    isWide: ([text]) => [widthOf(charactersOf(text)[0]) > 1],
    charWidth: ([text]) => [widthOf(charactersOf(text)[0])],
    wlen([text]): [number] {
      let width = 0;
      for (const character of textOf(text)) width += widthOf(character);
      return [width];
    },
    // The longest start that is narrower than the limit. It raises if the whole string is.
    wtrunc([text, limit]): [string] {
      const characters = charactersOf(text);
      let count = 0;
      for (let width = 0; width < (limit as number); count++) width += widthOf(characters[count]);
      return [slice(characters, 0, Math.max(0, count - 1))];
    },
  };
}
