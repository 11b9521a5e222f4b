// From a source to something that can be drawn.

import { type Dump, guessDump } from '../devices/dump.js';
import type { DeviceName } from '../devices/table.js';
import { decodeFile, expectPicture } from '../formats/decode.js';
import type { Content, DecodeOptions } from '../formats/format.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { decodeOptionsOf, heededReading, type Reading } from '../scene/reading.js';
import { withBrowserCanvas } from './browser-host.js';
import { baseName, type Source } from './sources.js';

export interface Opened {
  readonly source: Source;
  /** Only what had a bearing on this file, because the commands refuse the rest. */
  readonly reading: Reading;
  readonly content: Font | Picture | (Dump & { readonly device: DeviceName });
  /** The file as a whole, which for an archive is more than its picture. */
  readonly file?: Content;
  readonly warnings: readonly string[];
}

const BORROWED = 'your browser made these pixels, so the command, which uses node-canvas, may differ slightly';

/** A BMFont's pages are found by name among the other files. Which it needs shows only as it asks for them. */
async function decodeAmong(
  bytes: Uint8Array,
  options: DecodeOptions,
  others: readonly Source[],
): Promise<{ result: Content; borrowed: boolean }> {
  const pages = new Map<Source, Uint8Array>();
  for (;;) {
    let wanted: Source | undefined;
    const readFile = (path: string): Uint8Array => {
      const source = others.findLast(({ name }) => name === baseName(path));
      const page = source && pages.get(source);
      if (page) return page;
      wanted = source;
      throw new Error('open it together with the font');
    };
    try {
      return await withBrowserCanvas((canvas) => decodeFile(bytes, { ...options, canvas, readFile }));
    } catch (error) {
      if (!wanted) throw error;
      pages.set(wanted, await wanted.read());
    }
  }
}

export async function open(source: Source, reading: Reading, others: readonly Source[]): Promise<Opened> {
  const bytes = await source.read();
  try {
    const { result: file, borrowed } = await decodeAmong(bytes, decodeOptionsOf(reading), others);
    const content = file.kind === 'font' ? file : expectPicture(file);
    const warnings = borrowed ? [...file.warnings, BORROWED] : file.warnings;
    return { source, reading: heededReading(reading, file), content, file, warnings };
  } catch (error) {
    const dump = reading.grid || reading.sprite ? undefined : guessDump(source.name, bytes, error);
    if (!dump?.device) throw error;
    const content = { ...dump, device: dump.device };
    return { source, reading: { from: 'dump' }, content, warnings: dump.warnings ?? [] };
  }
}
