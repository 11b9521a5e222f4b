// A device draws what it can and says nothing. These put the rest into words, for the commands and the playground.

import { boundsOf, contains, type Rect, type Size } from '../../hw/raster/clip.js';
import type { TextMetrics } from '../firmware/text/options.js';
import { describeCharacter, listSome } from '../support/wording.js';

const overflow = ({ x, y, width, height }: Rect, screen: Size): string =>
  `${width}x${height} at ${x},${y}, and the screen is ${screen.width}x${screen.height}`;

export function textWarnings({ missing, clipped, ink }: TextMetrics, screen: Size): string[] {
  const lacking = missing.map((item) => (item.startsWith('0x') ? `code ${item}` : describeCharacter(item)));
  return [
    ...(lacking.length > 0 ? [`the font lacks ${listSome(lacking)}`] : []),
    ...(clipped ? [`the text runs off the screen: its ink is ${overflow(ink, screen)}`] : []),
  ];
}

export function pictureWarnings(covered: Rect, screen: Size): string[] {
  if (contains(boundsOf(screen), covered)) return [];
  const tooLarge = covered.width > screen.width || covered.height > screen.height;
  return [`the picture runs off the screen: it is ${overflow(covered, screen)}${tooLarge ? '; `fit` shrinks it' : ''}`];
}
