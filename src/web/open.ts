// From a source to something that can be drawn.

import { type Dump, guessDump } from '../devices/dump.js';
import type { DeviceName } from '../devices/table.js';
import { expectPicture } from '../formats/decode.js';
import type { Content } from '../formats/format.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { decodeOptionsOf, heededReading, type Reading } from '../scene/reading.js';
import { decodeAmong } from './decode.js';
import type { Source } from './sources.js';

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

export async function open(source: Source, reading: Reading, others: readonly Source[]): Promise<Opened> {
  try {
    const { result: file, borrowed } = await decodeAmong(source, decodeOptionsOf(reading), others);
    const content = file.kind === 'font' ? file : expectPicture(file);
    const warnings = borrowed ? [...file.warnings, BORROWED] : file.warnings;
    return { source, reading: heededReading(reading, file), content, file, warnings };
  } catch (error) {
    const dump = reading.grid || reading.sprite ? undefined : guessDump(source.name, await source.read(), error);
    if (!dump?.device) throw error;
    const content = { ...dump, device: dump.device };
    return { source, reading: { from: 'dump' }, content, warnings: dump.warnings ?? [] };
  }
}
