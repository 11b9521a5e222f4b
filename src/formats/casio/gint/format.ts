import { FOLDER_OPTIONS, type Format } from '../../format.js';
import { decodeGint, findSettings } from './decode.js';
import { encodeGint } from './encode.js';
import { describesFont, METADATA_FILE } from './metadata.js';

export const gint: Format = {
  name: 'gint',
  kind: 'font',
  description: `Font for CASIO add-ins: a PNG sheet, or a folder of them, with its ${METADATA_FILE}`,
  extensions: [],
  device: 'casio',
  isDescribedBeside: (options) => describesFont(findSettings(options)),
  decode: decodeGint,
  writer: { takes: 'font', encoding: 'unicode', oneBit: true, write: encodeGint },
  writeOptions: FOLDER_OPTIONS,
};
