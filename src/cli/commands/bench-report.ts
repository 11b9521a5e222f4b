// What both kinds of `fbsim bench` print, and how they meet a baseline.

import { basename } from 'node:path';
import { decodeText } from '../../codec/text.js';
import { readLimited } from '../../node/files.js';
import { type Change, parseBaseline, type SavedRow } from '../../timing/baseline.js';
import { formatFigure, formatMargin } from '../../timing/statistics.js';
import type { Rate } from '../../timing/timer.js';
import type { Flags } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { tabulate } from '../io/messages.js';

export interface BenchFlags extends Flags {
  readonly json?: boolean;
  readonly time: number;
  readonly decoder?: string;
  readonly baseline?: string;
}

/** With --baseline, the change in each figure, or null if the earlier run has no such row. */
export interface Compared {
  readonly baseline?: Readonly<Record<string, Change>> | null;
}

export function openBaseline(path: string | undefined): SavedRow[] | undefined {
  if (path === undefined) return undefined;
  return naming(path, () => parseBaseline(decodeText(readLimited(path), 'json', 'save it as UTF-8')));
}

/** The earlier run may have been made in another folder, or on another system. */
export function nameOf(path: unknown): string {
  return basename(String(path).replaceAll('\\', '/'));
}

export function formatRate(rate: Rate | null): string {
  return rate ? `${formatFigure(rate.perSecond)} ${formatMargin(rate.margin)}` : '-';
}

export function formatTime({ perSecond, margin }: Rate): string {
  const time = perSecond > 1000 ? `${formatFigure(1e6 / perSecond)} µs` : `${formatFigure(1000 / perSecond)} ms`;
  return `${time} ${formatMargin(margin)}`;
}

function formatChange(change: Change | undefined): string {
  if (!change) return '-';
  return `${change.change < 0 ? '' : '+'}${change.change.toFixed(1)}% ${change.verdict}`;
}

/** `titles` gives each figure's heading. Nothing, without --baseline. */
export function describeChanges<Row extends Compared>(
  rows: readonly Row[],
  keys: readonly (keyof Row & string)[],
  titles: Readonly<Record<string, string>>,
): string[] {
  if (rows.every(({ baseline }) => baseline === undefined)) return [];
  const cells = rows.map((row) => [
    ...keys.map((key) => String(row[key])),
    ...Object.keys(titles).map((figure) => formatChange(row.baseline?.[figure])),
  ]);
  return ['', 'Change in speed since the baseline:', ...tabulate([[...keys, ...Object.values(titles)], ...cells])];
}
