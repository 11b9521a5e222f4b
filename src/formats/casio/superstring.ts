// Packs strings into one, letting them overlap. The shortest packing is NP-hard; this is the usual greedy one.

export interface Pool {
  readonly text: string;
  readonly offsets: ReadonlyMap<string, number>;
}

/** For each string that lies inside a longer one: that string, and where. */
function findContained(strings: readonly string[]): Map<string, [host: string, at: number]> {
  const all = new Set(strings);
  const lengths = [...new Set(strings.map(({ length }) => length))];
  const contained = new Map<string, [string, number]>();
  for (const host of strings) {
    if (contained.has(host)) continue;
    for (const length of lengths.filter((other) => other < host.length)) {
      for (let at = 0; at + length <= host.length; at++) {
        const part = host.slice(at, at + length);
        if (all.has(part)) contained.set(part, [host, at]);
      }
    }
  }
  return contained;
}

/** Links each string to the one that it overlaps most, longest overlaps first, and never in a ring. */
function chain(strings: readonly string[]): {
  firsts: string[];
  next: Map<string, [follower: string, overlap: number]>;
} {
  const next = new Map<string, [string, number]>();
  const firsts = new Set(strings);
  const firstOf = new Map(strings.map((text) => [text, text]));
  const lastOf = new Map(firstOf);
  for (let overlap = (strings[0]?.length ?? 0) - 1; overlap > 0; overlap--) {
    const byPrefix = new Map<string, Set<string>>();
    for (const text of firsts) {
      if (text.length > overlap)
        byPrefix.set(text.slice(0, overlap), (byPrefix.get(text.slice(0, overlap)) ?? new Set<string>()).add(text));
    }
    for (const text of strings) {
      const candidates = text.length > overlap && !next.has(text) ? byPrefix.get(text.slice(-overlap)) : undefined;
      for (const follower of candidates ?? []) {
        const first = firstOf.get(text) as string;
        const last = lastOf.get(follower) as string;
        if (follower === first) continue;
        next.set(text, [follower, overlap]);
        candidates?.delete(follower);
        firsts.delete(follower);
        firstOf.set(last, first);
        lastOf.set(first, last);
        break;
      }
    }
  }
  return { firsts: [...firsts], next };
}

export function packStrings(strings: Iterable<string>): Pool {
  const longestFirst = [...new Set(strings)].filter(Boolean).sort((a, b) => b.length - a.length);
  const contained = findContained(longestFirst);
  const { firsts, next } = chain(longestFirst.filter((text) => !contained.has(text)));
  const offsets = new Map<string, number>();
  let text = '';
  for (const first of firsts) {
    for (let link: [string, number] | undefined = [first, 0]; link; link = next.get(link[0])) {
      offsets.set(link[0], text.length - link[1]);
      text += link[0].slice(link[1]);
    }
  }
  for (const [part, [host, at]] of contained) offsets.set(part, (offsets.get(host) as number) + at);
  return { text, offsets };
}
