// A screen as a file.

import { encodePicture } from '../convert/picture.js';
import type { AnyDevice } from '../devices/table.js';
import type { Encoded } from '../model/decoded.js';
import { pixelPicture } from '../model/picture.js';
import { animationOf, develop, perform, type Scene } from './scene.js';

export interface ScreenFile extends Encoded {
  readonly extension: string;
}

export function asPng(device: AnyDevice, { settings }: Scene): ScreenFile {
  return { extension: 'png', ...encodePicture(develop(device, settings), 'png') };
}

/** An OpenComputers screen holds cells and not bytes, and OGF is the format for those. */
export function asMemory(device: AnyDevice): ScreenFile {
  if (device.machine === 'oc') return { extension: 'ogf', ...encodePicture(device.capture(), 'ogf') };
  return { extension: 'bin', bytes: device.vram, warnings: [] };
}

export function asGif(_device: AnyDevice, scene: Scene): ScreenFile {
  const frames = Array.from(perform(scene), ({ device }) => pixelPicture('frame', develop(device, scene.settings)));
  const { frameTime } = animationOf(scene.opened) ?? {};
  return { extension: 'gif', ...encodePicture({ ...frames[0], frames, frameTime }, 'gif') };
}
