import { startsWith } from '../../codec/struct.js';
import type { Format } from '../format.js';
import { decodeGif } from './gif-decode.js';
import { GifWriter } from './gif-encode.js';
import { SIGNATURES } from './gif-layout.js';

export const gif: Format = {
  name: 'gif',
  kind: 'picture',
  description: 'GIF, with animation',
  extensions: ['.gif'],
  sniff: (bytes) => SIGNATURES.some((signature) => startsWith(bytes, signature)),
  decode: decodeGif,
  writer: {
    takes: 'pixels',
    transparency: 'on-off',
    fewColors: true,
    start: (warn, { dither = 'none' }, source) => new GifWriter(warn, dither, source?.plays),
  },
};
