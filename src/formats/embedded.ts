import { gunzip, isGzip } from '../codec/inflate.js';
import { fromBase64 } from '../support/base64.js';
import { EMBEDDED_ROMS } from './roms.generated.js';

/** One of the files from roms/ that the build puts into the library, so that a new device needs no file. */
export function embeddedRom(file: string): Uint8Array {
  const bytes = fromBase64(EMBEDDED_ROMS[file]);
  return isGzip(bytes) ? gunzip(bytes) : bytes;
}
