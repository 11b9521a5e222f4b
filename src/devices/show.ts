import { fitsTier, TIERS } from '../../hw/opencomputers/tiers.js';
import type { Rect } from '../../hw/raster/clip.js';
import type { PictureOptions } from '../firmware/device.js';
import { findFormat } from '../formats/table.js';
import type { Decoded } from '../model/errors.js';
import type { Picture } from '../model/picture.js';
import type { AnyDevice, DeviceName } from './table.js';

/** The device that a file was made for. */
export function nativeDevice({ format, header }: Decoded): DeviceName | undefined {
  if (format === 'sprite' && header.depth === 8) return 'gp32-8';
  return findFormat(format)?.device;
}

/** Draws a picture as its own viewer would: an OpenComputers screen takes on the size of a picture of cells. */
export function showPicture(device: AnyDevice, picture: Picture, options: PictureOptions): Rect {
  if (device.machine === 'oc' && picture.kind === 'cells' && !options.fit && !options.x && !options.y) {
    const [columns, rows] = device.gpu.maxResolution();
    if (fitsTier({ ...TIERS[1], columns, rows }, picture.columns, picture.rows))
      device.gpu.setResolution(picture.columns, picture.rows);
    else device.gpu.setResolution(Math.min(columns, picture.columns), Math.min(rows, picture.rows));
  }
  return device.drawPicture(picture, options);
}
