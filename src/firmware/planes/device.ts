import { checkChoice } from '../../../hw/check.js';
import { type Rgb, WHITE } from '../../../hw/color.js';
import { BitPlane, RASTER_MODES } from '../../../hw/raster/bit-plane.js';
import { boundsOf, type Rect } from '../../../hw/raster/clip.js';
import { PlaneDisplay, type PlaneLayout } from '../../../hw/raster/plane-display.js';
import { type Color, toRgb } from '../../model/color.js';
import { reframePixels } from '../../model/font.js';
import type { PixelPicture } from '../../model/picture.js';
import { CLEAR } from '../../model/quantize.js';
import { Device, type DeviceSetup, type PicturePlace } from '../device.js';
import type { Layout } from '../text/layout.js';
import type { TextOptions } from '../text/options.js';
import { Ramp } from './ramp.js';
import { printOnPlane } from './text.js';

/** What the Psion and the CASIO share: an LCD of one or two bit planes. */
export abstract class PlaneDevice extends Device {
  /** The planes, one after the other. */
  readonly vram: Uint8Array;
  /** @internal */
  override readonly shades: readonly Rgb[];
  /** @internal */
  protected readonly screen: PlaneDisplay;
  /** @internal */
  protected readonly ramp: Ramp;

  /** @internal */
  constructor(setup: DeviceSetup, layout: PlaneLayout) {
    const screen = new PlaneDisplay(layout);
    super(screen, setup);
    this.screen = screen;
    this.vram = screen.vram;
    this.ramp = Ramp.of(layout);
    this.shades = this.ramp.values.map((value) => layout.shades[value]);
  }

  clear(color: Color = WHITE): void {
    const value = this.valueOfColor(toRgb('color', color));
    this.vram.fill(0);
    for (const [index, plane] of this.screen.planes.entries())
      if (value & (1 << index)) plane.fill(plane.bounds, 'set');
  }

  /** @internal The planes that an option picks, as the bits of a pixel value. */
  protected chosenPlanes(_options: TextOptions): number | undefined {
    return undefined;
  }

  /** @internal A picture's own pixel values, if they are this machine's. */
  protected nativeValues({ native }: PixelPicture): Uint8Array | undefined {
    return native?.machine === this.machine ? native.values : undefined;
  }

  /** @internal */
  protected paintText(layout: Layout, color: Rgb | undefined, options: TextOptions): void {
    const { ramp } = this;
    const { planes } = this.screen;
    const mode = checkChoice('mode', options.mode ?? (options.cell ? 'replace' : 'set'), RASTER_MODES);
    const chosen = this.chosenPlanes(options);
    if (chosen !== undefined && color !== undefined) throw new RangeError('give either a color or a plane, not both');
    const value = chosen ?? (color === undefined ? ramp.darkest : this.valueOfColor(color));
    const adds = mode === 'set' || mode === 'replace';
    const shaded =
      layout.face.font.smooth && planes.length > 1 && adds && chosen === undefined && value === ramp.darkest;
    for (let index = 0, bit = 1; index < planes.length; index++, bit <<= 1) {
      const plane = planes[index];
      if (shaded)
        printOnPlane(plane, layout, mode, {
          key: `${ramp.values} ${bit}`,
          isInk: (coverage) => (ramp.valueFor(coverage) & bit) !== 0,
        });
      else if (value & bit || (value === 0 && !adds)) printOnPlane(plane, layout, mode);
      // A lighter colour shows only where the other plane gives way.
      else if (color !== undefined && adds) printOnPlane(plane, layout, 'clear');
    }
  }

  /** @internal */
  protected paintPicture(picture: PixelPicture, place: PicturePlace, visible: Rect): void {
    const { width, height, x, y } = visible;
    const { screen } = this;
    const native = this.nativeValues(picture);
    const values = native
      ? reframePixels(native, { ...boundsOf(picture), ...place }, visible, new Uint8Array(width * height))
      : this.ramp.reduce(picture, place.dither, place, visible, (column, row) => screen.valueAt(column, row));
    const opaque = Uint8Array.from(values, (value) => Number(value !== CLEAR));
    const shown = opaque.map((isOpaque, at) => isOpaque * values[at]);
    screen.planes.forEach((plane, index) => {
      plane.blit(BitPlane.pack(opaque, width, height, plane.order), x, y, 'clear');
      plane.blit(BitPlane.pack(shown, width, height, plane.order, 1 << index), x, y, 'set');
    });
  }

  /** @internal */
  protected pixelValues(): Uint8Array {
    const { width, height } = this;
    return new Uint8Array(width * height).map((_, at) => this.screen.valueAt(at % width, Math.floor(at / width)));
  }

  private valueOfColor(color: Rgb): number {
    return this.ramp.nearest(this.ramp.simplify(color));
  }
}
