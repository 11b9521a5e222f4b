import { FONTCHARACTER, standardCharset } from './charset.js';
import type { Font } from './font.js';
import { describeCharacter, hex, listSome } from './wording.js';

/** Names some of a font's glyphs, for a message. */
export function describeCodes({ encoding }: Font, codes: readonly number[]): string {
  const names = codes.map((code) => {
    const text = encoding === FONTCHARACTER ? undefined : standardCharset(encoding).textOf(code);
    return text ? describeCharacter(text) : `code 0x${hex(code)}`;
  });
  return listSome(names);
}
