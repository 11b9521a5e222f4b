import { toPixelWord } from '../../hw/color.js';
import { type Frame, pixelWords } from '../../hw/display.js';
import { PLAIN_SCREEN } from '../devices/rgb/descriptor.js';
import { createDevice } from '../devices/table.js';
import { createLimitedFrame, pasteFrame } from '../model/frame-tools.js';

export interface Panel {
  readonly title: string;
  readonly frame: Frame;
}

const GAP = 16;
const TITLE_HEIGHT = 22;
const PAGE = 0x20242c;
const TITLE = 0xc8cedb;

/** Several screens on one page, each under its title, in rows no wider than `width` or the widest screen. */
export function drawMontage(panels: readonly Panel[], width = 0): Frame {
  const room = Math.max(width, ...panels.map(({ frame }) => frame.width));
  let x = GAP;
  let y = GAP;
  let right = 0;
  let bottom = 0;
  const places = panels.map(({ frame }) => {
    if (x + frame.width > GAP + room) {
      x = GAP;
      y = bottom;
    }
    const place = { x, y };
    x += frame.width + GAP;
    right = Math.max(right, x);
    bottom = Math.max(bottom, y + TITLE_HEIGHT + frame.height + GAP);
    return place;
  });
  const montage = createLimitedFrame(right, bottom, 'the montage');
  pixelWords(montage).fill(toPixelWord(PAGE));
  panels.forEach(({ title, frame }, index) => {
    const caption = createDevice(PLAIN_SCREEN, { width: Math.min(400, frame.width + GAP), height: TITLE_HEIGHT });
    caption.clear(PAGE);
    caption.drawText(title, { color: TITLE });
    pasteFrame(montage, caption.scanOut(), places[index].x, places[index].y);
    pasteFrame(montage, frame, places[index].x, places[index].y + TITLE_HEIGHT);
  });
  return montage;
}
