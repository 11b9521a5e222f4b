// The one place that compares a picture with what it is written to, or drawn on. Colours and timing are left to the
// writers, which alone know whether they fit.

import { blendRgb, fromPixelWord, toPixelWord, WHITE } from '../../hw/color.js';
import { createFrame, type Frame, pixelWords } from '../../hw/display.js';
import { fitsTier, TIERS } from '../../hw/opencomputers/tiers.js';
import type { PictureWriter } from '../formats/format.js';
import { TRANSPARENCIES, type Transparency, transparencyIn, transparencyOf } from '../model/frame-tools.js';
import { type CellPicture, LAYERS, type Picture } from '../model/picture.js';
import type { Warn } from '../support/warnings.js';

/** The most transparency that a target holds, and what it does with more. */
export interface Opacity {
  readonly holds: Transparency;
  readonly loss: string;
}

/** The types of item that are pictures, but no frames of a sequence. */
const SEPARATE_PICTURES = ['bitmap', 'picture', 'capture'];

const rank = (transparency: Transparency): number => TRANSPARENCIES.indexOf(transparency);

function transparencyRank(picture: Picture): number {
  if (picture.kind === 'pixels') return rank(transparencyOf(picture));
  const { alpha } = picture;
  return alpha ? Math.max(...LAYERS.map((layer) => rank(transparencyIn(alpha[layer])))) : 0;
}

export function opacityOf(
  name: string,
  { takes, transparency: holds = 'none' }: PictureWriter,
  source: Picture,
): Opacity {
  if (takes === 'cells' && source.kind === 'pixels')
    return {
      holds: 'none',
      loss: 'cells that are made from pixels are opaque, so the clear parts were laid over black',
    };
  if (holds === 'on-off') return { holds, loss: `${name} has no partial transparency, so it was cut at a half` };
  const outcome = takes === 'cells' ? 'every cell became opaque' : 'the clear parts were laid over white';
  return { holds, loss: `${name} has no transparency, so ${outcome}` };
}

export function warnOfTransparency(frame: Picture, { holds, loss }: Opacity, warn: Warn): void {
  if (holds !== 'partial' && transparencyRank(frame) > rank(holds)) warn('transparency-lost', loss);
}

/** For a picture that is drawn where nothing is clear. Later frames of cells are meant to show the earlier. */
export function warnOfBacking(picture: Picture, loss: string, warn: Warn): void {
  const frames = (picture.kind === 'pixels' && picture.frames) || [picture];
  if (frames.some((frame) => transparencyRank(frame) > 0)) warn('transparency-lost', loss);
}

/** For a target that holds one image. */
export function warnOfFrames(count: number, warn: Warn, kept: 'first' | 'last' = 'first'): void {
  if (count < 2) return;
  warn(
    'frames-lost',
    `only the ${kept} of ${count} images was written; \`item\` picks one, and GIF and OGF hold animation`,
  );
}

/** For a file of separate pictures, of which none was chosen. One picture may be made of several planes. */
export function warnOfItems({ items = [], header }: Picture, warn: Warn): void {
  const count = items.filter(({ type }) => SEPARATE_PICTURES.includes(type)).length;
  if (count > Number(header.planes ?? 1))
    warn('frames-lost', `only the first picture of ${count} items was written; \`item\` picks one`);
}

export function warnOfSize({ columns, rows }: CellPicture, warn: Warn): void {
  const largest = TIERS[3];
  if (fitsTier(largest, columns, rows)) return;
  const sizes = `${columns}x${rows} cells, and the largest screen has ${largest.columns}x${largest.rows}`;
  warn('off-screen', `the picture has ${sizes}; \`fit\` shrinks it`);
}

/** The frame with no more transparency than a writer holds. */
export function limitTransparency(frame: Frame, holds: Transparency): Frame {
  if (holds === 'partial' || transparencyOf(frame) === 'none') return frame;
  const limited = createFrame(frame.width, frame.height);
  const target = pixelWords(limited);
  pixelWords(frame).forEach((word, at) => {
    const alpha = word >>> 24;
    if (holds === 'none') target[at] = toPixelWord(blendRgb(fromPixelWord(word), WHITE, alpha));
    else if (alpha >= 128) target[at] = toPixelWord(fromPixelWord(word));
  });
  return limited;
}
