import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { createDevice, toFrame } from '../../src/index.js';
import { drawOnCanvas, loadPicture, pictureFromCanvas } from '../../src/node.js';
import '../../src/vitest.js';
import { withoutCanvas } from '../support/canvas.js';
import { workspace } from '../support/command.js';
import { colorAt, countColor, pixelAt } from '../support/pixels.js';

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"><rect width="2" height="2" fill="#00f"/></svg>';
const createCanvas = (width: number, height: number) =>
  createRequire(import.meta.url)('canvas').createCanvas(width, height);

describe.skipIf(withoutCanvas)('node-canvas', () => {
  it('takes a screen onto a canvas', () => {
    const [casio, canvas] = [createDevice('casio'), createCanvas(130, 66)];
    casio.vram[0] = 0x80;
    drawOnCanvas(canvas, casio, 2, 2);
    const frame = canvas.getContext('2d').getImageData(0, 0, 130, 66);
    expect([pixelAt(frame, 1, 1)[3], pixelAt(frame, 2, 2), colorAt(frame, 3, 2)]).toEqual([
      0,
      [0, 0, 0, 255],
      0xffffff,
    ]);
  });

  it('gives a canvas as a picture for any device', () => {
    const [psion, canvas] = [createDevice('psion'), createCanvas(4, 2)];
    canvas.getContext('2d').fillRect(1, 0, 2, 1);
    psion.drawPicture(pictureFromCanvas(canvas));
    expect(psion).toShow('.##.\n....');
  });

  it('reads SVG, JPEG and GIF', () => {
    const black = createCanvas(8, 8);
    black.getContext('2d').fillRect(0, 0, 8, 8);
    const gif = Buffer.from(
      '474946383961 0100 0100 800000 ff0000 000000 2c 00000000 0100 0100 00 02 02 4401 00 3b'.replaceAll(' ', ''),
      'hex',
    );
    const { path } = workspace({ svg: SVG, jpeg: black.toBuffer('image/jpeg'), gif });
    const read = (name: string) => toFrame(loadPicture(path(name)));
    expect([pixelAt(read('svg'), 1, 1), pixelAt(read('svg'), 2, 1)[3]]).toEqual([[0, 0, 255, 255], 0]);
    expect(countColor(read('jpeg'), 0)).toBe(64);
    expect(pixelAt(read('gif'), 0, 0)).toEqual([255, 0, 0, 255]);
  });
});
