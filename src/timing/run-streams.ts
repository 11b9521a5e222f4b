// The run-length streams inside a file, as its own decoder meets them.

import type { RunListener, Runs } from '../codec/reader.js';
import { ogfRle } from '../codec/rle/ogf.js';
import { okfRle } from '../codec/rle/okf.js';
import { pcxRle } from '../codec/rle/pcx.js';

export const SCHEMES = { okf: okfRle, pcx: pcxRle, ogf: ogfRle };
export type SchemeName = keyof typeof SCHEMES;
export const SCHEME_NAMES = Object.keys(SCHEMES) as SchemeName[];

/** Plain data, so that it can go to a worker. */
export interface RunStream extends Omit<Runs, 'codec'> {
  readonly scheme: SchemeName;
}

/** `decode` reads a file with the listener among its options. */
export function findStreams(decode: (onRuns: RunListener) => unknown): RunStream[] {
  const streams: RunStream[] = [];
  decode(({ codec, source, ...rest }) => {
    const scheme = SCHEME_NAMES.find((name) => SCHEMES[name] === codec) as SchemeName;
    streams.push({ ...rest, scheme, source: source.slice() });
  });
  return streams;
}
