import { type Gamut, grey, lumaOf, type Rgb, WHITE } from '../../../hw/color.js';
import type { Frame } from '../../../hw/display.js';
import { boundsOf, type Rect } from '../../../hw/raster/clip.js';
import type { PlaneLayout } from '../../../hw/raster/plane-display.js';
import { type Dither, flatten, quantize } from '../../model/quantize.js';
import type { Point } from '../text/options.js';

/** An LCD's shades as an even ramp from white to black, whatever tint the panel gives them. */
export class Ramp implements Gamut {
  private static readonly ramps = new WeakMap<readonly Rgb[], Ramp>();
  /** The pixel value of each distinct shade, lightest first. */
  readonly values: readonly number[];
  readonly step: number;

  private constructor(private readonly shades: readonly Rgb[]) {
    this.values = [...new Set(shades)].sort((a, b) => lumaOf(b) - lumaOf(a)).map((shade) => shades.indexOf(shade));
    this.step = 255 / (this.values.length - 1);
  }

  static of({ shades }: PlaneLayout): Ramp {
    const ramp = Ramp.ramps.get(shades) ?? new Ramp(shades);
    Ramp.ramps.set(shades, ramp);
    return ramp;
  }

  get darkest(): number {
    return this.values[this.values.length - 1];
  }

  /** `darkness` is from 0 to 255. */
  valueFor(darkness: number): number {
    return this.values[Math.round(darkness / this.step)];
  }

  nearest(color: Rgb): number {
    return this.valueFor(255 - lumaOf(color));
  }

  colorOf(value: number): Rgb {
    return grey(Math.round(255 - this.values.indexOf(this.shades.indexOf(this.shades[value])) * this.step));
  }

  /** The brightness that a colour stands for. The panel's own shades stand for their places on the ramp. */
  simplify(color: Rgb): Rgb {
    return this.shades.includes(color) ? this.colorOf(this.shades.indexOf(color)) : grey(lumaOf(color));
  }

  standsFor(color: Rgb): boolean {
    return this.shades.includes(color);
  }

  /** Pixel values for the part of a picture that is `visible`, over a screen of `valueUnder`. */
  reduce(
    picture: Frame,
    dither: Dither,
    place: Point = { x: 0, y: 0 },
    visible: Rect = boundsOf(picture),
    valueUnder?: (x: number, y: number) => number,
  ): Int32Array {
    const part = flatten(picture, place, visible, (x, y) => (valueUnder ? this.colorOf(valueUnder(x, y)) : WHITE));
    return quantize(part, this, dither);
  }
}
