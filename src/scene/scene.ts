// The one way from settings and decoded inputs to a drawn device. It reads no file and prints nothing.

import type { Rgb } from '../../hw/color.js';
import { boundsOf, contains, intersect, type Rect } from '../../hw/raster/clip.js';
import type { LoadBundled } from '../devices/descriptor.js';
import { type Dump, loadDump } from '../devices/dump.js';
import { inScope, isGiven, valuesOf } from '../devices/setting.js';
import { showFrames } from '../devices/show.js';
import { type AnyDevice, createDevice, type DeviceName, findDevice } from '../devices/table.js';
import type { Text } from '../firmware/text/options.js';
import { toRgb } from '../model/color.js';
import type { Font } from '../model/font.js';
import { type Picture, tintPicture } from '../model/picture.js';
import { gatherWarnings, type Warn, type Warned } from '../support/warnings.js';
import { changedArea, looksAlike, paperOf } from '../view/paper.js';
import { ALL_SETTINGS, bearingOn, checkHonoured, type Settings, settingsOf } from './settings.js';
import { noEffect, warnOfPicture, warnOfText } from './warnings.js';

export interface TextSubject {
  readonly kind: 'text';
  readonly text: Text;
  /** Default: the machine's own. */
  readonly font?: Font;
}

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
  /** The screen in the machine's own terms, with every frame of an animation. */
  readonly picture: Picture;
  /** The font in which its cells become pixels. */
  readonly charRom?: Font;
  /** What was drawn, in pixels. */
  area(): Rect;
  /** The colour that it was drawn on. */
  paper(): Rgb;
}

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
): Pick<Drawn, 'device' | 'charRom'> {
  const { machine } = findDevice(name);
  const direct = inScope(settingsOf(name), 'device').filter((each) => machine.options?.includes(each.name));
  const options = { ...valuesOf(direct, settings), ...machine.deriveOptions?.(settings, content, loadBundled) };
  const device = createDevice(name, options);
  if (settings.vramIn !== undefined) loadDump(device, settings.vramIn);
  if (settings.background !== undefined) device.clear(toRgb('background', settings.background));
  return { device, charRom: options.charRom as Font | undefined };
}

function drawText(device: AnyDevice, { text, font }: TextSubject, scene: Scene, warn: Warn): Place {
  const { settings } = scene;
  const given = inScope(settingsOf(scene.device), 'text').filter((each) => isGiven(each, settings));
  const options = { ...valuesOf(given, settings), ...settings.at, encoding: settings.encoding, font };
  const before = device.scanOut();
  const metrics = device.drawText(text, options);
  const after = device.scanOut();
  for (const { code, message } of noEffect(given, (each) => each.whyUnused?.(settings, font))) warn(code, message);
  warnOfText({ ...metrics, clipped: metrics.clipped && !settings.clip }, device, warn);
  const shown = intersect(metrics.ink, settings.clip ?? boundsOf(device));
  if (shown.width * shown.height > 0 && !given.some((each) => each.mayHideText) && looksAlike(after, before))
    warn('invisible', 'the text has the colour of its background; try `color` or `background`');
  return { area: () => changedArea(after, before), paper: () => paperOf(before) };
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

function* drawSubject(device: AnyDevice, scene: Scene): Generator<Place & Warned, undefined> {
  const { subject, settings } = scene;
  if (subject.kind === 'text') yield gatherWarnings((warn) => drawText(device, subject, scene, warn));
  else if (subject.kind === 'dump') yield { ...drawDump(device, subject), warnings: [] };
  else {
    const { color: _tint, ...options } = valuesOf(inScope(settingsOf(scene.device), 'picture'), settings);
    const before = device.scanOut();
    for (const covered of showFrames(device, tinted(subject, settings), { ...options, ...settings.at }))
      yield gatherWarnings((warn) => {
        warnOfPicture(covered, device, warn);
        // A picture that fills the screen is its own paper.
        const paper = (): Rgb => paperOf(contains(covered, boundsOf(device)) ? device.scanOut() : before);
        return { area: () => intersect(covered, boundsOf(device)), paper };
      });
  }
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
  const { settings } = scene;
  const { device, charRom } = prepareDevice(scene.device, settings, ownFontContent(scene.subject), scene.loadBundled);
  for (const step of drawSubject(device, scene)) {
    findDevice(scene.device).machine.finish?.(device, settings);
    yield { ...step, device, charRom, picture: device.capture() };
  }
}

/** The device as the scene leaves it. */
export function drawScene(scene: Scene): Drawn {
  const steps = [...drawFrames(scene)];
  const last = steps[steps.length - 1];
  if (steps.length === 1) return last;
  const frames = steps.map(({ picture }) => picture);
  const { frameTime } = scene.subject as Picture;
  return { ...last, picture: { ...frames[0], frames, frameTime } as Picture };
}
