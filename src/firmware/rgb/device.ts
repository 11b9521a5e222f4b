import { BLACK, type Rgb } from '../../../hw/color.js';
import type { Rect } from '../../../hw/raster/clip.js';
import { RgbScreen } from '../../../hw/rgb/screen.js';
import { type Color, toRgb } from '../../model/color.js';
import type { PixelPicture } from '../../model/picture.js';
import { Device, type DeviceSetup, type PicturePlace } from '../device.js';
import type { Layout } from '../text/layout.js';
import type { TextOptions } from '../text/options.js';
import { paintRgbPicture, paintRgbText } from './paint.js';
import './options.js';

declare module '../device.js' {
  interface Machines {
    rgb: true;
  }
}

export interface RgbOptions {
  /** Default: 640x480. */
  readonly width?: number;
  readonly height?: number;
}

/** A plain 24-bit screen. */
export class RgbDevice extends Device {
  readonly machine = 'rgb';
  /** Rows from the top; red, green and blue for each pixel. */
  readonly vram: Uint8Array;
  private readonly screen: RgbScreen;

  /** @internal */
  constructor(setup: DeviceSetup, { width = 640, height = 480 }: RgbOptions) {
    const screen = new RgbScreen(width, height, true);
    super(screen, setup);
    this.screen = screen;
    this.vram = screen.vram;
  }

  clear(color: Color = BLACK): void {
    this.screen.fill(toRgb('color', color));
  }

  /** @internal */
  protected paintText(layout: Layout, color: Rgb | undefined, options: TextOptions): void {
    paintRgbText(this.screen, layout, color, options);
  }

  /** @internal */
  protected paintPicture(picture: PixelPicture, place: PicturePlace, visible: Rect): void {
    paintRgbPicture(this.screen, picture, place, visible);
  }
}
