// Whether a deflate stream (RFC 1951) unpacks to given bytes. Nothing is unpacked: a literal must be the next byte,
// and a match must name bytes that equal the next ones. That spares the output's memory, which costs more than the work.
//
// Places in the stream are counted in bits from the start of memory. A function that returns one gives 0 for a fault.

const STORED: u32 = 0;
const FIXED: u32 = 1;
const DYNAMIC: u32 = 2;
const END_OF_BLOCK: u32 = 256;
const LONGEST_MATCH_SYMBOL: u32 = 285;
const DISTANCE_SYMBOLS: u32 = 30;
const LONGEST_CODE: u32 = 15;
const NO_SYMBOL: u16 = 0xffff;

// The work area, at the start of memory. A table is a mask for its index, then entries of a symbol and its code's length.
const CODE_LENGTHS: usize = 0;
const LITERAL_TABLE: usize = 1024;
const DISTANCE_TABLE: usize = LITERAL_TABLE + 4 + (2 << 15);

/** The next byte to check. */
let next: usize = 0;

/** At least 57 bits, which is enough for a whole match. */
@inline
function peek(bit: usize): u64 {
  return load<u64>(bit >> 3) >> (bit & 7);
}

@inline
function low(bits: u64, count: u32): u32 {
  return <u32>bits & ((1 << count) - 1);
}

@inline
function lookUp(table: usize, bits: u64): u32 {
  return load<u16>(table + 2 * (<u32>bits & load<u32>(table)), 4);
}

@inline
function isSame(a: usize, b: usize, length: u32): bool {
  for (; length > 16; length -= 16, a += 16, b += 16) {
    if (v128.any_true(v128.xor(v128.load(a), v128.load(b)))) return false;
  }
  return low(i8x16.bitmask(i8x16.ne(v128.load(a), v128.load(b))), length) == 0;
}

function reverse(code: u32, length: u32): u32 {
  let reversed: u32 = 0;
  for (; length > 0; length--, code >>= 1) reversed = (reversed << 1) | (code & 1);
  return reversed;
}

/** The table is doubled for each further bit, so that a short code fills every place that starts with it. */
function buildTable(table: usize, lengths: usize, count: u32): bool {
  let longest: u32 = 0;
  for (let symbol: u32 = 0; symbol < count; symbol++) longest = max<u32>(longest, load<u8>(lengths + symbol));
  store<u32>(table, (1 << longest) - 1);
  const entries = table + 4;
  store<u16>(entries, NO_SYMBOL);
  let code: u32 = 0;
  for (let length: u32 = 1; length <= longest; length++) {
    code <<= 1;
    memory.copy(entries + (1 << length), entries, 1 << length);
    for (let symbol: u32 = 0; symbol < count; symbol++) {
      if (load<u8>(lengths + symbol) == length) store<u16>(entries + 2 * reverse(code++, length), (symbol << 4) | length);
    }
    if (code > 1 << length) return false;
  }
  // Every code must be in use, unless there is only one.
  return code == 1 << longest || longest <= 1;
}

function buildTables(literals: u32, distances: u32): bool {
  return buildTable(LITERAL_TABLE, CODE_LENGTHS, literals) && buildTable(DISTANCE_TABLE, CODE_LENGTHS + literals, distances);
}

function useFixedCodes(): void {
  memory.fill(CODE_LENGTHS, 8, 288);
  memory.fill(CODE_LENGTHS + 144, 9, 112);
  memory.fill(CODE_LENGTHS + 256, 7, 24);
  memory.fill(CODE_LENGTHS + 288, 5, 32);
  buildTables(288, 32);
}

/** 16, 17, 18, 0, 8, 7, 9, 6 and so on. */
function symbolInOrder(index: u32): u32 {
  if (index < 3) return 16 + index;
  if (index == 3) return 0;
  return index & 1 ? 9 - (index >> 1) : 6 + (index >> 1);
}

function readDynamicCodes(bit: usize): usize {
  const literals: u32 = 257 + low(peek(bit), 5);
  const distances: u32 = 1 + low(peek(bit + 5), 5);
  const lengthCodes: u32 = 4 + low(peek(bit + 10), 4);
  if (literals > LONGEST_MATCH_SYMBOL + 1 || distances > DISTANCE_SYMBOLS) return 0;
  bit += 14;
  memory.fill(CODE_LENGTHS, 0, 19);
  for (let index: u32 = 0; index < lengthCodes; index++, bit += 3) store<u8>(CODE_LENGTHS + symbolInOrder(index), low(peek(bit), 3));
  if (!buildTable(LITERAL_TABLE, CODE_LENGTHS, 19)) return 0;
  let count: u32 = 0;
  while (count < literals + distances) {
    const entry = lookUp(LITERAL_TABLE, peek(bit));
    const symbol = entry >> 4;
    bit += entry & 15;
    if (symbol <= LONGEST_CODE) {
      store<u8>(CODE_LENGTHS + count++, symbol);
      continue;
    }
    // 16 repeats the last length. 17 and 18 are a short and a long run of zeros.
    if (symbol > 18 || (symbol == 16 && count == 0)) return 0;
    const extraBits: u32 = symbol == 18 ? 7 : symbol - 14;
    const repeats: u32 = (symbol == 18 ? 11 : 3) + low(peek(bit), extraBits);
    memory.fill(CODE_LENGTHS + count, symbol == 16 ? load<u8>(CODE_LENGTHS + count - 1) : 0, repeats);
    bit += extraBits;
    count += repeats;
  }
  return count == literals + distances && buildTables(literals, distances) ? bit : 0;
}

function checkStored(bit: usize, end: usize): usize {
  const header = (bit + 7) >> 3;
  const length = <u32>load<u16>(header);
  if ((length ^ load<u16>(header, 2)) != 0xffff || next + length > end || !isSame(header + 4, next, length)) return 0;
  next += length;
  return (header + 4 + length) << 3;
}

function checkCoded(bit: usize, lastBit: usize, start: usize, end: usize): usize {
  for (let at = next; at <= end && bit < lastBit; ) {
    const bits = peek(bit);
    let entry = lookUp(LITERAL_TABLE, bits);
    const symbol = entry >> 4;
    let used = entry & 15;
    if (symbol < END_OF_BLOCK) {
      if (load<u8>(at++) != symbol) return 0;
      bit += used;
      continue;
    }
    if (symbol == END_OF_BLOCK) {
      next = at;
      return bit + used;
    }
    if (symbol > LONGEST_MATCH_SYMBOL) return 0;

    // Lengths take one more extra bit after every four symbols, and distances after every two.
    const lengthIndex = symbol - 257;
    let length: u32 = 258;
    if (symbol != LONGEST_MATCH_SYMBOL) {
      const lengthBits = max<u32>(lengthIndex >> 2, 1) - 1;
      length = 3 + ((lengthIndex - 4 * lengthBits) << lengthBits) + low(bits >> used, lengthBits);
      used += lengthBits;
    }
    entry = lookUp(DISTANCE_TABLE, bits >> used);
    const distanceIndex = entry >> 4;
    if (distanceIndex >= DISTANCE_SYMBOLS) return 0;
    used += entry & 15;
    const distanceBits = max<u32>(distanceIndex >> 1, 1) - 1;
    const distance: u32 = 1 + ((distanceIndex - 2 * distanceBits) << distanceBits) + low(bits >> used, distanceBits);
    if (distance > at - start || !isSame(at - distance, at, length)) return 0;
    at += length;
    bit += used + distanceBits;
  }
  return 0;
}

/** The first 136 KiB of memory are overwritten. The wanted bytes lie after the stream. */
export function unpacksTo(stream: usize, streamEnd: usize, wanted: usize, wantedEnd: usize): bool {
  const lastBit = streamEnd << 3;
  next = wanted;
  for (let bit = stream << 3; bit != 0 && bit < lastBit; ) {
    const isFinal = low(peek(bit), 1);
    const kind = low(peek(bit + 1), 2);
    bit += 3;
    if (kind == FIXED) useFixedCodes();
    else if (kind == DYNAMIC) bit = readDynamicCodes(bit);
    else if (kind != STORED) return false;
    if (bit != 0) bit = kind == STORED ? checkStored(bit, wantedEnd) : checkCoded(bit, lastBit, wanted, wantedEnd);
    if (isFinal) return bit != 0 && bit <= lastBit && next == wantedEnd;
  }
  return false;
}
