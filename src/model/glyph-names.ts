import { describeCharacter, hex, listSome } from '../support/wording.js';
import { codeTableOf, FONTCHARACTER } from './encoding.js';
import type { Font } from './font.js';

/** Names some of a font's glyphs, for a message. */
export function describeCodes({ encoding }: Pick<Font, 'encoding'>, codes: readonly number[]): string {
  const names = codes.map((code) => {
    if (code < 0) return 'a glyph without a code';
    const text = encoding === FONTCHARACTER ? undefined : codeTableOf(encoding).textOf(code);
    return text ? describeCharacter(text) : `code 0x${hex(code)}`;
  });
  return listSome(names);
}
