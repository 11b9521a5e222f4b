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

@inline
function shortRun(source: usize, target: usize): usize {
  const byte = <u64>load<u8>(source);
  store<u64>(target, (byte & 31) * 0x0101010101010101);
  return target + <usize>(byte >> 5);
}

export function unpackOkf(source: usize, sourceEnd: usize, target: usize, targetEnd: usize, lineLength: usize): i32 {
  const start = source;
  for (let lineEnd = target + lineLength; lineEnd <= targetEnd; lineEnd += lineLength) {
    while (target < lineEnd) {
      if (source >= sourceEnd) return -1;
      if (load<u8>(source) >= 32) {
        target = shortRun(source++, target);
      } else {
        const count = <usize>load<u8>(source, 1);
        storeRun(target, v128.load8_splat(source), count);
        source += 2;
        target += count;
      }
    }
    if (target !== lineEnd) return -1;
  }
  return source > sourceEnd ? -1 : <i32>(source - start);
}

export function unpackPcx(source: usize, sourceEnd: usize, target: usize, targetEnd: usize, lineLength: usize): i32 {
  const start = source;
  for (let lineEnd = target + lineLength; lineEnd <= targetEnd; lineEnd += lineLength) {
    while (target < lineEnd) {
      if (source >= sourceEnd) return -1;
      const bytes = v128.load(source);
      v128.store(target, bytes);
      const counts = i8x16.bitmask(v128.and(bytes, i8x16.add(bytes, bytes)));
      const literals = min(<usize>ctz(counts | 0x10000), lineEnd - target);
      source += literals;
      target += literals;
      if (counts === 0 || target === lineEnd) continue;
      const count = <usize>(load<u8>(source) & 63);
      storeRun(target, v128.load8_splat(source, 1), count);
      source += 2;
      target += count;
    }
    if (target !== lineEnd) return -1;
  }
  return source > sourceEnd ? -1 : <i32>(source - start);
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
