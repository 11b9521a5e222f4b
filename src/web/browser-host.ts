// Lends the browser's canvas to the formats that need one: JPEG and SVG.
//
// Decoders do not wait, and a browser must. So a first pass checks the file and stops where it needs the canvas,
// and a second finds the picture ready.

import type { Frame } from '../../hw/display.js';
import type { Size } from '../../hw/raster/clip.js';
import type { CanvasHost } from '../formats/format.js';
import { DecodeError } from '../support/errors.js';

class Waiting {
  constructor(readonly ready: Promise<CanvasHost>) {}
}

function createContext({ width, height }: Size): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
}

async function loadImage(bytes: Uint8Array, type: string, format: string): Promise<CanvasHost> {
  // As an image, an SVG can run no script and fetch nothing.
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([bytes.slice()], { type }));
  const draw = (size: Size): Frame => {
    const context = createContext(size);
    context.drawImage(image, 0, 0, size.width, size.height);
    return context.getImageData(0, 0, size.width, size.height);
  };
  try {
    await image.decode();
    return { openImage: () => draw };
  } catch {
    throw new DecodeError('corrupt', format, 0, 'the browser refused the picture');
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

const FIRST_PASS: CanvasHost = {
  openImage(bytes: Uint8Array, type: string, format: string): never {
    throw new Waiting(loadImage(bytes, type, format));
  },
};

/** `borrowed` says that the browser made the pixels, which node-canvas would make a little differently. */
export async function withBrowserCanvas<T>(
  decode: (canvas: CanvasHost) => T,
): Promise<{ result: T; borrowed: boolean }> {
  try {
    return { result: decode(FIRST_PASS), borrowed: false };
  } catch (signal) {
    if (!(signal instanceof Waiting)) throw signal;
    return { result: decode(await signal.ready), borrowed: true };
  }
}
