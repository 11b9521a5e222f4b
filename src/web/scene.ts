// Hands the page's settings to the library, as `fbsim text` and `fbsim show` do with their flags.

import type { Frame } from '../../hw/display.js';
import { loadDump } from '../devices/dump.js';
import { renderScreen } from '../devices/render.js';
import { showFrames } from '../devices/show.js';
import { type AnyDevice, type AnyDeviceOptions, createDevice, DEVICES, type DeviceName } from '../devices/table.js';
import { pictureWarnings, textWarnings } from '../devices/warnings.js';
import type { PictureOptions } from '../firmware/device.js';
import type { Point, TextOptions } from '../firmware/text/options.js';
import { toRgb } from '../model/color.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import type { LookOptions } from '../view/look.js';
import type { Subject } from './form.js';
import type { Opened } from './open.js';

/** Under the names of the flags. */
export interface Settings
  extends Omit<TextOptions, 'font' | 'x' | 'y'>,
    Omit<PictureOptions, 'x' | 'y'>,
    Pick<AnyDeviceOptions, 'depth' | 'colorModel' | 'grey'>,
    LookOptions {
  readonly at?: Point;
}

/** All that decides one screen. */
export interface Scene {
  readonly model: DeviceName;
  readonly settings: Settings;
  readonly text: string;
  /** Without one, the text is in the machine's own font. */
  readonly opened?: Opened;
  readonly charRom?: Font;
}

export interface Shot {
  readonly device: AnyDevice;
  readonly warnings: readonly string[];
}

export function subjectOf(opened: Opened | undefined): Subject {
  const kind = opened?.content.kind ?? 'font';
  return kind === 'font' ? 'text' : kind === 'dump' ? 'dump' : 'picture';
}

/** The frames and their pace, if the file is an animation. */
export function animationOf(opened: Opened | undefined): { frames: readonly Picture[]; frameTime: number } | undefined {
  if (!opened || !('frames' in opened.content)) return undefined;
  const { frames, frameTime } = opened.content;
  return frames && frames.length > 1 && frameTime !== undefined ? { frames, frameTime } : undefined;
}

/** The screen with its zoom and look. */
export function develop(device: AnyDevice, { scale, look }: Settings): Frame {
  return renderScreen(device, { scale, look });
}

/** Draws the scene on a new device, pausing after each frame. All but an animation have one. */
export function* perform({ model, settings, text, opened, charRom }: Scene): Generator<Shot, undefined> {
  const { depth, colorModel, grey, background, at, look: _look, scale: _scale, ...options } = settings;
  const device = createDevice(model, { depth, colorModel, grey, ...(DEVICES[model].machine === 'oc' && { charRom }) });
  if (background !== undefined) device.clear(toRgb('background', background));
  const content = opened?.content;
  if (!content || content.kind === 'font') {
    yield { device, warnings: textWarnings(device.drawText(text, { ...options, ...at, font: content }), device) };
  } else if (content.kind === 'dump') {
    if (DEVICES[content.device].machine !== device.machine)
      throw new Error(`this is the video memory of a ${content.device}`);
    loadDump(device, content.bytes);
    yield { device, warnings: [] };
  } else {
    const place = { ...at, dither: options.dither, fit: options.fit, keepPalette: options.keepPalette };
    for (const covered of showFrames(device, content, place))
      yield { device, warnings: pictureWarnings(covered, device) };
  }
}
