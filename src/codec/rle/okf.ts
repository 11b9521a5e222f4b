// OKF's scheme, for five-bit values: the top three bits of a byte are the count, or zero if the next byte is.

import { type Cursor, createRleCodec, type RleCodec, type Run, runLength, storeRun } from './scheme.js';

const MAX_SHORT = 7;

export const okfRle: RleCodec = createRleCodec({
  format: 'okf',
  kernel: 'unpackOkf',
  maxValue: 31,

  unpackFast(source: DataView, target: DataView, cursor: Cursor, readLimit: number, writeLimit: number): void {
    let { read, written } = cursor;
    while (written < writeLimit && read < readLimit) {
      const byte = source.getUint8(read++);
      if (byte >= 32) {
        const word = Math.imul(byte & 31, 0x01010101);
        target.setInt32(written, word, true);
        target.setInt32(written + 4, word, true);
        written += byte >> 5;
      } else {
        const count = source.getUint8(read++);
        storeRun(target, written, byte, count);
        written += count;
      }
    }
    cursor.read = read;
    cursor.written = written;
  },

  readRun(source: Uint8Array, at: number): Run {
    const short = source[at] >> 5;
    return { count: short || source[at + 1], value: source[at] & 31, size: short ? 1 : 2 };
  },

  packLine(line: Uint8Array, target: Uint8Array, length: number): number {
    let to = length;
    for (let at = 0, count = 0; at < line.length; at += count) {
      count = runLength(line, at, 255);
      target[to++] = count > MAX_SHORT ? line[at] : (count << 5) | line[at];
      if (count > MAX_SHORT) target[to++] = count;
    }
    return to;
  },
});
