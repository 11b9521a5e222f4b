// What was drawn, as a file in a picture format.

import { type EncodePictureOptions, framesFor } from '../convert/picture.js';
import { Recording } from '../convert/recording.js';
import type { Encoded } from '../model/decoded.js';
import type { Warn } from '../support/warnings.js';
import { type Presentable, presenter, type View } from './present.js';

/** An animation is drawn, presented and packed a frame at a time. `warn` hears of the view; the result, of the file. */
export function encodeDrawn(
  drawn: Presentable,
  view: View,
  format: string,
  options: EncodePictureOptions,
  warn: Warn,
): Encoded {
  const { picture, source = picture, charRom } = drawn;
  const recording = new Recording(format, { ...options, charRom }, source);
  const redrawn = recording.holdsSequence
    ? drawn.frames?.(recording.keepsPalette ? { keepPalette: true } : {})
    : undefined;
  return recording.addAll(redrawn ?? framesFor(recording, picture, charRom), presenter(drawn, view, warn)).finish();
}
