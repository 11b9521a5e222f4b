// Holds a run's figures against those that an earlier `fbsim bench --json` printed.

import { messageOf } from '../support/wording.js';
import type { Rate } from './timer.js';

export type SavedRow = Readonly<Record<string, unknown>>;

export interface Change {
  /** In per cent of the earlier speed. */
  readonly change: number;
  /** `noise` if the two figures' margins of error overlap. */
  readonly verdict: 'faster' | 'slower' | 'noise';
}

/** In per cent. Two runs of the same code differ by about this much, however steady the rounds within each. */
const LEAST_MARGIN = 3;

function isRate(value: unknown): value is Rate {
  const { perSecond, margin } = (value ?? {}) as Rate;
  return Number.isFinite(perSecond) && perSecond > 0 && Number.isFinite(margin) && margin >= 0;
}

export function parseBaseline(text: string): SavedRow[] {
  const expected = 'expected the output of `fbsim bench --json`';
  let rows: unknown;
  try {
    rows = JSON.parse(text);
  } catch (error) {
    throw new Error(`${expected}: ${messageOf(error)}`);
  }
  const isRow = (row: SavedRow | null): boolean => typeof row?.kernels === 'string' && Object.values(row).some(isRate);
  if (!Array.isArray(rows) || rows.length === 0 || !rows.every(isRow)) throw new Error(`${expected}, found other JSON`);
  return rows;
}

export function changeOf(earlier: Rate, now: Rate): Change {
  const spread = ({ perSecond, margin }: Rate): number => (perSecond * Math.max(margin, LEAST_MARGIN)) / 100;
  const gain = now.perSecond - earlier.perSecond;
  const direction = gain > 0 ? 'faster' : 'slower';
  return {
    change: (100 * gain) / earlier.perSecond,
    verdict: Math.abs(gain) > spread(earlier) + spread(now) ? direction : 'noise',
  };
}

/** For each of the named figures that both rows have. */
export function changesIn(earlier: SavedRow, now: object, figures: readonly string[]): Record<string, Change> {
  return Object.fromEntries(
    figures.flatMap((figure) => {
      const before = earlier[figure];
      const after = (now as SavedRow)[figure];
      return isRate(before) && isRate(after) ? [[figure, changeOf(before, after)]] : [];
    }),
  );
}
