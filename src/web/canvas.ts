import type { Frame } from '../../hw/display.js';

/** Gives each pixel of the frame `zoom` pixels of the monitor, which stays crisp at any browser zoom. */
export function putFrame(canvas: HTMLCanvasElement, { width, height, data }: Frame, zoom = 1): void {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  canvas.style.width = `${(width * zoom) / devicePixelRatio}px`;
  canvas.style.height = `${(height * zoom) / devicePixelRatio}px`;
  canvas.getContext('2d')?.putImageData(new ImageData(data as Uint8ClampedArray<ArrayBuffer>, width, height), 0, 0);
}

/** The largest whole zoom, up to `most`, at which a frame's width fits in so many CSS pixels. */
export function fittingScale(width: number, room: number, most: number): number {
  return Math.max(1, Math.min(most, Math.floor((room * devicePixelRatio) / width)));
}
