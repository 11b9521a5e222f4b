// node-canvas is optional, so it is loaded on first use and described here by the little that is needed of it.

import { createRequire } from 'node:module';
import { checkInteger } from '../../hw/check.js';
import type { Frame } from '../../hw/display.js';
import type { Size } from '../../hw/raster/clip.js';
import { readScreen, type Screen } from '../devices/render.js';
import type { CanvasHost } from '../formats/format.js';
import { type PixelPicture, pixelPicture } from '../model/picture.js';
import { DecodeError } from '../support/errors.js';

/** A canvas from node-canvas, or any other with the same 2D calls. */
export interface CanvasLike {
  readonly width: number;
  readonly height: number;
  getContext(kind: '2d'): {
    createImageData(width: number, height: number): Frame;
    getImageData(x: number, y: number, width: number, height: number): Frame;
    putImageData(image: Frame, x: number, y: number): void;
  };
}

interface NodeCanvas {
  createCanvas(
    width: number,
    height: number,
  ): { width: number; height: number; getContext(kind: '2d'): CanvasRenderingContext2D };
  Image: new () => Size & { src: Buffer; onerror: (error: Error) => void };
}

const HOW_TO_INSTALL =
  'this needs node-canvas: run `npm install canvas` (on Debian, first `apt install libcairo2-dev libpango1.0-dev libjpeg-dev libgif-dev librsvg2-dev`)';

function loadCanvas(): NodeCanvas {
  try {
    return createRequire(import.meta.url)('canvas');
  } catch (cause) {
    throw new Error(HOW_TO_INSTALL, { cause });
  }
}

/** @internal */
export const NODE_CANVAS: CanvasHost = {
  openImage(bytes: Uint8Array, _type: string, format: string): (size: Size) => Frame {
    const { Image, createCanvas } = loadCanvas();
    const image = new Image();
    let failure = 'it has no pixels';
    image.onerror = (error) => {
      failure = error.message;
    };
    image.src = Buffer.from(bytes);
    if (!(image.width > 0 && image.height > 0))
      throw new DecodeError('corrupt', format, 0, `node-canvas refused the picture: ${failure}`);
    return ({ width, height }) => {
      const context = createCanvas(width, height).getContext('2d');
      // An SVG is drawn again when its size is set.
      context.drawImage(Object.assign(image, { width, height }) as unknown as CanvasImageSource, 0, 0);
      return context.getImageData(0, 0, width, height);
    };
  },
};

/** Puts a screen's pixels on a canvas, with its top left at (x, y). */
export function drawOnCanvas(canvas: CanvasLike, screen: Screen, x = 0, y = 0): void {
  const { width, height, data } = readScreen(screen).frame;
  const context = canvas.getContext('2d');
  const image = context.createImageData(width, height);
  image.data.set(data);
  context.putImageData(image, checkInteger('x', x), checkInteger('y', y));
}

/** A copy of a canvas, for `drawPicture` on any device. */
export function pictureFromCanvas(canvas: CanvasLike): PixelPicture {
  return pixelPicture('canvas', canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height));
}
