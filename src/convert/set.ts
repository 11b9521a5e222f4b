import { collect } from '../formats/format.js';
import { type CharacterSet, SetIndex } from '../model/character-set.js';
import type { Encoded } from '../model/decoded.js';
import { chooseWriter } from './writers.js';

export function encodeCharacterSet(set: CharacterSet, format: 'set' | 'set-json' = 'set'): Encoded {
  const writer = chooseWriter(format, ['set'], {}, []);
  return collect((warn) => writer.write(SetIndex.of(set).set, warn));
}
