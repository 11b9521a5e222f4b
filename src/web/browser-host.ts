// Lends the browser's canvas to the formats that need one: TrueType, JPEG and SVG.
//
// Decoders do not wait, and a browser must. So a first pass checks the file and stops where it needs the canvas,
// and a second finds the font or the picture ready.

import type { Frame } from '../../hw/display.js';
import type { Size } from '../../hw/raster/clip.js';
import type { CanvasHost, TextCanvas } from '../formats/format.js';
import { DecodeError } from '../support/errors.js';

class Waiting {
  constructor(readonly ready: Promise<Partial<CanvasHost>>) {}
}

let fontCount = 0;

function createContext({ width, height }: Size): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
}

async function loadFont(bytes: Uint8Array, size: number): Promise<Partial<CanvasHost>> {
  const face = new FontFace(`fbsim${++fontCount}`, bytes.slice());
  await face.load().catch(() => {
    throw new DecodeError('corrupt', 'truetype', 0, 'the browser refused the font');
  });
  document.fonts.add(face);
  const context = createContext({ width: size, height: size });
  const font = `${size}px ${face.family}`;
  context.font = font;
  const canvas: TextCanvas = {
    measureText: (text) => context.measureText(text),
    render(text: string, x: number, y: number, { width, height }: Size): Frame {
      // Resizing clears the canvas, and its font too.
      Object.assign(context.canvas, { width, height });
      context.font = font;
      context.fillText(text, x, y);
      return context.getImageData(0, 0, width, height);
    },
  };
  return { openFont: () => canvas };
}

async function loadImage(bytes: Uint8Array, type: string, format: string): Promise<Partial<CanvasHost>> {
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
  openFont(bytes: Uint8Array, size: number): never {
    throw new Waiting(loadFont(bytes, size));
  },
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
    return { result: decode({ ...FIRST_PASS, ...(await signal.ready) }), borrowed: true };
  }
}
