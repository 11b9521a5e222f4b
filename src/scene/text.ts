// Text on a device, as the settings ask for it, with warnings of what cannot be seen.

import type { Rgb } from '../../hw/color.js';
import { boundsOf, intersect, type Rect } from '../../hw/raster/clip.js';
import { withFallbacks } from '../convert/fallback.js';
import { ROMS } from '../devices/roms.js';
import { inScope, isGiven, valuesOf } from '../devices/setting.js';
import { drawSizes } from '../devices/sizes.js';
import { type AnyDevice, type DeviceName, findDevice } from '../devices/table.js';
import type { Text, TextMetrics, TextOptions } from '../firmware/text/options.js';
import { checkEncoding } from '../model/encoding.js';
import type { Font } from '../model/font.js';
import { withChanges } from '../model/lazy-glyphs.js';
import type { Warn } from '../support/warnings.js';
import { listSome } from '../support/wording.js';
import { changedArea, looksAlike, paperOf } from '../view/paper.js';
import { describeOverhang } from './overhang.js';
import { fallbackRendering, type Settings, settingsOf } from './settings.js';
import { noEffect, warnOfText } from './warnings.js';

export interface TextSubject {
  readonly kind: 'text';
  readonly text: Text;
  /** Default: the machine's own. */
  readonly font?: Font;
}

/** Nothing, if no fallback is needed. */
function mergedFont(name: DeviceName, { text, font }: TextSubject, settings: Settings): Font | undefined {
  const { fallback = [], encoding } = settings;
  if (fallback.length === 0) return undefined;
  const { defaultFont, needFont } = findDevice(name).machine;
  if (!font && needFont?.includes('fallback')) throw new RangeError(`\`fallback\` needs a font on ${name}`);
  const own = font ?? ROMS.font(defaultFont);
  const main = encoding === undefined ? own : withChanges(own, { encoding: checkEncoding(encoding) });
  if (typeof text !== 'string' && main.encoding !== 'unicode')
    throw new RangeError(`\`fallback\` needs text, as codes in ${main.encoding} mean nothing to another font`);
  const merged = withFallbacks(
    main,
    fallback,
    fallbackRendering(settings),
    typeof text === 'string' ? text : undefined,
  );
  return merged === main ? undefined : merged;
}

export function textOptionsOf(name: DeviceName, subject: TextSubject, settings: Settings): TextOptions {
  const { fallback: _, fallbackSize, sizes, ...given } = valuesOf(inScope(settingsOf(name), 'text'), settings);
  const merged = mergedFont(name, subject, settings);
  if (sizes && !(merged ?? subject.font)) throw new RangeError('`sizes` needs a TrueType font');
  const font = merged ? { font: merged } : { font: subject.font, encoding: settings.encoding };
  return { ...given, ...settings.at, ...font };
}

function drawOnce(device: AnyDevice, text: Text, options: TextOptions, warn: Warn): TextMetrics[] {
  const metrics = device.drawText(text, options);
  const isCut = metrics.clipped && !options.clip;
  const overhang = isCut ? describeOverhang(device, text, options, metrics) : undefined;
  warnOfText({ ...metrics, clipped: isCut && !overhang }, device, warn);
  if (overhang) warn('off-screen', overhang);
  return [metrics];
}

function drawEach(
  device: AnyDevice,
  text: Text,
  sizes: readonly number[],
  options: TextOptions,
  warn: Warn,
): TextMetrics[] {
  const all = drawSizes(device, text, sizes, options);
  warnOfText({ ...all[0], clipped: false }, device, warn);
  const cut = sizes.filter((_, index) => all[index].clipped && !options.clip).map(String);
  if (cut.length > 0) warn('off-screen', `the text runs off the screen at size ${listSome(cut)}`);
  return all;
}

/** Gives the means to find what was drawn, and on what. */
export function drawText(
  device: AnyDevice,
  name: DeviceName,
  subject: TextSubject,
  settings: Settings,
  warn: Warn,
): { area(): Rect; paper(): Rgb } {
  const { text, font } = subject;
  const given = inScope(settingsOf(name), 'text').filter((each) => isGiven(each, settings));
  const options = textOptionsOf(name, subject, settings);
  for (const { code, message } of noEffect(given, (each) => each.whyUnused?.(settings, font))) warn(code, message);
  const before = device.scanOut();
  const drawn = settings.sizes
    ? drawEach(device, text, settings.sizes, options, warn)
    : drawOnce(device, text, options, warn);
  const after = device.scanOut();
  const shown = intersect(drawn[0].ink, settings.clip ?? boundsOf(device));
  if (shown.width * shown.height > 0 && !given.some((each) => each.mayHideText) && looksAlike(after, before))
    warn('invisible', 'the text has the colour of its background; try `color` or `background`');
  return { area: () => changedArea(after, before), paper: () => paperOf(before) };
}
