// Errors as the command words them. The library names its options, but the user typed flags.

import type { Values } from '../../devices/setting.js';
import { findFormat } from '../../formats/table.js';
import { READING_SETTINGS } from '../../scene/reading.js';
import { ALL_SETTINGS } from '../../scene/settings.js';
import { DecodeError } from '../../support/errors.js';
import { flagOf, messageOf, nameOptions } from '../../support/wording.js';

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOTDIR: 'part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  ELOOP: 'its links go round in a circle',
  EEXIST: 'a file of that name is in the way',
  EFBIG: 'the file would be too large',
};

/** The options whose flags are not simply their names. */
const FLAGS: ReadonlyMap<string, string> = new Map([
  ['sheet', '--grid WxH'],
  ['sprite', '--sprite WxH'],
  ['metadata', '--meta'],
  ...[...READING_SETTINGS, ...ALL_SETTINGS].flatMap(({ name, flag, argument }): [string, string][] =>
    flag ? [[name, `--${flag} ${argument}`]] : [],
  ),
]);

export function withFlags(message: string, flags: Values): string {
  return nameOptions(message, (option) => FLAGS.get(option) ?? flagOf(option, flags[option]));
}

/** The flag that gave one of the library's arguments: as its whole value, or as a part, such as the `y` of --at. */
function flagBehind(argument: string, flags: Values): string {
  const flagFor = (option: string): string => withFlags(`\`${option}\``, flags).split(' ')[0];
  if (argument === 'padding' && flags.pad !== undefined) return '--pad';
  if (flags[argument] !== undefined || argument === 'metadata') return flagFor(argument);
  const whole = Object.keys(flags).find((option) => Object.hasOwn(Object(flags[option]), argument));
  return whole ? `${flagFor(whole)} ${argument}` : argument;
}

/** Its cause says what went wrong with the file. */
class FileError extends Error {}

export function blaming(path: string, cause: unknown): Error {
  return new FileError(path === '-' ? 'standard input' : path, { cause });
}

/** Runs a job on a file, and names the file in its error, unless the error has a path or `isElsewhere` says so. */
export function naming<T>(path: string, job: () => T, isElsewhere?: (error: unknown) => boolean): T {
  try {
    return job();
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).path || isElsewhere?.(cause) ? cause : blaming(path, cause);
  }
}

/** It comes up in a job on some other file, which is not to blame. */
export function isGlyphError(error: unknown): boolean {
  return error instanceof DecodeError && findFormat(error.format)?.readsGlyphsLate === true;
}

export function explainError(error: unknown, flags: Values): string {
  if (error instanceof FileError) return `${error.message}: ${explainError(error.cause, flags)}`;
  const { code = '', path } = (error ?? {}) as NodeJS.ErrnoException;
  if (Object.hasOwn(SYSTEM_ERRORS, code)) return `${path ? `${path}: ` : ''}${SYSTEM_ERRORS[code]}`;
  const message = withFlags(messageOf(error), flags);
  // A RangeError begins with the argument that is out of range.
  return error instanceof RangeError ? message.replace(/^[a-z]\w*(?= )/, (word) => flagBehind(word, flags)) : message;
}
