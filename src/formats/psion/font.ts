import type { Format } from '../format.js';
import { decodePsionFont } from './font-decode.js';
import { encodePsionFont } from './font-encode.js';
import { SIGNATURES } from './font-header.js';

const shared = { kind: 'font', extensions: ['.fon'], device: 'psion3a', decode: decodePsionFont } as const;

export const psionFont: Format = {
  ...shared,
  name: 'psion-font',
  description: 'Psion font, or a container of several',
  signatures: [SIGNATURES.normal, SIGNATURES.container],
  writer: { takes: 'font', oneBit: true, encoding: 'cp850', write: (font, warn) => encodePsionFont(false, font, warn) },
};

export const psionFastFont: Format = {
  ...shared,
  name: 'psion-fast-font',
  description: 'Psion fast font, up to 8 pixels wide',
  signatures: [SIGNATURES.fast],
  writer: { takes: 'font', oneBit: true, encoding: 'cp850', write: (font, warn) => encodePsionFont(true, font, warn) },
};
