// What a row of the benchmark is, and what it reports.

/** One pass over a row's inputs. */
export type Job = () => unknown;

/** A rival: a job in this process, a program that times its own passes, or something that is not installed. */
export type Peer =
  | { readonly name: string; readonly job: Job; readonly deferred?: boolean }
  | { readonly name: string; secondsPerPass(duration: number): Promise<number> }
  | { readonly name: string; readonly install: string };

export interface Race {
  /** The work in one pass, in the row's unit times a second. */
  readonly amount: number;
  readonly ours: Job;
  /** The fastest of them counts. */
  readonly peers: readonly (Peer | Promise<Peer>)[];
}

export interface Figures {
  readonly ours: number;
  readonly peer: number | null;
  readonly peerName: string;
  /** Our speed over the peer's. Against a limit, 1 or more is within it. */
  readonly ratio: number | null;
  /** The 95% margin of error of the ratio, in per cent. */
  readonly margin: number;
  /** How to get the peers that were missing. */
  readonly install?: string;
}

export interface Row {
  readonly id: string;
  readonly work: string;
  readonly unit: string;
  /** The least ratio that will do. Null for a row that only informs. */
  readonly target: number | null;
  measure(): Figures | Promise<Figures>;
}

export type Result = Pick<Row, 'id' | 'unit' | 'target'> & Figures;

const LIMIT = 'the limit';

export function atLeast(ours: number, limit: number, margin = 0): Figures {
  return { ours, peer: limit, peerName: LIMIT, ratio: ours / limit, margin };
}

export function atMost(ours: number, limit: number, margin = 0): Figures {
  return { ours, peer: limit, peerName: LIMIT, ratio: limit / ours, margin };
}

export function checkSame(name: string, ours: ArrayBufferView, theirs: ArrayBufferView): void {
  const [a, b] = [ours, theirs].map((view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength));
  if (!a.equals(b)) throw new Error(`${name} and fbsim give different output, so their times cannot be compared`);
}
