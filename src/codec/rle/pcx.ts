// PCX's scheme, which 8-bit OKF fonts use too: a byte of 0xC0 or more is a count for the next, and any other is itself.

import { type Cursor, createRleCodec, type RleCodec, type Run, runLength, storeRun } from './scheme.js';

const RUN = 0xc0;
const MAX_COUNT = 63;

export const pcxRle: RleCodec = createRleCodec({
  format: 'pcx',
  kernel: 'unpackPcx',
  maxValue: 255,

  unpackFast(source: DataView, target: DataView, cursor: Cursor, readLimit: number, writeLimit: number): void {
    let { read, written } = cursor;
    // Literals go four at a time, and must not pass the line's end.
    while (written + 4 <= writeLimit && read < readLimit) {
      const word = source.getInt32(read, true);
      const counts = word & (word << 1) & 0x80808080;
      target.setInt32(written, word, true);
      if (counts === 0) {
        read += 4;
        written += 4;
        continue;
      }
      const literals = (31 - Math.clz32(counts & -counts)) >> 3;
      const pair = source.getUint16(read + literals, true);
      storeRun(target, written + literals, pair >> 8, pair & MAX_COUNT);
      read += literals + 2;
      written += literals + (pair & MAX_COUNT);
    }
    cursor.read = read;
    cursor.written = written;
  },

  readRun(source: Uint8Array, at: number): Run {
    const size = source[at] >= RUN ? 2 : 1;
    return { count: size === 2 ? source[at] & MAX_COUNT : 1, value: source[at + size - 1], size };
  },

  packLine(line: Uint8Array, target: Uint8Array, length: number): number {
    let to = length;
    for (let at = 0, count = 0; at < line.length; at += count) {
      count = runLength(line, at, MAX_COUNT);
      if (count > 1 || line[at] >= RUN) target[to++] = RUN | count;
      target[to++] = line[at];
    }
    return to;
  },
});
