// What the page asks of one screen, and the scene that it stands for.

import { type Setting, setting, type Values } from '../devices/setting.js';
import { parseSizes } from '../devices/sizes.js';
import type { DeviceName } from '../devices/table.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import { type Scene, subjectKind } from '../scene/scene.js';
import { ALL_SETTINGS, bearingOn, COMMON_SETTINGS, openFiles, type Settings } from '../scene/settings.js';
import type { Opened } from './open.js';
import type { SideFiles } from './side-files.js';

export interface Request {
  readonly model: DeviceName;
  /** As the command would be given them. */
  readonly values: Values;
  readonly text: string;
  /** Without one, the text is in the machine's own font. */
  readonly opened?: Opened;
}

export const ZOOMS = [1, 2, 3, 4, 5, 6];
const ZOOM = setting('view', 'scale', 'Zoom', 'whole-number zoom', { type: 'choice', choices: ZOOMS, usual: 'fit' });

/** No one colour or style suits every screen, so each machine has its own. */
function isShared({ value }: Setting): boolean {
  return value.type === 'file' ? Boolean(value.repeatable) : !['color', 'choices'].includes(value.type);
}

export const SHARED_SETTINGS: readonly Setting[] = [...COMMON_SETTINGS.filter(isShared), ZOOM];

export function kindOf(opened: Opened | undefined): ReturnType<typeof subjectKind> {
  return opened ? subjectKind(opened.content) : 'text';
}

/** The settings whose controls are shown for this file. */
export function shownFor(opened: Opened | undefined): Setting[] {
  return bearingOn([...ALL_SETTINGS, ZOOM], kindOf(opened));
}

/** The file, if it is an animation. */
export function animationOf(opened: Opened | undefined): (Picture & { readonly frameTime: number }) | undefined {
  const picture = kindOf(opened) === 'picture' ? (opened?.content as Picture) : undefined;
  const isAnimation = picture?.frameTime !== undefined && (picture.frames?.length ?? 0) > 1;
  return isAnimation ? (picture as Picture & { frameTime: number }) : undefined;
}

/** A fallback is rasterised as the chosen font is. */
export function settingsOf(values: Values, opened: Opened | undefined, files: SideFiles): Settings {
  const { crisp, hinting } = opened?.reading ?? {};
  const sizes = values.sizes === undefined ? undefined : parseSizes(values.sizes as string);
  return openFiles({ ...values, crisp, hinting, sizes }, (name, holds) => files.get(name, holds));
}

export function sceneOf({ model, values, text, opened }: Request, files: SideFiles): Scene {
  const content = opened?.content;
  return {
    device: model,
    subject: content && content.kind !== 'font' ? content : { kind: 'text', text, font: content },
    settings: settingsOf(values, opened, files),
    loadBundled: (name) => files.get(name, 'font') as Font | undefined,
  };
}
