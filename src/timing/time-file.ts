// The work that `fbsim bench` times on one font or picture.

import { getKernels, setKernels } from '../../hw/simd/core.js';
import { showPicture } from '../devices/show.js';
import type { AnyDevice } from '../devices/table.js';
import type { Text } from '../firmware/text/options.js';
import type { Font } from '../model/font.js';
import type { Picture } from '../model/picture.js';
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
}

const SAMPLE = 'Sphinx of black quartz, judge my vow! PACK MY BOX WITH FIVE DOZEN LIQUOR JUGS. 0123456789 ';
/** A font whose glyphs have no width would never fill a line. */
const MAX_LINE = 512;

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

/** A line that fills the screen's width: of the sample, or for a font of symbols of its own codes. */
function fullLine(device: AnyDevice, font: Font): Text {
  const { missing } = device.measureText(SAMPLE, { font });
  const letters = Array.from(SAMPLE).filter((letter) => !missing.includes(letter));
  const codes = [...font.glyphs.keys()].filter((code) => code !== font.newlineCode && code !== font.endCode);
  const cycle = <T>(items: readonly T[], length: number): T[] =>
    Array.from({ length }, (_, at) => items[at % items.length]);
  const line = (length: number): Text =>
    letters.join('').trim() || codes.length === 0 ? cycle(letters, length).join('') : cycle(codes, length);
  let length = 1;
  while (length < MAX_LINE && device.measureText(line(length + 1), { font }).width <= device.width) length++;
  return line(length);
}

/** A job that fills the screen, and the glyphs that it draws. */
function drawing(device: AnyDevice, content: Font | Picture): { draw(): unknown; glyphs?: number } {
  if (content.kind !== 'font') return { draw: () => showPicture(device, content, {}) };
  const font = content;
  const line = fullLine(device, font);
  const step = Math.max(1, device.measureText(line, { font }).height);
  const rows = Math.max(1, Math.floor(device.height / step));
  const draw = (): void => {
    for (let row = 0; row < rows; row++) device.drawText(line, { font, y: row * step });
  };
  return { draw, glyphs: rows * line.length };
}

/** Gives each measurement `milliseconds` on each kind of kernel. */
export function timeFile(
  decode: () => Font | Picture,
  device: AnyDevice,
  paths: readonly Kernels[],
  milliseconds: number,
): FileRates[] {
  const before = getKernels();
  const onEachPath = (job: () => unknown): Rate[] => {
    const jobs = paths.map((kernels) => (): void => {
      setKernels(kernels);
      job();
    });
    return timeInTurn(jobs, milliseconds);
  };
  try {
    const content = decode();
    const megabytes = decodedBytes(content) / 1e6;
    const { draw, glyphs } = drawing(device, content);
    // Drawing a picture may change the size of the screen.
    draw();
    const frame = device.scanOut();
    const files = onEachPath(() => decodedBytes(decode()));
    const screens = glyphs === undefined ? undefined : onEachPath(draw).map((rate) => scaleRate(rate, glyphs));
    const frames = onEachPath(() => {
      device.clear();
      draw();
      device.scanOut(frame);
    });
    return paths.map((kernels, index) => ({
      kernels,
      megabytes: scaleRate(files[index], megabytes),
      files: files[index],
      glyphs: screens?.[index] ?? null,
      frames: frames[index],
    }));
  } finally {
    setKernels(before);
  }
}
