// What the end of an output's name asks for around the file: gzip, C source, or both, as in logo.png.gz.h.

import { basename } from 'node:path';
import { writeCArray } from '../../formats/c-array.js';
import type { Encoded } from '../../model/decoded.js';
import onDemand from '../../support/on-demand.cjs';

const WRAPPERS = /(\.gz)?(?:(\.[ch])(\.gz)?)?$/i;
const SOURCE_ENDING = /\.[ch](?:\.gz)?$/i;
/** As --to, these ask for C source and leave the format open. */
const ANY_SOURCE = /^[ch]$/i;

interface OutputName {
  /** Without the wrappers' extensions. */
  readonly inner: string;
  readonly isSource: boolean;
}

export function splitOutputName(path: string): OutputName {
  const { 2: source, index } = WRAPPERS.exec(path) as RegExpExecArray;
  return { inner: path.slice(0, index), isSource: source !== undefined };
}

/** The format that --to gives, or `embedded` for C source of which neither it nor the name says more. */
export function formatAskedFor(path: string, to: string | undefined, embedded: string | undefined): string | undefined {
  const { inner, isSource } = splitOutputName(path);
  const isOpen = to === undefined ? !/\.\w+$/.test(inner) : ANY_SOURCE.test(to);
  return isSource && isOpen ? embedded : to;
}

const gzip = (bytes: Uint8Array): Uint8Array => onDemand.fflate().gzipSync(bytes, { mtime: 0 });

export function wrapAsNamed(path: string, { bytes, constants }: Encoded): Uint8Array {
  const { 1: zipsFile, 2: source, 3: zipsSource } = WRAPPERS.exec(path) as RegExpExecArray;
  const file = zipsFile ? gzip(bytes) : bytes;
  if (!source) return file;
  const array = writeCArray(file, basename(path).replace(SOURCE_ENDING, ''), constants, source.toLowerCase() === '.h');
  return zipsSource ? gzip(array) : array;
}
