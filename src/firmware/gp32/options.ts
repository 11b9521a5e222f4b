import type { Color } from '../../model/color.js';

export const EFFECTS = ['overlay', 'add', 'subtract'] as const;

/** Changes a colour before it is blended. */
export interface ColorEffect {
  readonly type: (typeof EFFECTS)[number];
  readonly color: Color;
  /** From 0 to 31, for `overlay`. Default: 31. */
  readonly intensity?: number;
}

declare module '../text/options.js' {
  interface TextOptions {
    /** GP32: from 0 to 31. */
    readonly opacity?: number;
    /** GP32: false draws the font without its alpha or shadow mask. */
    readonly mask?: boolean;
    /** GP32. */
    readonly effect?: ColorEffect;
    /** GP32: moves the font's shadow. */
    readonly shadowOffset?: Point;
    /** GP32: from 0 to 31. */
    readonly shadowOpacity?: number;
    /** GP32. */
    readonly shadowEffect?: ColorEffect;
  }
}
