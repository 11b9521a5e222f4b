// All that the commands print goes through here, so nothing from a file reaches a terminal raw.

import type { Values } from '../../devices/setting.js';
import { noEffect } from '../../scene/warnings.js';
import type { Warn, Warning } from '../../support/warnings.js';
import { hex, printable } from '../../support/wording.js';
import { explainError, withFlags } from './errors.js';

export const DIFFERENT = 1;
export const BAD_INPUT = 2;

export function printError(error: unknown, flags: Values = {}): void {
  note(`fbsim: ${explainError(error, flags)}`);
}

/** To standard error. */
export function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** With --strict this throws, so warn before writing anything. `about` is a file or a device. */
export function warner(flags: Values, about = flags.currentInput as string | undefined): Warn {
  return (_code, message) => {
    const line = `${about === undefined ? '' : `${about}: `}${withFlags(message, flags)}`;
    if (flags.strict) throw new Error(`${line} (--strict)`);
    note(`fbsim: warning: ${line}`);
  };
}

export function warnOf(flags: Values, warnings: readonly Warning[], about?: string): void {
  for (const { code, message } of warnings) warner(flags, about)(code, message);
}

/** Names those of the options that have a value, and says why they change nothing. */
export function warnUnused(flags: Values, unused: Values, reason: string): void {
  const given = Object.keys(unused).flatMap((name) => (unused[name] === undefined ? [] : [{ name }]));
  warnOf(
    flags,
    noEffect(given, () => reason),
  );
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
