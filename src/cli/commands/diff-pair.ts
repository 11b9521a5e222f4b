// Compares two screens, each from a picture or a dump.

import type { Frame } from '../../../hw/display.js';
import type { Rect } from '../../../hw/raster/clip.js';
import { toFrame } from '../../convert/picture.js';
import { type Dump, vramOf } from '../../devices/dump.js';
import { type AnyDevice, findDevice } from '../../devices/table.js';
import { expectPicture } from '../../formats/decode.js';
import type { Content } from '../../formats/format.js';
import { findFormat } from '../../formats/table.js';
import { asMarks } from '../../golden/as-marks.js';
import type { CompareOptions } from '../../golden/compare.js';
import { colorAt, judge } from '../../golden/explain.js';
import { explainVram } from '../../golden/vram.js';
import type { Font } from '../../model/font.js';
import { greyOfMark, MARKS } from '../../model/marks.js';
import type { Picture } from '../../model/picture.js';
import { prepareDevice } from '../../scene/scene.js';
import type { Flags } from '../flags/settings.js';
import { naming } from '../io/errors.js';
import { charRomOf, drawFile, openOneOf, openSettings } from '../io/input.js';

export type DiffFlags = Flags & CompareOptions;

export interface Side {
  readonly path: string;
  readonly picture: Picture;
  readonly frame: Frame;
  /** For cells. */
  readonly charRom?: Font;
  /** For a dump. */
  readonly device?: AnyDevice;
}

/** As --json prints it. */
export interface Difference {
  readonly equal: boolean;
  readonly differentPixels: number;
  readonly bounds: Rect | null;
  readonly first: { x: number; y: number; expected: string; actual: string; address: string | null } | null;
  readonly message: string;
  /** In an animation, the first frame that differs, from 1. */
  readonly frame?: number;
}

export function sideOf(path: string, content: Content | Dump, flags: DiffFlags): Side {
  if (content.kind === 'dump') {
    const { picture, device } = drawFile(path, content, flags);
    return { path, picture, frame: toFrame(picture), device };
  }
  const picture = naming(path, () => expectPicture(content));
  const charRom = charRomOf(picture, flags);
  return { path, picture, charRom, frame: toFrame(picture, charRom) };
}

export function openSide(path: string, flags: DiffFlags): Side {
  return sideOf(path, openOneOf(path, flags), flags);
}

export function sideOfFrame(side: Side, frame: Picture): Side {
  return { ...side, frame: toFrame(frame, side.charRom) };
}

const isArt = ({ picture }: Side): boolean => Boolean(findFormat(picture.format)?.holdsMarks);

function deviceOf(expected: Side, actual: Side, flags: DiffFlags): AnyDevice | undefined {
  const named =
    actual.device ??
    expected.device ??
    (flags.device === undefined ? undefined : prepareDevice(findDevice(flags.device).name, openSettings(flags)).device);
  return named?.width === actual.frame.width && named.height === actual.frame.height ? named : undefined;
}

/** The two as they are compared: beside text art, a screen is reduced to marks. */
export function alike(expected: Side, actual: Side, flags: DiffFlags): [expected: Side, actual: Side] {
  if (isArt(expected) === isArt(actual)) return [expected, actual];
  const reduce = (side: Side, art: Side): Side =>
    isArt(side) ? side : { ...side, frame: asMarks(side.frame, deviceOf(art, side, flags)?.shades, art.frame) };
  return [reduce(expected, actual), reduce(actual, expected)];
}

export function compareSides(expected: Side, actual: Side, flags: DiffFlags): Difference {
  const { region, ignore, maxChannelStep, maxDifferentPixels } = flags;
  const options = { region, ignore, maxChannelStep, maxDifferentPixels };
  const device = deviceOf(expected, actual, flags);
  const shades = isArt(expected) || isArt(actual) ? Array.from(MARKS, greyOfMark) : device?.shades;
  const { equal, differentPixels, bounds, first, message } = judge(
    actual.frame,
    expected.frame,
    options,
    device,
    shades,
  );
  // Two dumps can look alike and still differ.
  const hidden =
    equal && actual.device && expected.device && !maxChannelStep
      ? explainVram(actual.device, vramOf(expected.device), options)
      : undefined;
  const place = first && {
    ...first,
    expected: colorAt(expected.frame, first.x, first.y),
    actual: colorAt(actual.frame, first.x, first.y),
    address: device?.addressOf(first.x, first.y).description ?? null,
  };
  return {
    equal: equal && !hidden,
    differentPixels,
    bounds: bounds ?? null,
    first: place ?? null,
    message: hidden ?? message,
  };
}
