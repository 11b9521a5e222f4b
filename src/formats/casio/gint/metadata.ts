// fxconv-metadata.txt, which tells the fxSDK's converter what each asset in a folder is.

import { latin1, latin1Bytes } from '../../../codec/struct.js';
import { looseText, narrowText } from '../../../codec/text.js';
import { DecodeError } from '../../../support/errors.js';
import { messageOf } from '../../../support/wording.js';
import type { FolderOptions } from '../../format.js';

export const METADATA_FILE = 'fxconv-metadata.txt';

export interface Setting {
  readonly value: string;
  /** Counted from 1. */
  readonly line: number;
}

/** By key, such as `grid.size`. */
export type Settings = ReadonlyMap<string, Setting>;

interface Block {
  readonly pattern: string;
  /** Its first line, and the one after its last setting, counted from 0. */
  readonly start: number;
  end: number;
  readonly settings: Map<string, Setting>;
}

const groupOf = (key: string): string => key.split('.')[0];

/** One character for each byte, and each with its ending, so that a line is written back just as it was. */
const splitLines = (file: Uint8Array): string[] =>
  latin1(narrowText(file)).match(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g) ?? [];

function readBlocks(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  for (const [index, raw] of lines.entries()) {
    const line = looseText(latin1Bytes(raw.split('#', 1)[0])).trimEnd();
    const colon = line.indexOf(':');
    const block = blocks.at(-1);
    if (/^\S/.test(line) && colon === line.length - 1) {
      blocks.push({ pattern: line.slice(0, colon).trimEnd(), start: index, end: index + 1, settings: new Map() });
    } else if (block && colon > 0) {
      block.settings.set(line.slice(0, colon).trim(), { value: line.slice(colon + 1).trim(), line: index + 1 });
      block.end = index + 1;
    }
  }
  return blocks;
}

function matchesOne(token: string, character: string): boolean {
  if (token === '?' || token.length < 3) return token === '?' || token === character;
  const negated = token[1] === '!';
  const members = token.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu);
  return negated !== [...members].some(([, first, last = first]) => character >= first && character <= last);
}

/** As Python's fnmatch: `*`, `?`, `[a-z]` and `[!a-z]`. It keeps each length matched so far, and so never backtracks. */
function matches(pattern: string, name: string): boolean {
  const characters = [...name];
  let lengths = [0];
  for (const [token] of pattern.matchAll(/\[!?.[^\]]{0,255}\]|./gsu)) {
    const [shortest] = lengths;
    if (shortest === undefined) return false;
    lengths =
      token === '*'
        ? Array.from({ length: characters.length + 1 - shortest }, (_, more) => shortest + more)
        : lengths.filter((at) => at < characters.length && matchesOne(token, characters[at])).map((at) => at + 1);
  }
  return lengths.includes(characters.length);
}

/** fxconv has no quoting, so a character that would end a pattern is matched by a wildcard. */
const patternFor = (name: string): string => name.replace(/[*?[]/g, '[$&]').replace(/[\s:#\p{Cc}]/gu, '?');

/** Empty if the folder has none. */
export function readMetadata({ readFile, listFolder }: FolderOptions): Uint8Array {
  const isThere = readFile && (!listFolder || listFolder('.').includes(METADATA_FILE));
  try {
    return isThere ? readFile(METADATA_FILE) : new Uint8Array(0);
  } catch (error) {
    throw new DecodeError('missing-file', 'gint', 0, `${METADATA_FILE} cannot be read: ${messageOf(error)}`);
  }
}

/** Every block that matches applies. A later one replaces a whole group, so its `grid.size` drops a `grid.padding`. */
export function settingsFor(file: Uint8Array, name: string): Settings {
  const all = new Map<string, Setting>();
  for (const { pattern, settings } of readBlocks(splitLines(file))) {
    if (!matches(pattern, name)) continue;
    const groups = new Set(Array.from(settings.keys(), groupOf));
    for (const key of all.keys()) if (groups.has(groupOf(key))) all.delete(key);
    for (const [key, setting] of settings) all.set(key, setting);
  }
  return all;
}

export function describesFont(settings: Settings): boolean {
  return settings.get('type')?.value === 'font';
}

/** Gives an asset these settings. Its other keys, every comment and all other entries stay. */
export function withSettings(
  file: Uint8Array,
  name: string,
  settings: Readonly<Record<string, string | number>>,
): Uint8Array {
  const lines = splitLines(file);
  const newline = /\r\n?/.exec(lines[0] ?? '')?.[0] ?? '\n';
  const toLine = (text: string): string => latin1(new TextEncoder().encode(text)) + newline;
  if (lines.length > 0 && !/[\r\n]$/.test(lines[lines.length - 1])) lines[lines.length - 1] += newline;

  const pattern = patternFor(name);
  const matching = readBlocks(lines).filter((block) => matches(block.pattern, name));
  const own = matching.findLast((block) => block.pattern === pattern);
  const groups = new Set(Object.keys(settings).map(groupOf));
  for (const [key, { line }] of own?.settings ?? []) {
    if (!groups.has(groupOf(key))) continue;
    const comment = lines[line - 1].indexOf('#');
    lines[line - 1] = comment < 0 ? '' : `  ${lines[line - 1].slice(comment)}`;
  }
  const kept = own ? lines.slice(own.start, own.end) : [toLine(`${pattern}:`)];
  const entry = [...kept, ...Object.entries(settings).map(([key, value]) => toLine(`  ${key}: ${value}`))];
  const before = lines.slice(0, own?.start);
  const after = own ? lines.slice(own.end) : [];
  // It must come after each wildcard that matches it, or that would win.
  if (own && own === matching.at(-1)) return latin1Bytes([...before, ...entry, ...after].join(''));
  const others = [...before, ...after];
  const gap = others.at(-1)?.trim() ? newline : '';
  return latin1Bytes([...others, gap, ...entry].join(''));
}
