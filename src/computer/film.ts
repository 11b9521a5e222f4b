// What a player would have seen of a run: each state of the screen, and for how long.

import { SPACE } from '../../hw/opencomputers/cell-buffer.js';
import type { Size } from '../../hw/raster/clip.js';
import { type CellPicture, cellPicture } from '../model/picture.js';
import { SECOND, TICK } from './clock.js';
import { drawnArea } from './drawn-area.js';
import type { Machine } from './machine.js';

export interface FilmFrame {
  readonly picture: CellPicture;
  readonly milliseconds: number;
}

/** A hundred seconds in which something moves at every tick. */
export const MAX_FRAMES = 2000;
/** Input takes no simulated time, so without this nobody would see what it replaced. */
const TIME_BEFORE_INPUT = 4 * TICK;
const TIME_AT_END = SECOND;

interface Take {
  readonly picture: CellPicture;
  readonly start: number;
  /** How long it stays, at the least. */
  least: number;
}

export function looksSame(a: CellPicture, b: CellPicture): boolean {
  const isSameCell = (character: number, at: number): boolean =>
    character === b.chars[at] && a.foreground[at] === b.foreground[at] && a.background[at] === b.background[at];
  return a.columns === b.columns && a.rows === b.rows && a.chars.every(isSameCell);
}

/** With black around it. Otherwise a smaller frame would be drawn over the one before, and leave its edges showing. */
function enlarge(picture: CellPicture, { width, height }: Size): CellPicture {
  const { columns, rows, palette } = picture;
  if (columns === width && rows === height) return picture;
  const larger = cellPicture(picture.format, width, height, { palette });
  larger.chars.fill(SPACE);
  for (const plane of ['chars', 'foreground', 'background'] as const) {
    for (let row = 0; row < rows; row++) {
      larger[plane].set(picture[plane].subarray(row * columns, (row + 1) * columns), row * width);
    }
  }
  return larger;
}

/** Most programs begin by setting a resolution, and the blank screen before that should not size the film. */
function withoutLeader(takes: readonly Take[]): readonly Take[] {
  const [first, second] = takes.map(({ picture }) => picture);
  const isResized = second && (second.columns !== first.columns || second.rows !== first.rows);
  return isResized && drawnArea([first]).height === 0 ? takes.slice(1) : takes;
}

export class Film {
  /** When the limit on frames was reached, if it was. */
  private fullAt: number | undefined;
  private readonly takes: Take[] = [];

  constructor(private readonly machine: Machine) {
    this.look();
    machine.onShown = () => this.look();
  }

  get isFull(): boolean {
    return this.fullAt !== undefined;
  }

  /** All of one size. */
  get frames(): FilmFrame[] {
    const { machine } = this;
    const takes = withoutLeader(this.takes);
    const width = Math.max(...takes.map(({ picture }) => picture.columns));
    const height = Math.max(...takes.map(({ picture }) => picture.rows));
    const end = this.fullAt ?? this.now;
    const leastAtEnd = machine.ending ? TIME_AT_END : TICK;
    return takes.map(({ picture, start, least }, at) => {
      const next = takes.at(at + 1);
      const duration = next ? Math.max(least, next.start - start) : Math.max(least, leastAtEnd, end - start);
      return { picture: enlarge(picture, { width, height }), milliseconds: duration / 1000 };
    });
  }

  /** Input is about to change the screen. */
  hold(): void {
    (this.takes.at(-1) as Take).least = TIME_BEFORE_INPUT;
  }

  /** A player's screen is brought up to date once a tick. */
  private get now(): number {
    return Math.floor(this.machine.elapsed / TICK) * TICK;
  }

  private look(): void {
    if (this.isFull) return;
    const { takes, now } = this;
    const picture = this.machine.screen.capture();
    const last = takes.at(-1);
    if (last?.start === now && last.least === 0) takes.pop();
    const before = takes.at(-1);
    if (before && looksSame(before.picture, picture)) return;
    if (takes.length < MAX_FRAMES) takes.push({ picture, start: now, least: 0 });
    else this.fullAt = now;
  }
}
