// The one way from settings and decoded inputs to a drawn device. It reads no file and prints nothing.

import type { Rgb } from '../../hw/color.js';
import type { Frame } from '../../hw/display.js';
import { boundsOf, contains, intersect, type Rect, union } from '../../hw/raster/clip.js';
import type { LoadBundled } from '../devices/descriptor.js';
import { type Dump, loadDump } from '../devices/dump.js';
import { inScope, isGiven, valuesOf } from '../devices/setting.js';
import { showPicture } from '../devices/show.js';
import { groupSizes } from '../devices/sizes.js';
import { type AnyDevice, createDevice, type DeviceName, findDevice } from '../devices/table.js';
import type { Text } from '../firmware/text/options.js';
import { toRgb } from '../model/color.js';
import type { Font } from '../model/font.js';
import { type Picture, tintPicture } from '../model/picture.js';
import { gatherWarnings, type Warn, type Warned } from '../support/warnings.js';
import { changedArea, paperOf } from '../view/paper.js';
import { ALL_SETTINGS, bearingOn, checkHonoured, onlyHonoured, type Settings, settingsOf } from './settings.js';
import { drawText, type TextSubject, textOptionsOf } from './text.js';
import { warnOfPicture } from './warnings.js';

/** All that decides one screen. */
export interface Scene {
  readonly device: DeviceName;
  readonly subject: TextSubject | Picture | Dump;
  readonly settings: Settings;
  /** For a bundled font that is too large to be embedded. */
  readonly loadBundled: LoadBundled;
}

export interface Drawn extends Warned {
  readonly device: AnyDevice;
  /** The screen in the machine's own terms. Of an animation, its first frame. */
  readonly picture: Picture;
  /** The picture that was drawn, if one was. */
  readonly source?: Picture;
  /** Of an animation: draws each frame again, so that they need not all be held. */
  frames?(changes?: Settings): Iterable<Picture>;
  /** The font in which its cells become pixels. */
  readonly charRom?: Font;
  /** What was drawn, in pixels. */
  area(): Rect;
  /** The colour that it was drawn on. */
  paper(): Rgb;
}

type Screen = Pick<Drawn, 'device' | 'charRom'>;
type Place = Pick<Drawn, 'area' | 'paper'>;

export function subjectKind({ kind }: { readonly kind: string }): 'text' | 'picture' | 'dump' {
  if (kind === 'pixels' || kind === 'cells') return 'picture';
  return kind === 'dump' ? 'dump' : 'text';
}

/** What the machine's own font will have to draw. */
function ownFontContent(subject: Scene['subject']): Text | Picture | undefined {
  if (subject.kind === 'text') return subject.font ? undefined : subject.text;
  return subject.kind === 'dump' ? undefined : subject;
}

/** The device as the settings ask for it, before anything is drawn. It ignores those of other machines. */
export function prepareDevice(
  name: DeviceName,
  settings: Settings,
  content?: Text | Picture,
  loadBundled: LoadBundled = () => undefined,
): Screen {
  const { machine } = findDevice(name);
  const direct = inScope(settingsOf(name), 'device').filter((each) => machine.options?.includes(each.name));
  const options = { ...valuesOf(direct, settings), ...machine.deriveOptions?.(settings, content, loadBundled) };
  const device = createDevice(name, options);
  if (settings.vramIn !== undefined) loadDump(device, settings.vramIn);
  if (settings.background !== undefined) device.clear(toRgb('background', settings.background));
  return { device, charRom: options.charRom as Font | undefined };
}

function drawDump(device: AnyDevice, { bytes }: Dump): Place {
  const blank = device.scanOut();
  loadDump(device, bytes);
  return { area: () => changedArea(device.scanOut(), blank), paper: () => paperOf(device.scanOut()) };
}

function tinted(picture: Picture, { color }: Settings): Picture {
  if (color === undefined) return picture;
  if (picture.kind === 'cells') throw new RangeError('`color` tints pictures of pixels, and this one is of cells');
  return tintPicture(picture, toRgb('color', color));
}

/** `before` is the area that earlier frames on this device cover. */
function drawPicture(device: AnyDevice, picture: Picture, { device: name, settings }: Scene, before?: Rect): Rect {
  const { color: _tint, ...given } = valuesOf(inScope(settingsOf(name), 'picture'), settings);
  const options = { ...given, ...settings.at };
  const shown = tinted(picture, settings);
  return before ? union(before, device.drawPicture(shown, options)) : showPicture(device, shown, options);
}

function placeOfPicture(device: AnyDevice, covered: Rect, blank: Frame, warn: Warn): Place {
  warnOfPicture(covered, device, warn);
  // A picture that fills the screen is its own paper.
  const paper = (): Rgb => paperOf(contains(covered, boundsOf(device)) ? device.scanOut() : blank);
  return { area: () => intersect(covered, boundsOf(device)), paper };
}

function checkScene({ device, subject, settings }: Scene): void {
  const kind = subjectKind(subject);
  const [misplaced] = inScope(ALL_SETTINGS, 'drawing', 'picture').filter((each) => isGiven(each, settings));
  if (kind === 'dump' && misplaced)
    throw new RangeError(`a dump is the whole screen, so \`${misplaced.name}\` does not apply`);
  checkHonoured(bearingOn(ALL_SETTINGS, kind), settings, [device]);
  if (settings.vramIn !== undefined && settings.background !== undefined)
    throw new RangeError('give either `vramIn` or `background`, not both');
}

/** Draws on a new device, pausing after each frame. All but an animation have one. */
export function* drawFrames(scene: Scene): Generator<Drawn, undefined> {
  checkScene(scene);
  const { subject, settings } = scene;
  const prepare = (): Screen => prepareDevice(scene.device, settings, ownFontContent(subject), scene.loadBundled);
  const finish = (screen: Screen, draw: (warn: Warn) => Place): Drawn => {
    const step = gatherWarnings(draw);
    findDevice(scene.device).machine.finish?.(screen.device, settings);
    return { ...step, ...screen, picture: screen.device.capture() };
  };
  let screen = prepare();
  if (subject.kind === 'text')
    yield finish(screen, (warn) => drawText(screen.device, scene.device, subject, scene.settings, warn));
  else if (subject.kind === 'dump') yield finish(screen, () => drawDump(screen.device, subject));
  else {
    const blank = screen.device.scanOut();
    let covered: Rect | undefined;
    for (const frame of (subject.frameTime !== undefined && subject.frames) || [subject]) {
      // Cells are drawn over the frame before, and a frame of pixels stands alone.
      if (covered && frame.kind === 'pixels') screen = prepare();
      const { device } = screen;
      const area = drawPicture(device, frame, scene, frame.kind === 'cells' ? covered : undefined);
      covered = area;
      yield { ...finish(screen, (warn) => placeOfPicture(device, area, blank, warn)), source: subject };
    }
  }
}

/** A scene whose `sizes` are too many for one screen, as several that fit. Any other stays as it is. */
export function splitScene<Whole extends Omit<Scene, 'loadBundled'>>(scene: Whole): Whole[] {
  const { subject, settings } = scene;
  if (subject.kind !== 'text' || !settings.sizes) return [scene];
  const { device } = prepareDevice(scene.device, settings);
  const groups = groupSizes(device, subject.text, settings.sizes, textOptionsOf(scene.device, subject, settings));
  return groups.map((sizes) => ({ ...scene, settings: { ...settings, sizes } }));
}

/** The device as the scene leaves it: after every frame that is drawn over the first. */
export function drawScene(scene: Scene): Drawn {
  const steps = drawFrames(scene);
  const first = steps.next().value as Drawn;
  const { source } = first;
  if (source?.frameTime === undefined || !source.frames) return first;
  let last = first;
  if (source.kind === 'cells') for (const step of steps) last = step;
  function* frames(changes: Settings = {}): Generator<Picture> {
    const settings = { ...scene.settings, ...onlyHonoured(changes, scene.device, false) };
    for (const { picture } of drawFrames({ ...scene, settings })) yield picture;
  }
  return { ...last, picture: first.picture, frames };
}
