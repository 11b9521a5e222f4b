// Text art knows marks and not colours, so a screen is reduced to marks before it is compared with a file of it.

import { fromPixelWord, type Rgb, toPixelWord } from '../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { greyOfMark } from '../model/marks.js';
import { markerFor } from '../view/text-art.js';

/** The frame as its text art would be read. Where `art` allows any pixel, it has the art's own. */
export function asMarks(frame: Frame, shades: readonly Rgb[] | undefined, art: Frame): Frame {
  const marked = createFrame(frame.width, frame.height);
  const wanted = pixelWords(art);
  const pixels = pixelWords(frame);
  const fits = shades && pixels.every((word) => shades.includes(fromPixelWord(word)));
  const mark = markerFor(frame, fits ? shades : undefined);
  pixelWords(marked).set(
    pixels.map((word, at) => (wanted[at] === 0 ? 0 : toPixelWord(greyOfMark(mark(fromPixelWord(word)))))),
  );
  return marked;
}
