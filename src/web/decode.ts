// Decoders do not wait, and a browser must. So a file is decoded again whenever it turns out to need something more:
// a file beside it, or FreeType.

import { decodeFile } from '../formats/decode.js';
import type { Content, DecodeOptions } from '../formats/format.js';
import { findFormat } from '../formats/table.js';
import { DecodeError } from '../support/errors.js';
import { FREETYPE_FILE } from '../support/served-file.js';
import { withBrowserCanvas } from './browser-host.js';
import { baseName, fetchBytes, type Source } from './sources.js';

function mayWantFreeType(error: unknown): boolean {
  const format = error instanceof DecodeError && error.code === 'needs-option' ? findFormat(error.format) : undefined;
  return format?.readOptions?.includes('freetype') ?? false;
}

/** The files beside it are found by name among `others`. `borrowed` says that the browser made the pixels. */
export async function decodeAmong(
  source: Source,
  options: DecodeOptions,
  others: readonly Source[],
): Promise<{ result: Content; borrowed: boolean }> {
  const bytes = await source.read();
  const { contents = [] } = source;
  const fetched = new Map(await Promise.all(contents.map(async (file) => [file, await file.read()] as const)));
  const wanted = new Set<Source>();
  const readFile = (path: string): Uint8Array => {
    const file = [...others, ...contents].findLast(({ name }) => name === baseName(path));
    const known = file && fetched.get(file);
    if (known) return known;
    if (file) wanted.add(file);
    throw new Error('open it together with the font');
  };
  const listFolder = (folder: string): string[] => (folder === '.' ? others : contents).map(({ name }) => name);
  let freetype: Uint8Array | undefined;
  for (;;) {
    const all = { ...options, fileName: source.name, readFile, listFolder, freetype };
    try {
      const decoded = await withBrowserCanvas((canvas) => decodeFile(bytes, { ...all, canvas }));
      if (wanted.size === 0) return decoded;
    } catch (error) {
      if (!freetype && mayWantFreeType(error)) freetype = await fetchBytes(FREETYPE_FILE);
      else if (wanted.size === 0) throw error;
    }
    for (const file of wanted) fetched.set(file, await file.read());
    wanted.clear();
  }
}
