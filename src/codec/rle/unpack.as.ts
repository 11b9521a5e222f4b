// The SIMD twins of the three decoders. Each returns the bytes that it used, or -1 for any fault, which the careful
// loop then finds and reports. They rely on the slack that follows both the stream and the target.

@inline
function storeRun(target: usize, value: v128, count: usize): void {
  v128.store(target, value);
  v128.store(target, value, 16);
  for (let done: usize = 32; done < count; done += 32) {
    v128.store(target + done, value);
    v128.store(target + done, value, 16);
  }
}

/**
 * Given a bit for each of 16 bytes that looks like an opcode with an operand, finds the operands. Bit 16 is for the next
 * chunk. In a row of such bytes every second one is an operand, and the subtraction's borrow tells which.
 */
@inline
function findOperands(opcodes: u32, firstIsOperand: u32): u32 {
  const ODD_BITS: u32 = 0xaaaaaaaa;
  const starts = opcodes & ~firstIsOperand;
  return ((((starts << 1) | ODD_BITS) - starts) ^ ODD_BITS) ^ (opcodes | firstIsOperand);
}

/** Ones in each byte whose bit is set. */
@inline
function spreadBits(bits: u32, weights: v128): v128 {
  const twice = i16x8.splat(<i16>bits);
  return i8x16.eq(v128.and(v128.shuffle<u8>(twice, twice, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1), weights), weights);
}

/** Stores a run of at most 16 bytes. `run` points to its value, and its count lies 16 bytes on. */
@inline
function shortRun(target: usize, run: usize): usize {
  v128.store(target, v128.load8_splat(run));
  return target + <usize>load<u8>(run, 16);
}

@inline
function fourShortRuns(target: usize, runs: usize): usize {
  return shortRun(shortRun(shortRun(shortRun(target, runs), runs + 1), runs + 2), runs + 3);
}

/**
 * OKF and PCX. A branch on each opcode would be mispredicted all the time, so 16 bytes at once are made into 16 runs:
 * an opcode that has an operand becomes an empty run, and the operand becomes the real one.
 */
@inline
function unpackChunks(source: usize, sourceEnd: usize, target: usize, targetEnd: usize, lineLength: usize, okf: bool): i32 {
  // The runs are kept in the slack before the target.
  const runs = target - 32;
  const weights = i64x2.splat(0x8040201008040201);
  const sixteen = i8x16.splat(16);
  const fieldMask = i8x16.splat(okf ? 31 : 63);
  const shortMask = i8x16.splat(okf ? 7 : 1);
  let lineEnd = target + lineLength;
  let before = i8x16.splat(0);
  let operands: u32 = 0;
  for (let chunk = source; chunk < sourceEnd; chunk += 16) {
    const bytes = v128.load(chunk);
    const previous = v128.shuffle<u8>(before, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
    before = bytes;
    const field = v128.and(bytes, fieldMask);
    const isOpcode = okf ? i8x16.eq(field, bytes) : i8x16.eq(v128.or(bytes, fieldMask), i8x16.splat(-1));
    operands = findOperands(i8x16.bitmask(isOpcode), operands >> 16);
    const roomy = target + 16 * 16 < lineEnd;
    if (!okf && operands === 0 && roomy) {
      v128.store(target, bytes);
      target += 16;
      continue;
    }
    const isOperand = spreadBits(operands, weights);
    const counts = okf
      ? v128.bitselect(bytes, v128.and(i16x8.shr_u(bytes, 5), shortMask), isOperand)
      : v128.bitselect(v128.and(previous, fieldMask), v128.andnot(shortMask, isOpcode), isOperand);
    v128.store(runs, okf ? v128.bitselect(previous, field, isOperand) : bytes);
    v128.store(runs, counts, 16);
    if (roomy && !v128.any_true(i8x16.sub_sat_u(counts, sixteen))) {
      target = fourShortRuns(fourShortRuns(target, runs), runs + 4);
      target = fourShortRuns(fourShortRuns(target, runs + 8), runs + 12);
      continue;
    }
    for (let index: usize = 0; index < 16; index++) {
      const count = <usize>load<u8>(runs + index, 16);
      storeRun(target, v128.load8_splat(runs + index), count);
      target += count;
      if (target < lineEnd) continue;
      if (target > lineEnd || chunk + index >= sourceEnd) return -1;
      if (target === targetEnd) return <i32>(chunk + index + 1 - source);
      lineEnd += lineLength;
    }
  }
  return -1;
}

export function unpackOkf(source: usize, sourceEnd: usize, target: usize, targetEnd: usize, lineLength: usize): i32 {
  return unpackChunks(source, sourceEnd, target, targetEnd, lineLength, true);
}

export function unpackPcx(source: usize, sourceEnd: usize, target: usize, targetEnd: usize, lineLength: usize): i32 {
  return unpackChunks(source, sourceEnd, target, targetEnd, lineLength, false);
}

export function unpackOgf(source: usize, sourceEnd: usize, target: usize, targetEnd: usize, lineLength: usize): i32 {
  const start = source;
  for (let lineEnd = target + lineLength; lineEnd <= targetEnd; lineEnd += lineLength) {
    while (target < lineEnd) {
      if (source >= sourceEnd) return -1;
      const opcode = <usize>load<u8>(source++);
      if (opcode >= 0x80) {
        storeRun(target, v128.load8_splat(source++), opcode & 127);
        target += opcode & 127;
      } else if (opcode >= 0x40) {
        v128.store(target, v128.load(source));
        v128.store(target, v128.load(source, 16), 16);
        v128.store(target, v128.load(source, 32), 32);
        v128.store(target, v128.load(source, 48), 48);
        source += opcode & 63;
        target += opcode & 63;
      } else {
        storeRun(target, i8x16.splat(<i8>((opcode >> 5) - 1)), 0);
        target += opcode & 31;
      }
    }
    if (target !== lineEnd) return -1;
  }
  return source > sourceEnd ? -1 : <i32>(source - start);
}
