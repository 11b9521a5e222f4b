import type { OcDepth } from './palette.js';

export type Tier = 1 | 2 | 3;

export interface TierSpec {
  readonly columns: number;
  readonly rows: number;
  readonly depth: OcDepth;
  /** Cells of VRAM. */
  readonly memory: number;
  /** Call budget, where a computer gets 0.5 to 1.5 a tick. `bitblt` is for a changed buffer of the full size. */
  readonly costs: Readonly<Record<'pen' | 'set' | 'fill' | 'copy' | 'palette' | 'bitblt', number>>;
}

/** The mod's default settings. */
export const TIERS: Record<Tier, TierSpec> = {
  1: {
    columns: 50,
    rows: 16,
    depth: 1,
    memory: 800,
    costs: { pen: 1 / 32, set: 1 / 64, fill: 1 / 32, copy: 1 / 16, palette: 1 / 2, bitblt: 0.5 },
  },
  2: {
    columns: 80,
    rows: 25,
    depth: 4,
    memory: 4000,
    costs: { pen: 1 / 64, set: 1 / 128, fill: 1 / 64, copy: 1 / 32, palette: 1 / 8, bitblt: 1 },
  },
  3: {
    columns: 160,
    rows: 50,
    depth: 8,
    memory: 24000,
    costs: { pen: 1 / 128, set: 1 / 256, fill: 1 / 128, copy: 1 / 64, palette: 1 / 16, bitblt: 2 },
  },
};

/** The mod limits the height by the greatest width, so tall screens such as 50x160 are legal. */
export function fitsTier(
  { columns, rows }: Pick<TierSpec, 'columns' | 'rows'>,
  width: number,
  height: number,
): boolean {
  return width >= 1 && height >= 1 && width <= columns && height <= columns && width * height <= columns * rows;
}
