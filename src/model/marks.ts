// The marks of text art, which is written, read and compared in three different layers.

import { grey, type Rgb } from '../../hw/color.js';

/** From paper to ink. */
export const MARKS = '.-+#';
/** Stands for any pixel. */
export const ANY_MARK = '?';

/** The grey that a mark is read as. */
export function greyOfMark(mark: string): Rgb {
  return grey(255 - 85 * MARKS.indexOf(mark));
}
