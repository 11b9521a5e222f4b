// The SIMD search for the part of each row that has changed.

const BLOCK: usize = 128;

@inline
function halfChanges(a: usize, b: usize): v128 {
  return v128.or(
    v128.or(v128.xor(v128.load(a), v128.load(b)), v128.xor(v128.load(a, 16), v128.load(b, 16))),
    v128.or(v128.xor(v128.load(a, 32), v128.load(b, 32)), v128.xor(v128.load(a, 48), v128.load(b, 48))),
  );
}

@inline
function differs(a: usize, b: usize): bool {
  return v128.any_true(v128.or(halfChanges(a, b), halfChanges(a + 64, b + 64)));
}

/** Spans are whole blocks, in pixels. A row's last block may reach into the next, which can only make a span too wide. */
export function findChangedSpans(a: usize, b: usize, rowBytes: usize, rows: usize, spans: usize): void {
  for (; rows > 0; rows--, a += rowBytes, b += rowBytes, spans += 8) {
    let start: usize = 0;
    while (start < rowBytes && !differs(a + start, b + start)) start += BLOCK;
    let end = (rowBytes + BLOCK - 1) & ~(BLOCK - 1);
    while (end > start && !differs(a + end - BLOCK, b + end - BLOCK)) end -= BLOCK;
    store<u32>(spans, <u32>(start >> 2));
    store<u32>(spans, <u32>(end >> 2), 4);
  }
}
