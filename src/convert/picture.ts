import type { Frame } from '../../hw/display.js';
import type { Encoded } from '../model/decoded.js';
import type { Font } from '../model/font.js';
import { cropFrame, layFrame } from '../model/frame-tools.js';
import { asPicture, type Picture, pixelPicture } from '../model/picture.js';
import { type EncodePictureOptions, Recording, toFrame } from './recording.js';

export { type EncodePictureOptions, toFrame };

/** The frames of an animation of cells as they are seen: each over the one before. */
function* accumulate(frames: readonly Picture[], charRom: Font | undefined): Generator<Picture> {
  let seen: Frame | undefined;
  for (const frame of frames) {
    const top = toFrame(frame, charRom);
    const under = seen ?? top;
    const size = { width: Math.max(top.width, under.width), height: Math.max(top.height, under.height) };
    const next = cropFrame(under, { x: 0, y: 0, ...size });
    if (seen) layFrame(next, top, 0, 0);
    seen = next;
    yield pixelPicture(frame.format, next);
  }
}

/** @internal The frames of a picture, as a recording must be given them. */
export function framesFor(
  { writer, holdsSequence }: Recording,
  picture: Picture,
  charRom: Font | undefined,
): Iterable<Picture> {
  const { frames, kind, frameTime } = picture;
  if (!frames || !holdsSequence) return [picture];
  return kind === 'cells' && writer.takes === 'pixels' && frameTime !== undefined
    ? accumulate(frames, charRom)
    : frames;
}

/** Writes any picture in any format that `fbsim formats` marks as written, reducing its colours if need be. */
export function encodePicture(source: Picture | Frame, format: string, options: EncodePictureOptions = {}): Encoded {
  const picture = asPicture(source);
  const recording = new Recording(format, options, picture);
  return recording.addAll(framesFor(recording, picture, options.charRom)).finish();
}
