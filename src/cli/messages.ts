// All that the commands print goes through here, so nothing from a file reaches a terminal raw.

import { flagOf, hex, messageOf, printable } from '../support/wording.js';

export const [DIFFERENT, BAD_INPUT] = [1, 2];

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
  ENOTDIR: 'part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
  EEXIST: 'a file of that name is in the way',
  EFBIG: 'the file would be too large',
};

/** The library's arguments that are one part of a flag's value, and the flags that they can come from. */
const PARTS: Record<string, readonly string[]> = {
  x: ['at'],
  y: ['at'],
  column: ['cell'],
  row: ['cell'],
  width: ['sprite', 'grid', 'size'],
  height: ['sprite', 'grid', 'size'],
};

/** Those of the running command. */
let flags: Readonly<Record<string, unknown>> = {};

export function setFlags(given: typeof flags): void {
  flags = given;
}

/** The library begins a complaint with the argument's name, but the user typed a flag. */
function nameFlag(message: string): string {
  return message.replace(/^\w+(?= )/, (word) => {
    if (word === 'metadata') return '--meta';
    if (Object.hasOwn(flags, word)) return flagOf(word, flags[word]);
    const whole = Object.hasOwn(PARTS, word) && PARTS[word].find((flag) => flag in flags);
    return whole ? `--${whole} ${word}` : word;
  });
}

const FLAGS_OF_OPTIONS: Readonly<Record<string, string>> = { sheet: '--grid WxH', sprite: '--sprite WxH' };

export function withFlags(message: string): string {
  return message.replace(/`([a-z][A-Za-z]*)`/g, (_, option) => FLAGS_OF_OPTIONS[option] ?? flagOf(option, true));
}

export function explainError(error: unknown): string {
  if (error instanceof RangeError) return withFlags(nameFlag(error.message));
  const { code = '', path } = (error ?? {}) as NodeJS.ErrnoException;
  return Object.hasOwn(SYSTEM_ERRORS, code)
    ? `${path ? `${path}: ` : ''}${SYSTEM_ERRORS[code]}`
    : withFlags(messageOf(error));
}

/** Runs a job on a file, and names the file in its error. */
export function naming<T>(path: string, job: () => T): T {
  try {
    return job();
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).path
      ? cause
      : new Error(`${path === '-' ? 'standard input' : path}: ${explainError(cause)}`, { cause });
  }
}

export function printError(error: unknown): void {
  note(`fbsim: ${explainError(error)}`);
}

/** To standard error. */
export function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** With --strict this throws, so warn before writing anything. */
export function warn(message: string): void {
  if (flags.strict) throw new Error(`${withFlags(message)} (--strict)`);
  note(`fbsim: warning: ${withFlags(message)}`);
}

/** Names those of the flags that were given, and says why they change nothing. */
export function warnUnused(values: Readonly<Record<string, unknown>>, reason: string): void {
  const given = Object.keys(values).filter((flag) => values[flag] !== undefined);
  if (given.length > 0) warn(`${given.join(' and ')} ${given.length > 1 ? 'have' : 'has'} no effect: ${reason}`);
}

export function printLines(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Rows with their columns lined up. */
export function tabulate(rows: readonly (readonly (string | number)[])[], indent = ''): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(String(cell))));
  const widths = (cells[0] ?? []).map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return cells.map((row) => `${indent}${row.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
}

export function printJson(value: unknown): void {
  const text = JSON.stringify(value, null, 2).replace(/[^\n -~]/g, (unit) =>
    printable(unit) === unit ? unit : `\\u${hex(unit.charCodeAt(0), 4)}`,
  );
  process.stdout.write(`${text}\n`);
}

/** For the end of a command's help. */
export function examples(...commands: string[]): string {
  return `\nExample${commands.length > 1 ? 's' : ''}:\n${commands.map((command) => `  fbsim ${command}`).join('\n')}`;
}
