// From a source to something that can be drawn.

import type { Size } from '../../hw/raster/clip.js';
import { type Dump, guessDump } from '../devices/dump.js';
import type { DeviceName } from '../devices/table.js';
import { decodeFile, expectPicture } from '../formats/decode.js';
import type { Content, DecodeOptions, SheetOptions } from '../formats/format.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { withBrowserCanvas } from './browser-host.js';
import { baseName, type Source } from './sources.js';

/** How to read a file, under the names of the flags. */
export interface Reading
  extends Pick<DecodeOptions, 'item' | 'ignoreChecksum' | 'encoding' | 'size' | 'sprite'>,
    Pick<SheetOptions, 'padding' | 'border' | 'first' | 'proportional'> {
  readonly crisp?: boolean;
  readonly grid?: Size;
  readonly from?: 'dump';
}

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

function relevant(reading: Reading, { kind, format }: Content): Reading {
  const { item, ignoreChecksum, encoding, size, crisp, sprite, ...sheet } = reading;
  return {
    item,
    ignoreChecksum,
    ...(kind === 'font' ? { encoding } : { sprite }),
    ...(format === 'truetype' && { size, crisp }),
    ...(format === 'sheet' && sheet),
  };
}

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
  const { crisp, grid, padding, border, first, proportional, ...options } = reading;
  const sheet = grid && { ...grid, padding, border, first, proportional };
  try {
    const { result: file, borrowed } = await decodeAmong(bytes, { ...options, sheet, smooth: !crisp }, others);
    const content = file.kind === 'font' ? file : expectPicture(file);
    const warnings = borrowed ? [...file.warnings, BORROWED] : file.warnings;
    return { source, reading: relevant(reading, file), content, file, warnings };
  } catch (error) {
    const device = !grid && !options.sprite && guessDump(source.name, bytes.length, error);
    if (!device || device === 'rgb') throw error;
    return { source, reading: { from: 'dump' }, content: { kind: 'dump', bytes, device }, warnings: [] };
  }
}
