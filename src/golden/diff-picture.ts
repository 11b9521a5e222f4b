import { blendRgb, fromPixelWord, grey, lumaOf, type Rgb, toPixelWord, WHITE } from '../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { drawMontage } from '../convert/montage.js';
import { applyLook } from '../view/look.js';
import { paperOf } from '../view/paper.js';
import { type CompareOptions, comparePixels } from './compare.js';

const EXTRA = 0x00b050;
const MISSING = 0xff2040;
const CHANGED = 0x2070ff;
export const DIFF_KEY = 'green extra, red missing, blue changed';
/** Small screens are zoomed to about this width, so that one pixel can be seen. */
const PANEL_WIDTH = 640;

function colorOfChange(expected: Rgb, actual: Rgb, paper: Rgb): Rgb {
  if (expected === paper) return EXTRA;
  return actual === paper ? MISSING : CHANGED;
}

function faded(color: Rgb, paper: Rgb): Rgb {
  return blendRgb(grey(255 - Math.abs(lumaOf(color) - lumaOf(paper))), WHITE, 56);
}

/** The expected frame, faded, with each differing pixel coloured by how it differs. */
export function markDifferences(actual: Frame, expected: Frame, options: CompareOptions): Frame {
  const marks = new Uint8Array(actual.width * actual.height);
  comparePixels(actual, expected, options, marks);
  const marked = createFrame(actual.width, actual.height);
  const got = pixelWords(actual);
  const wanted = pixelWords(expected);
  const pixels = pixelWords(marked);
  const paper = paperOf(expected);
  for (let at = 0; at < pixels.length; at++) {
    const color = fromPixelWord(wanted[at]);
    pixels[at] = toPixelWord(marks[at] ? colorOfChange(color, fromPixelWord(got[at]), paper) : faded(color, paper));
  }
  return marked;
}

/** Expected, actual and their differences, side by side. Frames of different sizes have no third panel. */
export function drawDiffPicture(actual: Frame, expected: Frame, options: CompareOptions): Frame {
  const panels = [
    { title: 'expected', frame: expected },
    { title: 'actual', frame: actual },
  ];
  if (actual.width === expected.width && actual.height === expected.height)
    panels.push({ title: DIFF_KEY, frame: markDifferences(actual, expected, options) });
  const scale = Math.max(
    1,
    Math.min(64, Math.floor(PANEL_WIDTH / Math.max(actual.width, actual.height, expected.width, expected.height))),
  );
  return drawMontage(
    panels.map(({ title, frame }) => ({ title, frame: applyLook(frame, { scale }) })),
    3 * PANEL_WIDTH + 64,
  );
}
