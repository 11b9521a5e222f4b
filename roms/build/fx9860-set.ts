import { readFileSync } from 'node:fs';
import type { CharacterSet } from '../../src/index.js';
import type { SetCharacter } from '../../src/model/character-set.js';

const LEADS = [0x7f, 0xe5, 0xe6, 0xe7, 0xf7, 0xf9];

function parseSequence(text: string): number[] {
  return Array.from(text.matchAll(/\{([\dA-F]+)\}|[\s\S]/g), ([character, code]) =>
    code ? Number.parseInt(code, 16) : character.charCodeAt(0),
  );
}

/** Reads roms/fx9860.txt, whose opening lines explain it. */
export function readCharacterTable(): CharacterSet {
  const lines = readFileSync(new URL('../fx9860.txt', import.meta.url), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line && !line.startsWith('#'));
  const characters = lines.map((line): SetCharacter => {
    const fields = Object.fromEntries(
      Array.from(line.matchAll(/ (is|shows|cat) ("(?:[^"\\]|\\.)*")/g), ([, key, value]) => [
        key,
        JSON.parse(value) as string,
      ]),
    );
    return {
      code: Number.parseInt(line, 16),
      unicode: fields.is,
      cat: fields.cat,
      sequence: fields.shows ? parseSequence(fields.shows) : undefined,
    };
  });
  return { kind: 'set', format: 'set', header: {}, warnings: [], leads: LEADS, characters };
}
