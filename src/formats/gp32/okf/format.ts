import type { Format } from '../../format.js';
import { decodeOkf } from './decode.js';
import { encodeOkf } from './encode.js';
import { SIGNATURE } from './header.js';

export const OKF_CREDIT =
  'The OKF font format and engine are by Guillem Reinoso (Oankali). Commercial use is free only on the GP32, if you send him a copy; for other platforms, ask him.';

export const okf: Format = {
  name: 'okf',
  kind: 'font',
  description: 'GP32 font',
  extensions: ['.okf'],
  device: 'gp32',
  credit: OKF_CREDIT,
  signatures: [SIGNATURE],
  decode: decodeOkf,
  writer: { takes: 'font', encoding: 'windows-1252', spaceIsFallback: true, write: encodeOkf },
  writeOptions: ['depth', 'rle', 'color', 'smooth', 'shadow', 'shadowColor'],
};
