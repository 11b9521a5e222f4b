// The files that settings name: a fallback font, a character ROM, a character set, video memory to start from.

import { readDump } from '../devices/dump.js';
import type { FileKind } from '../devices/setting.js';
import { expectFont, expectSet } from '../formats/decode.js';
import { messageOf } from '../support/wording.js';
import { decodeAmong } from './decode.js';
import type { Source } from './sources.js';

interface Outcome {
  content?: unknown;
  error?: Error;
}

export class SideFiles {
  private readonly outcomes = new WeakMap<Source, Partial<Record<FileKind, Outcome>>>();

  constructor(
    private readonly find: (argument: string) => Source,
    private readonly ownFiles: () => readonly Source[],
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

  private async decode(source: Source, holds: FileKind): Promise<unknown> {
    if (holds === 'dump') return readDump(await source.read()).bytes;
    const { result } = await decodeAmong(source, {}, this.ownFiles());
    return holds === 'font' ? expectFont(result) : expectSet(result);
  }

  private load(source: Source, holds: FileKind): Outcome {
    const outcome: Outcome = {};
    this.decode(source, holds)
      .then((content) => Object.assign(outcome, { content }))
      .catch((cause) => Object.assign(outcome, { error: new Error(`${source.name}: ${messageOf(cause)}`) }))
      .then(this.onLoad);
    return outcome;
  }
}
