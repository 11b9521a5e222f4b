import { checkInteger } from '../../hw/check.js';
import { type Rgb, rgb } from '../../hw/color.js';
import onDemand from '../support/on-demand.cjs';

/** 0xRRGGBB, or a CSS colour such as `'teal'`, `'#fc0'` or `'rgb(0 128 255)'`. */
export type Color = number | string;

export function toRgb(name: string, color: Color): Rgb {
  if (typeof color !== 'string') return checkInteger(name, color, 0, 0xffffff);
  const { colord, extend } = onDemand.colord();
  // It takes each plugin only once.
  extend([onDemand.colorNames()]);
  // A shell takes # for a comment, so the six digits alone are accepted too.
  const parsed = colord(color.trim().replace(/^(?:0x)?([\da-f]{6})$/i, '#$1'));
  if (!parsed.isValid() || parsed.alpha() < 1) {
    throw new RangeError(`${name} must be an opaque CSS colour such as white, #fc0 or rgb(0,128,255); not "${color}"`);
  }
  const { r, g, b } = parsed.toRgb();
  return rgb(r, g, b);
}

export function optionalRgb(name: string, color: Color | undefined): Rgb | undefined {
  return color === undefined ? undefined : toRgb(name, color);
}
