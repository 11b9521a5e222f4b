// OGF's scheme. An opcode's range says what to do, and its low bits how many times.

import { type Cursor, createRleCodec, type RleCodec, type Run, runLength, storeRun } from './scheme.js';

const ONES = 0x00;
const ZEROS = 0x20;
const LITERAL = 0x40;
const REPEAT = 0x80;
const MAX_IMPLIED = 31;
const MAX_LITERAL = 63;
const MAX_REPEAT = 127;

const impliedValue = (opcode: number): number => (opcode >= ZEROS ? 0 : 0xff);
const hasOwnOpcode = (value: number): boolean => value === 0 || value === 0xff;

/** A run pays once it is longer than its opcode and the literal opcode that has to follow it. */
function startsRun(line: Uint8Array, at: number): boolean {
  return runLength(line, at, 3) >= (hasOwnOpcode(line[at]) ? 2 : 3);
}

export const ogfRle: RleCodec = createRleCodec({
  format: 'ogf',
  kernel: 'unpackOgf',
  maxValue: 255,

  unpackFast(source: DataView, target: DataView, cursor: Cursor, readLimit: number, writeLimit: number): void {
    let { read, written } = cursor;
    while (written < writeLimit && read < readLimit) {
      const opcode = source.getUint8(read++);
      if (opcode >> 6 === 1) {
        const count = opcode & MAX_LITERAL;
        for (let index = 0; index < count; index += 8) {
          target.setInt32(written + index, source.getInt32(read + index, true), true);
          target.setInt32(written + index + 4, source.getInt32(read + index + 4, true), true);
        }
        read += count;
        written += count;
      } else {
        const count = opcode & (opcode >= REPEAT ? MAX_REPEAT : MAX_IMPLIED);
        storeRun(target, written, opcode >= REPEAT ? source.getUint8(read++) : impliedValue(opcode), count);
        written += count;
      }
    }
    cursor.read = read;
    cursor.written = written;
  },

  readRun(source: Uint8Array, at: number): Run {
    const opcode = source[at];
    if (opcode >= REPEAT) return { count: opcode & MAX_REPEAT, value: source[at + 1], size: 2 };
    if (opcode >= LITERAL) return { count: opcode & MAX_LITERAL, value: undefined, size: 1 + (opcode & MAX_LITERAL) };
    return { count: opcode & MAX_IMPLIED, value: impliedValue(opcode), size: 1 };
  },

  packLine(line: Uint8Array, target: Uint8Array, length: number): number {
    let to = length;
    for (let at = 0, count = 0; at < line.length; at += count) {
      count = runLength(line, at, MAX_REPEAT);
      if (hasOwnOpcode(line[at]) && count <= MAX_IMPLIED) target[to++] = (line[at] ? ONES : ZEROS) | count;
      else if (count > 1) {
        target[to++] = REPEAT | count;
        target[to++] = line[at];
      } else {
        while (count < MAX_LITERAL && at + count < line.length && !startsRun(line, at + count)) count++;
        target[to++] = LITERAL | count;
        target.set(line.subarray(at, at + count), to);
        to += count;
      }
    }
    return to;
  },
});
