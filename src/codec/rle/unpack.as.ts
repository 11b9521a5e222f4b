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

/** Each lane becomes the sum of those up to it. */
@inline
function runningSums(counts: v128): v128 {
  const pairs = i16x8.add(counts, i64x2.shl(counts, 16));
  const halves = i16x8.add(pairs, i64x2.shl(pairs, 32));
  const lowSum = v128.shuffle<u16>(halves, halves, 3, 3, 3, 3, 4, 5, 6, 7);
  return i16x8.add(halves, v128.shuffle<u64>(i64x2.splat(0), lowSum, 0, 2));
}

// A chunk's runs are listed as 16 values, then as 17 offsets of two bytes: where each run starts, and where the last ends.
const OFFSETS = 16;
const RUNS_BYTES = 64;

@inline
function offsetOfRun(runs: usize, index: usize): usize {
  return <usize>load<u16>(runs + index * 2, OFFSETS);
}

@inline
function storeWholeRun(target: usize, runs: usize, index: usize): void {
  const start = offsetOfRun(runs, index);
  storeRun(target + start, v128.load8_splat(runs + index), offsetOfRun(runs, index + 1) - start);
}

/** A run's first 4 bytes, or its first 16. */
@inline
function storeStart(target: usize, value: v128, narrow: bool): void {
  if (narrow) v128.store32_lane(target, value, 0);
  else v128.store(target, value);
}

@inline
function storeFourStarts(target: usize, values: usize, offsets: usize, narrow: bool): void {
  storeStart(target + load<u16>(offsets), v128.load8_splat(values), narrow);
  storeStart(target + load<u16>(offsets, 2), v128.load8_splat(values, 1), narrow);
  storeStart(target + load<u16>(offsets, 4), v128.load8_splat(values, 2), narrow);
  storeStart(target + load<u16>(offsets, 6), v128.load8_splat(values, 3), narrow);
}

@inline
function storeStarts(target: usize, runs: usize, narrow: bool): void {
  storeFourStarts(target, runs, runs + OFFSETS, narrow);
  storeFourStarts(target, runs + 4, runs + OFFSETS + 8, narrow);
  storeFourStarts(target, runs + 8, runs + OFFSETS + 16, narrow);
  storeFourStarts(target, runs + 12, runs + OFFSETS + 24, narrow);
}

/** Returns how many of the chunk's runs it took to fill the target, or -1. */
function finish(runs: usize, target: usize, targetEnd: usize, lineEnd: usize, lineLength: usize): i32 {
  for (let index: usize = 0; index < 16; index++) {
    const end = target + offsetOfRun(runs, index + 1);
    if (end > lineEnd) break;
    storeWholeRun(target, runs, index);
    if (end === targetEnd) return <i32>index + 1;
    if (end === lineEnd) lineEnd += lineLength;
  }
  return -1;
}

/**
 * OKF and PCX. A branch on each opcode would be mispredicted all the time, so 16 bytes at once are made into 16 runs:
 * an opcode that has an operand becomes an empty run, and the operand becomes the real one.
 */
@inline
function unpackChunks(source: usize, sourceEnd: usize, target: usize, targetEnd: usize, lineLength: usize, okf: bool): i32 {
  // In the slack before the target.
  const runs = target - RUNS_BYTES;
  const weights = i64x2.splat(0x8040201008040201);
  const fieldMask = i8x16.splat(okf ? 31 : 63);
  const shortMask = i8x16.splat(okf ? 7 : 1);
  let lineEnd = target + lineLength;
  let before = i8x16.splat(0);
  let operands: u32 = 0;
  store<u16>(runs, 0, OFFSETS);
  for (let chunk = source; chunk < sourceEnd; chunk += 16) {
    const bytes = v128.load(chunk);
    const previous = v128.shuffle<u8>(before, bytes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
    before = bytes;
    const field = v128.and(bytes, fieldMask);
    const isOpcode = okf ? i8x16.eq(field, bytes) : i8x16.eq(v128.or(bytes, fieldMask), i8x16.splat(-1));
    operands = findOperands(i8x16.bitmask(isOpcode), operands >> 16);
    if (!okf && operands === 0 && target + 16 < lineEnd) {
      v128.store(target, bytes);
      target += 16;
      continue;
    }
    const isOperand = spreadBits(operands, weights);
    const counts = okf
      ? v128.bitselect(bytes, v128.and(i16x8.shr_u(bytes, 5), shortMask), isOperand)
      : v128.bitselect(v128.and(previous, fieldMask), v128.andnot(shortMask, isOpcode), isOperand);
    const lowEnds = runningSums(i16x8.extend_low_i8x16_u(counts));
    const lowSum = v128.shuffle<u16>(lowEnds, lowEnds, 7, 7, 7, 7, 7, 7, 7, 7);
    const highEnds = i16x8.add(runningSums(i16x8.extend_high_i8x16_u(counts)), lowSum);
    v128.store(runs, okf ? v128.bitselect(previous, field, isOperand) : bytes);
    v128.store(runs, lowEnds, OFFSETS + 2);
    v128.store(runs, highEnds, OFFSETS + 18);
    const end = target + <usize>i16x8.extract_lane_u(highEnds, 7);
    if (end >= targetEnd) {
      const taken = finish(runs, target, targetEnd, lineEnd, lineLength);
      return taken < 0 || chunk + taken > sourceEnd ? -1 : <i32>(chunk - source) + taken;
    }
    // Each line must end where a run does.
    for (; lineEnd <= end; lineEnd += lineLength) {
      const rest = i16x8.splat(<i16>(lineEnd - target));
      if (!v128.any_true(v128.or(i16x8.eq(lowEnds, rest), i16x8.eq(highEnds, rest)))) return -1;
    }
    if (!v128.any_true(i8x16.sub_sat_u(counts, i8x16.splat(4)))) storeStarts(target, runs, true);
    else {
      // Long runs go first, since the starts of all the runs then cover their excess.
      let long = i8x16.bitmask(i8x16.gt_u(counts, i8x16.splat(16)));
      for (; long !== 0; long &= long - 1) storeWholeRun(target, runs, ctz(long));
      storeStarts(target, runs, false);
    }
    target = end;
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
