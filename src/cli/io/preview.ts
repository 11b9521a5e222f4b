// A picture on standard output: in colour on a terminal, and as text art in a pipe.

import { type Frame, pixelWords } from '../../../hw/display.js';
import { boundsOf, intersect } from '../../../hw/raster/clip.js';
import { cropFrame } from '../../model/frame-tools.js';
import { groundOf, type Presentable, present, presentAsText } from '../../scene/present.js';
import { changedArea } from '../../view/paper.js';
import { previewCells, previewFrame, type Terminal } from '../../view/terminal.js';
import type { OutputFlags } from '../flags/output.js';
import { warner } from './messages.js';

export function terminal(): Terminal | undefined {
  const { stdout, env } = process;
  return stdout.isTTY ? { columns: stdout.columns || 80, depth: env.NO_COLOR ? 1 : stdout.getColorDepth() } : undefined;
}

/** Shrinking blurs text, so first the plain margins at the right and the bottom go. */
function trimMargins(frame: Frame, columns: number): Frame {
  if (frame.width <= columns) return frame;
  const plain = { ...frame, data: new Uint8ClampedArray(frame.data.length) };
  pixelWords(plain).fill(pixelWords(frame).at(-1) as number);
  const { x, y, width, height } = changedArea(frame, plain);
  return cropFrame(
    frame,
    intersect({ x: 0, y: 0, width: Math.max(columns, x + width), height: y + height + 2 }, boundsOf(frame)),
  );
}

export function preview(drawn: Presentable, flags: OutputFlags, trim = true): string {
  const screen = terminal();
  if (!screen) return presentAsText(drawn, flags, warner(flags));
  const picture = present(drawn, flags, warner(flags));
  return picture.kind === 'cells'
    ? previewCells(picture, screen)
    : previewFrame(trim ? trimMargins(picture, screen.columns) : picture, screen, groundOf(drawn, flags).paper);
}
