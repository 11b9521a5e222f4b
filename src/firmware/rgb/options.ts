import type { Color } from '../../model/color.js';

export const DIRECTIONS = ['n', 's', 'e', 'w', 'ne', 'nw', 'se', 'sw'] as const;

declare module '../text/options.js' {
  interface TextOptions {
    /** rgb: draws the text first one pixel away, to a compass point or by Homeworld's number for one. */
    readonly shadow?: (typeof DIRECTIONS)[number] | number;
    /** rgb. Default: black. */
    readonly shadowColor?: Color;
    /** rgb: `&x` brightens x, and `&&` is an ampersand. */
    readonly escapes?: boolean;
  }
}
