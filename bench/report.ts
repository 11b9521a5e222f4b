import { formatFigure, formatMargin } from '../src/timing/statistics.js';
import type { Result } from './row.js';

export function misses({ ratio, target }: Result): boolean {
  return ratio !== null && target !== null && ratio < target;
}

function verdict(result: Result): string {
  if (result.ratio === null) return 'skipped';
  if (result.target === null) return '';
  return misses(result) ? 'missed' : 'met';
}

export const times = (ratio: number | null): string => (ratio === null ? '' : `${formatFigure(ratio)}x`);
export const spread = ({ margin }: Result): string => (margin > 0 ? formatMargin(margin) : '');

export function tableRows(results: readonly Result[]): string[][] {
  return [
    ['id', 'unit', 'ours', 'peer', '', 'ratio', '', 'target', ''],
    ...results.map((result) => [
      result.id,
      result.unit,
      formatFigure(result.ours),
      result.peer === null ? '' : formatFigure(result.peer),
      result.peerName,
      times(result.ratio),
      spread(result),
      times(result.target),
      verdict(result) +
        (result.install ? ` (${result.ratio === null ? '' : 'a peer was skipped: '}${result.install})` : ''),
    ]),
  ];
}
