// The work that `fbsim bench` times on one font or picture.

import { getKernels, setKernels } from '../../hw/simd/core.js';
import { nativeDevice, showPicture } from '../devices/show.js';
import { type AnyDevice, DEVICES, type DeviceName, type DeviceRow } from '../devices/table.js';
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
  /** From bytes to a Font or a Picture, without what is put off until it is used. */
  readonly load: Rate;
  /** The first screen from content that has just been loaded. */
  readonly firstDraw: Rate;
  /** Each later screen. */
  readonly steadyDraw: Rate;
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

/** How to fill the screen with this content or with another copy of it, and the glyphs that that takes. */
function drawing<T extends Font | Picture>(device: AnyDevice, content: T): { draw(copy: T): unknown; glyphs?: number } {
  if (content.kind !== 'font') return { draw: (picture) => showPicture(device, picture as Picture, {}) };
  const line = fullLine(device, content);
  const step = Math.max(1, device.measureText(line, { font: content }).height);
  const rows = Math.max(1, Math.floor(device.height / step));
  const draw = (font: T): void => {
    for (let row = 0; row < rows; row++) device.drawText(line, { font: font as Font, y: row * step });
  };
  return { draw, glyphs: rows * line.length };
}

/** The device that a font or a picture was made for. */
export function homeDevice(content: Font | Picture): DeviceName | undefined {
  const claims = ({ machine: { ownFonts } }: DeviceRow): boolean =>
    content.kind === 'font' &&
    ownFonts !== undefined &&
    ('format' in ownFonts ? content.format === ownFonts.format : content.encoding === ownFonts.encoding);
  return nativeDevice(content) ?? DEVICES.find(claims)?.name;
}

/** Gives each measurement `milliseconds` on each kind of kernel. */
export function timeFile(
  decode: () => Font | Picture,
  device: AnyDevice,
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
    const { draw, glyphs } = drawing(device, content);
    // Drawing a picture may change the size of the screen.
    draw(content);
    const frame = device.scanOut();
    let fresh = content;
    const reload = (): void => {
      fresh = decode();
    };
    const load = onEachPath(reload);
    const firstDraw = onEachPath(() => draw(fresh), reload);
    const steadyDraw = onEachPath(() => draw(content));
    const files = onEachPath(() => decodedBytes(decode()));
    const frames = onEachPath(() => {
      device.clear();
      draw(content);
      device.scanOut(frame);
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
