// A device draws what it can and says nothing. These put the rest into words.

import { boundsOf, contains, type Rect, type Size } from '../../hw/raster/clip.js';
import type { TextMetrics } from '../firmware/text/options.js';
import type { Warn, Warning } from '../support/warnings.js';
import { describeCharacter, listSome } from '../support/wording.js';

const overflow = ({ x, y, width, height }: Rect, screen: Size): string =>
  `${width}x${height} at ${x},${y}, and the screen is ${screen.width}x${screen.height}`;

export function warnOfText({ missing, clipped, ink }: TextMetrics, screen: Size, warn: Warn): void {
  const lacking = missing.map((item) => (item.startsWith('0x') ? `code ${item}` : describeCharacter(item)));
  if (lacking.length > 0) warn('missing-characters', `the font lacks ${listSome(lacking)}`);
  if (clipped) warn('off-screen', `the text runs off the screen: its ink is ${overflow(ink, screen)}`);
}

export function warnOfPicture(covered: Rect, screen: Size, warn: Warn): void {
  if (contains(boundsOf(screen), covered)) return;
  const advice = covered.width > screen.width || covered.height > screen.height ? '; `fit` shrinks it' : '';
  warn('off-screen', `the picture runs off the screen: it is ${overflow(covered, screen)}${advice}`);
}

/** A warning for each reason why some of these options change nothing. */
export function noEffect<Option extends { readonly name: string }>(
  options: readonly Option[],
  reasonFor: (option: Option) => string | undefined,
): Warning[] {
  const reasons = new Set(options.flatMap((option) => reasonFor(option) ?? []));
  return Array.from(reasons, (reason) => {
    const names = options.filter((option) => reasonFor(option) === reason).map(({ name }) => `\`${name}\``);
    const message = `${names.join(' and ')} ${names.length > 1 ? 'have' : 'has'} no effect: ${reason}`;
    return { code: 'no-effect', message };
  });
}
