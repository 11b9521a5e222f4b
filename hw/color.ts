/** A colour as 0xRRGGBB. */
export type Rgb = number;

export const BLACK: Rgb = 0x000000;
export const WHITE: Rgb = 0xffffff;

export const redOf = (color: Rgb): number => (color >> 16) & 0xff;
export const greenOf = (color: Rgb): number => (color >> 8) & 0xff;
export const blueOf = (color: Rgb): number => color & 0xff;
export const rgb = (red: number, green: number, blue: number): Rgb => (red << 16) | (green << 8) | blue;
export const grey = (level: number): Rgb => level * 0x010101;

/** The colour as one word of a frame. */
export function toPixelWord(color: Rgb, alpha = 255): number {
  return (alpha << 24) | ((color & 0xff) << 16) | (color & 0xff00) | ((color >> 16) & 0xff);
}

export function fromPixelWord(word: number): Rgb {
  return rgb(blueOf(word), greenOf(word), redOf(word));
}

/** Brightness from 0 to 255, by the weights of ITU-R BT.601. */
export function lumaOf(color: Rgb): number {
  return (77 * redOf(color) + 150 * greenOf(color) + 29 * blueOf(color) + 128) >> 8;
}

/** `top` over `bottom` at an opacity from 0 to 255, rounded to nearest. */
export function blendRgb(top: Rgb, bottom: Rgb, alpha: number): Rgb {
  const rest = 255 - alpha;
  return rgb(
    (redOf(top) * alpha + redOf(bottom) * rest + 127) / 255,
    (greenOf(top) * alpha + greenOf(bottom) * rest + 127) / 255,
    (blueOf(top) * alpha + blueOf(bottom) * rest + 127) / 255,
  );
}

export function squaredDistance(a: Rgb, b: Rgb): number {
  const red = redOf(a) - redOf(b);
  const green = greenOf(a) - greenOf(b);
  const blue = blueOf(a) - blueOf(b);
  return red * red + green * green + blue * blue;
}

/** The index of the entry nearest to a colour. The lowest index wins a tie. */
export function nearestIndex(
  palette: ArrayLike<Rgb>,
  color: Rgb,
  distance: (a: Rgb, b: Rgb) => number = squaredDistance,
  count: number = palette.length,
): number {
  let best = 0;
  let bestDistance = Number.POSITIVE_INFINITY;
  for (let index = 0; index < count; index++) {
    const candidate = distance(palette[index], color);
    if (candidate < bestDistance) {
      best = index;
      bestDistance = candidate;
    }
  }
  return best;
}

/** A screen's colours. */
export interface Gamut {
  /** The pixel value that comes nearest to a colour. */
  nearest(color: Rgb): number;
  colorOf(value: number): Rgb;
  /** What is left of a colour before any value is chosen: its brightness, on a screen of greys. Default: all of it. */
  simplify?(color: Rgb): Rgb;
  /** Whether a colour counts as the very one that its nearest value shows. Default: only if they are equal. */
  standsFor?(color: Rgb, value: number): boolean;
  /** About how far apart neighbouring colours are, in one channel. It sets the strength of ordered dither. */
  readonly step: number;
}
