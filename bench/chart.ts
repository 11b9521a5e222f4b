// A bar for each ratio, on a logarithmic scale from the peer's own speed, with a tick at its target.

import { misses, times } from './report.js';
import type { Result } from './row.js';

const WIDTH = 760;
const ROW_HEIGHT = 26;
const TOP = 44;
const PLOT = { left: 290, right: 700 };
const GRID = [0.25, 0.5, 1, 2, 4, 8, 16, 32];
const COLORS = { met: '#2f7d5b', missed: '#c2492f', text: '#1f2328', faint: '#656d76', grid: '#d8dee4' };

function xOf(ratio: number): number {
  const least = GRID[0];
  const most = GRID[GRID.length - 1];
  const share = Math.log(Math.max(least, Math.min(most, ratio)) / least) / Math.log(most / least);
  return Math.round(PLOT.left + share * (PLOT.right - PLOT.left));
}

function label(text: string, x: number, y: number, fill: string, anchor = 'start'): string {
  return `<text x="${x}" y="${y}" fill="${fill}" text-anchor="${anchor}">${text}</text>`;
}

function box(left: number, right: number, y: number, height: number, fill: string): string {
  return `<rect x="${Math.min(left, right)}" y="${y}" width="${Math.abs(right - left)}" height="${height}" fill="${fill}"/>`;
}

function bar(result: Result, index: number): string[] {
  const y = TOP + index * ROW_HEIGHT;
  const end = xOf(Number(result.ratio));
  const target = xOf(Number(result.target));
  return [
    label(result.id, 12, y + 17, COLORS.text),
    label(result.peerName, 130, y + 17, COLORS.faint),
    box(xOf(1), end, y + 5, 16, misses(result) ? COLORS.missed : COLORS.met),
    box(target - 1, target + 1, y + 2, 22, COLORS.text),
    label(times(result.ratio), Math.max(end, target, xOf(1)) + 6, y + 17, COLORS.text),
  ];
}

export function drawChart(results: readonly Result[]): string {
  const bottom = TOP + results.length * ROW_HEIGHT;
  const title = "fbsim's speed over its peer's. The black tick is the target.";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 30}" font-family="sans-serif" font-size="13">`,
    `<title>${title}</title>`,
    box(0, WIDTH, 0, bottom + 30, '#ffffff'),
    label(title, 12, 26, COLORS.text),
    ...GRID.flatMap((ratio) => [
      box(xOf(ratio), xOf(ratio) + 1, TOP, bottom - TOP, ratio === 1 ? COLORS.faint : COLORS.grid),
      label(times(ratio), xOf(ratio), bottom + 18, COLORS.faint, 'middle'),
    ]),
    ...results.flatMap(bar),
    '</svg>\n',
  ].join('\n');
}
