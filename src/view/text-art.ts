import { fromPixelWord, type Rgb } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { boundsOf, type Rect } from '../../hw/raster/clip.js';
import { cropFrame } from '../model/frame-tools.js';
import { MARKS } from '../model/marks.js';
import { channelStep, paperOf } from './paper.js';

/** The marks for an LCD of two, three and four shades, from clear to darkest. */
const SHADE_MARKS = ['', '', '.#', '.+#', MARKS];

export type Marker = (color: Rgb) => string;

/** On an LCD each shade has its mark. Elsewhere `.` is the paper, `#` stands out from it strongly, and `+` faintly. */
export function markerFor(frame: Frame, shades?: readonly Rgb[], paper: Rgb = shades?.[0] ?? paperOf(frame)): Marker {
  if (shades) return (color) => SHADE_MARKS[shades.length][shades.indexOf(color)] ?? '?';
  const strongest = pixelWords(frame).reduce(
    (most, word) => Math.max(most, channelStep(fromPixelWord(word), paper)),
    0,
  );
  return (color) => {
    if (color === paper) return '.';
    return channelStep(color, paper) * 2 >= strongest ? '#' : '+';
  };
}

/** A string for each row, with a mark for each pixel. */
export function artRows(frame: Frame, mark: Marker, region: Rect = boundsOf(frame)): string[] {
  const pixels = pixelWords(cropFrame(frame, region));
  return Array.from({ length: region.height }, (_, y) =>
    Array.from(pixels.subarray(y * region.width, (y + 1) * region.width), (word) => mark(fromPixelWord(word))).join(''),
  );
}
