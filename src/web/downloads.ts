// A screen as a file.

import { encodePicture } from '../convert/picture.js';
import { machineOf } from '../devices/table.js';
import type { Encoded } from '../model/decoded.js';
import { encodeDrawn } from '../scene/encode.js';
import { type Drawn, drawScene, type Scene } from '../scene/scene.js';

export interface ScreenFile extends Encoded {
  readonly extension: string;
}

function encode(drawn: Drawn, { settings }: Scene, format: string): ScreenFile {
  return { extension: format, ...encodeDrawn(drawn, settings, format, {}, () => {}) };
}

/** The frame that is showing. */
export const asPng = (drawn: Drawn, scene: Scene): ScreenFile => encode({ ...drawn, source: undefined }, scene, 'png');
export const asGif = (_: Drawn, scene: Scene): ScreenFile => encode(drawScene(scene), scene, 'gif');

export function asMemory({ device, picture }: Drawn): ScreenFile {
  if ('vram' in device) return { extension: 'bin', bytes: device.vram, warnings: [] };
  const format = machineOf(device).memoryFormat as string;
  return { extension: format, ...encodePicture(picture, format) };
}
