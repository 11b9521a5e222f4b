import { BLACK, blendRgb, fromPixelWord, type Rgb, toPixelWord, WHITE } from '../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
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

/** What is known of what a frame was drawn on. Where nothing is, the commonest colour is taken for paper. */
export interface Ground {
  readonly shades?: readonly Rgb[];
  readonly paper?: Rgb;
}

/** Clear pixels are paper. Where many are clear, all that is opaque is ink, whatever its colour. */
function overPaper(frame: Frame, known: Rgb | undefined): { frame: Frame; paper: Rgb | undefined } {
  const pixels = pixelWords(frame);
  const clear = pixels.reduce((count, word) => count + Number(word >>> 24 === 0), 0);
  if (clear === 0) return { frame, paper: known };
  const isSilhouette = clear * 4 > pixels.length;
  const paper = isSilhouette ? WHITE : (known ?? paperOf(frame));
  const flat = createFrame(frame.width, frame.height);
  const flatten = (word: number): number =>
    toPixelWord(blendRgb(isSilhouette ? BLACK : fromPixelWord(word), paper, word >>> 24));
  pixelWords(flat).set(pixels.map(flatten));
  return { frame: flat, paper };
}

/** The whole frame. Shades count only if it has no other colour. */
export function artOf(source: Frame, ground: Ground = {}): string[] {
  const { frame, paper } = overPaper(source, ground.paper);
  const { shades } = ground;
  const fits = shades && pixelWords(frame).every((word) => shades.includes(fromPixelWord(word)));
  return artRows(frame, fits ? markerFor(frame, shades) : markerFor(frame, undefined, paper));
}

/** A string for each row, with a mark for each pixel. */
export function artRows(frame: Frame, mark: Marker, region: Rect = boundsOf(frame)): string[] {
  const pixels = pixelWords(cropFrame(frame, region));
  return Array.from({ length: region.height }, (_, y) =>
    Array.from(pixels.subarray(y * region.width, (y + 1) * region.width), (word) => mark(fromPixelWord(word))).join(''),
  );
}
