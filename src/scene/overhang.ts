// Text whose lines fit the screen can still lose ink, where a glyph reaches outside its line.

import { boundsOf, contains } from '../../hw/raster/clip.js';
import { type Device, place } from '../firmware/device.js';
import type { Text, TextMetrics, TextOptions } from '../firmware/text/options.js';
import { describeCharacter, plural } from '../support/wording.js';

const SHARE_LEFT = { left: 0, center: 0.5, right: 1 };

/** Says what was cut and where the text would be whole, if that is all that is wrong. */
export function describeOverhang(
  device: Device,
  text: Text,
  options: TextOptions,
  { ink, width }: TextMetrics,
): string | undefined {
  const { x, y, align, anchor } = place(options, device);
  const lineLeft = x - Math.trunc(width * SHARE_LEFT[align]);
  const cut = {
    left: lineLeft >= 0 ? Math.max(0, -ink.x) : 0,
    right: align === 'right' && x <= device.width ? Math.max(0, ink.x + ink.width - device.width) : 0,
    top: anchor === 'top' && y >= 0 ? Math.max(0, -ink.y) : 0,
  };
  const across = cut.left - cut.right;
  if (options.cell || !contains(boundsOf(device), { ...ink, x: ink.x + across, y: ink.y + cut.top })) return undefined;

  const starts = typeof text === 'string' ? new Set(text.match(/^./gmu)) : [];
  const first = [...starts].find((character) => device.measureText(character, options).ink.x === ink.x);
  const losses = [
    cut.left &&
      `${plural(cut.left, 'column')} of ${first ? describeCharacter(first) : 'a first letter'}, which has a negative left bearing`,
    cut.right && `${plural(cut.right, 'column')} of a last letter, which overhangs`,
    cut.top && `${plural(cut.top, 'row')} of ink above the line`,
  ];
  return `the edge cuts off ${losses.filter(Boolean).join(', and ')}; \`at\` ${x + across},${y + cut.top} shows it all`;
}
