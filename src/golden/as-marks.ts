// Text art knows marks and not colours, so a screen is reduced to marks before it is compared with a file of it.

import { BLACK, type Rgb, toPixelWord } from '../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { greyOfMark, MARKS } from '../model/marks.js';
import { paperOf } from '../view/paper.js';
import { artOf } from '../view/text-art.js';

const PAPER_MARK = toPixelWord(greyOfMark(MARKS[0]));

/** The art says which pixels are paper. Where it has none, the paper is that of a new lit screen. */
function paperBy(art: Int32Array, frame: Frame): Rgb {
  const under = pixelWords(frame).filter((_, at) => art[at] === PAPER_MARK);
  return under.length > 0
    ? paperOf({ width: under.length, height: 1, data: new Uint8ClampedArray(under.buffer) })
    : BLACK;
}

/** The frame as its text art would be read. Where `art` allows any pixel, it has the art's own. */
export function asMarks(frame: Frame, shades: readonly Rgb[] | undefined, art: Frame): Frame {
  const wanted = pixelWords(art);
  const marks = artOf(frame, { shades, paper: paperBy(wanted, frame) }).join('');
  const marked = createFrame(frame.width, frame.height);
  pixelWords(marked).set(pixelWords(frame).map((_, at) => (wanted[at] === 0 ? 0 : toPixelWord(greyOfMark(marks[at])))));
  return marked;
}
