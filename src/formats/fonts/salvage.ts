import type { ByteReader } from '../../codec/reader.js';
import { DecodeError } from '../../support/errors.js';

/** More damaged glyphs than this are no oddity: the file is not what it is taken for. */
const MAX_FAULTS = 16;

/** Lets a font be read without the few glyphs that are damaged. */
export class Salvage {
  private readonly faults: DecodeError[] = [];

  constructor(private readonly reader: ByteReader) {}

  /** What `read` returns, or nothing if it finds something corrupt. */
  attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof DecodeError && error.code === 'corrupt')) throw error;
      return this.leaveOut(error);
    }
  }

  leaveOut(fault: DecodeError): undefined {
    if (this.faults.push(fault) > MAX_FAULTS) throw this.faults[0];
    return undefined;
  }

  /** Warns of each fault. If no glyph is sound, the first fault is the font's. */
  finish(soundGlyphs: number): void {
    if (soundGlyphs === 0 && this.faults.length > 0) throw this.faults[0];
    for (const { detail } of this.faults) this.reader.warn('skipped', `a damaged entry was left out: ${detail}`);
  }
}
