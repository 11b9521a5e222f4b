// Small files for the page to open.

import { createDevice, encodePicture, type Frame } from '../../src/index.js';

/** A font whose only glyph is an A of 8x2 pixels, with these rows in hex. */
export function tinyBdf(rows: string, name = 'tiny'): string {
  return `STARTFONT 2.1
FONT ${name}
SIZE 2 75 75
FONTBOUNDINGBOX 8 2 0 0
CHARS 1
STARTCHAR A
ENCODING 65
DWIDTH 8 0
BBX 8 2 0 0
BITMAP
${rows.replace(' ', '\n')}
ENDCHAR
ENDFONT
`;
}

export function gradient(width: number, height: number): Frame {
  const data = new Uint8ClampedArray(width * height * 4);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) data.set([(255 * x) / width, (255 * y) / height, 128, 255], (y * width + x) * 4);
  return { width, height, data };
}

export const ANIMATION_COLORS = ['#ff0000', '#00ff00', '#0000ff'];

/** Three frames of 6x2 cells, each in one colour. */
export function animationOgf(frameTime: number): Uint8Array {
  const frames = ANIMATION_COLORS.map((color) => {
    const screen = createDevice('oc');
    screen.gpu.setResolution(6, 2);
    screen.clear(color);
    return screen.capture();
  });
  return encodePicture({ ...frames[0], frames, frameTime }, 'ogf').bytes;
}
