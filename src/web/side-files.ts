// The files that settings name: a character ROM, a character set, video memory to start from.

import { readDump } from '../devices/dump.js';
import type { FileKind } from '../devices/setting.js';
import { decodeCharacterSet, decodeFont } from '../formats/decode.js';
import { messageOf } from '../support/wording.js';
import type { Source } from './sources.js';

interface Outcome {
  content?: unknown;
  error?: Error;
}

const DECODERS: Record<FileKind, (bytes: Uint8Array) => unknown> = {
  font: decodeFont,
  set: decodeCharacterSet,
  dump: (bytes) => readDump(bytes).bytes,
};

export class SideFiles {
  private readonly outcomes = new WeakMap<Source, Partial<Record<FileKind, Outcome>>>();

  constructor(
    private readonly find: (argument: string) => Source,
    private readonly onLoad: () => void,
  ) {}

  /** Drawing does not wait, so this gives nothing at first, and calls `onLoad` when there is more to give. */
  get(argument: string, holds: FileKind): unknown {
    const source = this.find(argument);
    const outcomes = this.outcomes.get(source) ?? {};
    this.outcomes.set(source, outcomes);
    outcomes[holds] ??= this.load(source, holds);
    if (outcomes[holds].error) throw outcomes[holds].error;
    return outcomes[holds].content;
  }

  private load(source: Source, holds: FileKind): Outcome {
    const outcome: Outcome = {};
    source
      .read()
      .then((bytes) => Object.assign(outcome, { content: DECODERS[holds](bytes) }))
      .catch((cause) => Object.assign(outcome, { error: new Error(`${source.name}: ${messageOf(cause)}`) }))
      .then(this.onLoad);
    return outcome;
  }
}
