import type { ProfileLine } from '../../computer/profile.js';
import { plural } from '../../support/wording.js';
import { tabulate } from '../io/messages.js';

const MAX_ROWS = 30;
const MAX_METHODS = 3;

type Figures = Pick<ProfileLine, 'calls' | 'budget' | 'ticks' | 'energy'>;

const cellsOf = ({ calls, budget, ticks, energy }: Figures): (string | number)[] => [
  calls,
  budget.toFixed(3),
  ticks,
  energy.toFixed(2),
];

function commonest({ methods }: ProfileLine): string {
  const sorted = Object.entries(methods).sort(([, a], [, b]) => b - a);
  const shown = sorted.slice(0, MAX_METHODS).map(([method, count]) => `${count} ${method}`);
  return [...shown, ...(sorted.length > MAX_METHODS ? ['...'] : [])].join(', ');
}

function sumOf(lines: readonly ProfileLine[]): Figures {
  const sum = (figure: keyof Figures): number => lines.reduce((total, line) => total + line[figure], 0);
  return { calls: sum('calls'), budget: sum('budget'), ticks: sum('ticks'), energy: sum('energy') };
}

export function profileTable(lines: readonly ProfileLine[], seconds: number): string[] {
  const rest = lines.slice(MAX_ROWS);
  const rows = [
    ['line', 'calls', 'budget', 'ticks', 'energy', 'methods'],
    ...lines
      .slice(0, MAX_ROWS)
      .map((line) => [line.line > 0 ? `${line.file}:${line.line}` : line.file, ...cellsOf(line), commonest(line)]),
    ...(rest.length > 0 ? [[plural(rest.length, 'other'), ...cellsOf(sumOf(rest)), '']] : []),
    ['total', ...cellsOf(sumOf(lines)), ''],
  ];
  return [
    ...tabulate(rows),
    `The run took ${seconds} s. A tick is 0.05 s of waiting for the GPU, and brings 1.5 of budget.`,
  ];
}
