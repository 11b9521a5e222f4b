// The work that `fbsim bench` times on one font or picture.

import { getKernels, setKernels } from '../../hw/simd/core.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
import type { Screenful } from './screenful.js';
import { type Rate, scaleRate, timeInTurn } from './timer.js';

export type Kernels = ReturnType<typeof getKernels>;

export interface FileRates {
  readonly kernels: Kernels;
  /** Decoded megabytes. */
  readonly megabytes: Rate;
  readonly files: Rate;
  /** Null for a picture. */
  readonly glyphs: Rate | null;
  /** Clearing, drawing and scanning out. */
  readonly frames: Rate;
  /** From bytes to a Font or a Picture, without what is put off until it is used. */
  readonly load: Rate;
  /** The first screen from content that has just been loaded. */
  readonly firstDraw: Rate;
  /** Each later screen. */
  readonly steadyDraw: Rate;
}

/** The size of the decoded arrays. Glyphs are made on demand, so this also forces a font's decoding. */
function decodedBytes(content: Font | Picture): number {
  let bytes = 0;
  if (content.kind === 'font') {
    for (const { coverage, colors, shadow } of content.glyphs.values())
      bytes += coverage.length + (colors?.byteLength ?? 0) + (shadow?.coverage.length ?? 0);
    return bytes;
  }
  for (const frame of content.frames ?? [content]) {
    const arrays = frame.kind === 'pixels' ? [frame.data] : [frame.chars, frame.foreground, frame.background];
    for (const { byteLength } of arrays) bytes += byteLength;
  }
  return bytes;
}

/** Gives each measurement `milliseconds` on each kind of kernel. */
export function timeFile(
  decode: () => Font | Picture,
  screenfulOf: (content: Font | Picture) => Screenful,
  paths: readonly Kernels[],
  milliseconds: number,
): FileRates[] {
  const before = getKernels();
  const onEachPath = (job: () => unknown, prepare?: () => unknown): Rate[] => {
    const jobs = paths.map((kernels) => {
      const run = (): void => {
        setKernels(kernels);
        job();
      };
      return Object.assign(run, { prepare });
    });
    return timeInTurn(jobs, milliseconds);
  };
  try {
    const content = decode();
    const megabytes = decodedBytes(content) / 1e6;
    const { device, draw, drawFresh, scans, glyphs } = screenfulOf(content);
    // Drawing a picture may change the size of the screen.
    draw();
    const frame = device.scanOut();
    let fresh = content;
    const reload = (): void => {
      fresh = decode();
    };
    const load = onEachPath(reload);
    const firstDraw = onEachPath(() => drawFresh(fresh), reload);
    const steadyDraw = onEachPath(draw);
    const files = onEachPath(() => decodedBytes(decode()));
    const frames = onEachPath(() => {
      device.clear();
      draw();
      if (!scans) device.scanOut(frame);
    });
    return paths.map((kernels, index) => ({
      kernels,
      megabytes: scaleRate(files[index], megabytes),
      files: files[index],
      glyphs: glyphs === undefined ? null : scaleRate(steadyDraw[index], glyphs),
      frames: frames[index],
      load: load[index],
      firstDraw: firstDraw[index],
      steadyDraw: steadyDraw[index],
    }));
  } finally {
    setKernels(before);
  }
}
