// Text that fits a device's screen.

import type { Device, Font } from '../src/index.js';
import { prose } from './inputs.js';

const PAGES = 4;

/** Cuts text into lines that are as long as will fit. */
export function breakLines(device: Device, font: Font, text: string, most = Number.POSITIVE_INFINITY): string[] {
  const fits = (line: string): boolean => device.measureText(line, { font }).width <= device.width;
  const lines: string[] = [];
  for (let start = 0; start < text.length && lines.length < most; ) {
    let end = start + 1;
    while (end < text.length && fits(text.slice(start, end + 1))) end++;
    lines.push(text.slice(start, end));
    start = end;
  }
  return lines;
}

/** A few screens that are full of lines, each from another place in the prose. */
export function proseScreens(device: Device, font: Font, lineStep = font.height + font.lineGap): string[][] {
  const text = prose().repeat(12);
  const rows = Math.floor(device.height / lineStep);
  return Array.from({ length: PAGES }, (_, page) => breakLines(device, font, text.slice(page * 251), rows));
}
